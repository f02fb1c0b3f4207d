using Receiver.Hal.Buses;

namespace Receiver.Stm32F405.Chip;

/// <summary>A pin is its port plus its number: <c>Gpio.A + 9</c> (section 8).</summary>
internal static class Gpio
{
    public const int A = 0x00;
    public const int B = 0x10;
    public const int C = 0x20;

    private const uint Mode = 0x00;
    private const uint OutputType = 0x04;
    private const uint Speed = 0x08;
    private const uint Pull = 0x0C;
    private const uint InputData = 0x10;
    private const uint SetReset = 0x18;
    private const uint AlternateFunction = 0x20;

    private const uint MediumSpeed = 1;
    private const uint HighSpeed = 2;

    public static void MakeInput(int pin) => Configure(pin, 0);

    public static void MakeOutput(int pin, bool high)
    {
        Write(pin, high);
        Configure(pin, 1);
    }

    /// <summary>Hands the pin to a peripheral.</summary>
    public static void Connect(int pin, uint function)
    {
        SetField(pin, AlternateFunction, 4, function);
        Configure(pin, 2);
    }

    /// <summary>Gives a configured pin high speed in place of medium.</summary>
    public static void MakeFast(int pin) => SetField(pin, Speed, 2, HighSpeed);

    public static void MakeOpenDrain(int pin) => SetField(pin, OutputType, 1, 1);

    public static bool IsHigh(int pin) => Bits.Any(PortOf(pin) + InputData, 1u << (pin & 15));

    public static void Write(int pin, bool high) => Register.Write(PortOf(pin) + SetReset, (high ? 1u : 1u << 16) << (pin & 15));

    // Every pin is pulled up, so a line with nothing on it is idle and not noise.
    private static void Configure(int pin, uint mode)
    {
        SetField(pin, Pull, 2, 1);
        SetField(pin, Speed, 2, MediumSpeed);
        SetField(pin, Mode, 2, mode);
    }

    private static void SetField(int pin, uint register, int width, uint value)
    {
        int bit = (pin & 15) * width;
        Bits.Replace(PortOf(pin) + register + (uint)(bit >> 5 << 2), ((1u << width) - 1) << bit, value << bit);
    }

    private static uint PortOf(int pin) => 0x4002_0000 + (0x400 * (uint)(pin >> 4));
}

internal sealed class GpioOutput : OutputPin
{
    private readonly int _pin;

    public GpioOutput(int pin, bool high)
    {
        _pin = pin;
        Gpio.MakeOutput(pin, high);
    }

    public override void Write(bool high) => Gpio.Write(_pin, high);
}
