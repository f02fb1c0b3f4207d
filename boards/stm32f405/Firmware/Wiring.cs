using Receiver.Core.Tuning;
using Receiver.Stm32F405.Chip;
using Receiver.Stm32F405.Tuners;

namespace Receiver.Stm32F405;

/// <summary>How the board is built: WeAct Studio's STM32F405RGT6 core board, whose headers have all our pins.</summary>
internal static class Wiring
{
    public const uint CrystalMHz = 8;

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

    /// <summary>Each kind of front end is described in a file of its own, and has one line here.</summary>
    public static Tuner[] CreateTuners(TunerParts parts) => new Tuner[]
    {
        Si468xWiring.Create(parts),
        DarcWiring.Create(parts),
    };
}
