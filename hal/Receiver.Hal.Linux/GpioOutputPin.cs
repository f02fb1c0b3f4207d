using System.Device.Gpio;
using Receiver.Hal.Buses;

namespace Receiver.Hal.Linux;

/// <summary>An <see cref="OutputPin"/> on a controller, which closes the pin when it is disposed.</summary>
public sealed class GpioOutputPin(GpioController controller, int pinNumber, bool initiallyHigh) : OutputPin
{
    private readonly GpioPin _pin = controller.OpenPin(pinNumber, PinMode.Output, initiallyHigh);
    private bool _high = initiallyHigh;

    // GpioController.Write allocates 40 bytes a call; Toggle does not.
    /// <inheritdoc/>
    public override void Write(bool high)
    {
        if (high != _high)
        {
            _pin.Toggle();
            _high = high;
        }
    }
}
