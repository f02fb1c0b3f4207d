using System.Device.Gpio;

namespace Receiver.Simulation.Devices;

/// <summary>A <see cref="GpioDriver"/> whose lines are wired to chip models.</summary>
internal sealed class ModelGpioDriver : GpioDriver
{
    private const int Lines = 32;

    private readonly PinMode[] _modes = new PinMode[Lines];
    private readonly bool[] _levels = [.. Enumerable.Repeat(true, Lines)];
    private readonly Action<bool>?[] _chipInputs = new Action<bool>?[Lines];
    private readonly List<(int Pin, PinEventTypes Edges, PinChangeEventHandler Handler)> _handlers = [];

    protected override int PinCount => Lines;

    /// <summary>Connects a host output to a chip.</summary>
    public void Wire(int pinNumber, Action<bool> chipInput) => _chipInputs[pinNumber] = chipInput;

    /// <summary>A chip drives a host input.</summary>
    public void Drive(int pinNumber, bool high)
    {
        if (_levels[pinNumber] == high)
        {
            return;
        }

        _levels[pinNumber] = high;
        PinEventTypes edge = high ? PinEventTypes.Rising : PinEventTypes.Falling;
        foreach (var (pin, edges, handler) in _handlers)
        {
            if (pin == pinNumber && (edges & edge) != 0)
            {
                handler(this, new PinValueChangedEventArgs(edge, pinNumber));
            }
        }
    }

    protected override void Write(int pinNumber, PinValue value)
    {
        using var _ = AllocationMeter.Exclude();
        if (_modes[pinNumber] != PinMode.Output)
        {
            throw new InvalidOperationException($"Pin {pinNumber} is not an output.");
        }

        _levels[pinNumber] = value == PinValue.High;
        _chipInputs[pinNumber]?.Invoke(_levels[pinNumber]);
    }

    protected override PinValue Read(int pinNumber) => _levels[pinNumber];

    protected override void OpenPin(int pinNumber) => _modes[pinNumber] = PinMode.Input;

    protected override void ClosePin(int pinNumber) => _handlers.RemoveAll(entry => entry.Pin == pinNumber);

    protected override void SetPinMode(int pinNumber, PinMode mode) => _modes[pinNumber] = mode;

    protected override PinMode GetPinMode(int pinNumber) => _modes[pinNumber];

    protected override bool IsPinModeSupported(int pinNumber, PinMode mode) => true;

    protected override void AddCallbackForPinValueChangedEvent(
        int pinNumber, PinEventTypes eventTypes, PinChangeEventHandler callback) =>
        _handlers.Add((pinNumber, eventTypes, callback));

    protected override void RemoveCallbackForPinValueChangedEvent(int pinNumber, PinChangeEventHandler callback) =>
        _handlers.RemoveAll(entry => entry.Pin == pinNumber && entry.Handler == callback);

    protected override WaitForEventResult WaitForEvent(
        int pinNumber, PinEventTypes eventTypes, CancellationToken cancellationToken) =>
        throw new InvalidOperationException("The firmware must not block.");
}
