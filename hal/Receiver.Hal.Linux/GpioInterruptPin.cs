using System.Device.Gpio;
using Receiver.Hal.Buses;

namespace Receiver.Hal.Linux;

/// <summary>An <see cref="InterruptPin"/> on a controller. It never reads the level, because libgpiod reads allocate.</summary>
public sealed class GpioInterruptPin : InterruptPin
{
    private int _fell;

    /// <param name="controller">Closes the pin when it is disposed.</param>
    /// <param name="pinNumber">The line.</param>
    /// <param name="wake">Wakes the board's loop. It runs on the GPIO driver's thread.</param>
    public GpioInterruptPin(GpioController controller, int pinNumber, Action wake)
    {
        controller.OpenPin(pinNumber, PinMode.Input);
        controller.RegisterCallbackForPinValueChangedEvent(pinNumber, PinEventTypes.Falling, (_, _) =>
        {
            Volatile.Write(ref _fell, 1);
            wake();
        });
    }

    /// <inheritdoc/>
    public override bool TakeEdge() => Interlocked.Exchange(ref _fell, 0) != 0;
}
