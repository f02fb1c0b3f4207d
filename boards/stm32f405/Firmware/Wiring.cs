using Receiver.Hal.Si468x;
using Receiver.Stm32F405.Chip;

namespace Receiver.Stm32F405;

/// <summary>How the board is built.</summary>
internal static class Wiring
{
    public const uint CrystalMHz = 25;

    public const uint Console = Uart.Usart1;
    public const int ConsoleSendPin = Gpio.A + 9;
    public const int ConsoleBaud = 115_200;

    public const uint HeadUnit = Uart.Usart2;
    public const int HeadUnitSendPin = Gpio.A + 2;
    public const int HeadUnitBaud = 115_200;

    public const uint Bridge = Uart.Usart3;
    public const int BridgeSendPin = Gpio.B + 10;
    public const int BridgeBaud = 115_200;

    /// <summary>Tied to ground, it sends the tuners' bus traffic over the bridge.</summary>
    public const int BridgeStrapPin = Gpio.B + 0;

    public const uint Si468xBus = Spi.Spi1;
    public const int Si468xClockPin = Gpio.A + 5;
    public const int Si468xSelectPin = Gpio.A + 4;
    public const int Si468xHz = 10_000_000;
    public const int Si468xResetPin = Gpio.C + 0;
    public const int Si468xInterruptPin = Gpio.C + 1;

    /// <summary>Where the vendor's boot loader patch is in our flash, and its size (version 016).</summary>
    public const uint Si468xPatchAddress = 0x0806_0000;
    public const int Si468xPatchBytes = 5796;

    /// <summary>
    /// Where the vendor's images are in the Si468x's own flash; <see cref="Si468xImages.NotInFlash"/> for one that is not.
    /// </summary>
    public const int Si468xFmHdAddress = 0x00_6000;
    public const int Si468xDabAddress = 0x09_2000;
    public const int Si468xAmHdAddress = 0x11_E000;

    public const int FmClockPin = Gpio.B + 6;
    public const int FmDataPin = Gpio.B + 7;
    public const int FmAddress = 0x64;

    public const uint DarcBus = Spi.Spi2;
    public const int DarcClockPin = Gpio.B + 13;
    public const int DarcHz = 500_000;
    public const int DarcEnablePin = Gpio.C + 4;
    public const int DarcResetPin = Gpio.C + 2;
    public const int DarcInterruptPin = Gpio.C + 3;

    /// <summary>Stays unconnected: the LC72717 has its enable instead.</summary>
    public const int DarcSelectPin = Gpio.B + 12;
}
