namespace Receiver.DabShield;

/// <summary>
/// The ports and files of an ESP32 with PSRAM, which takes pins 16 and 17. COM1 stays with nanoFramework's debugger.
/// Each front end has its pins in a file of its own.
/// </summary>
internal static class Wiring
{
    public const int ConsolePort = 2;
    public const int ConsoleSendPin = 4;
    public const int ConsoleReceivePin = 34;

    public const int HeadUnitPort = 3;
    public const int HeadUnitSendPin = 25;
    public const int HeadUnitReceivePin = 35;

    public const int Baud = 115_200;

    public const string FirstStateFile = "I:\\state0.bin";
    public const string SecondStateFile = "I:\\state1.bin";
}
