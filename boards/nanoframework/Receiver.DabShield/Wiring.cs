namespace Receiver.DabShield;

/// <summary>A DABShield on an ESP32 with Arduino headers, such as the D1 R32. COM1 stays with nanoFramework's debugger.</summary>
internal static class Wiring
{
    public const int ClockPin = 18;
    public const int InputPin = 19;
    public const int OutputPin = 23;
    public const int SelectPin = 12;
    public const int SpiHz = 2_000_000;
    public const int ResetPin = 14;
    public const int InterruptPin = 26;
    public const int PowerPin = 27;

    public const int ConsolePort = 2;
    public const int ConsoleSendPin = 17;
    public const int ConsoleReceivePin = 16;

    public const int HeadUnitPort = 3;
    public const int HeadUnitSendPin = 25;
    public const int HeadUnitReceivePin = 35;

    public const int Baud = 115_200;

    public const int AntennaSlope = 0xF83E;
    public const int AntennaIntercept = 0x01A4;
    public const int AntennaSwitch = 1;

    /// <summary>Where the shield's own flash holds the DAB image.</summary>
    public const int DabImageAddress = 0x6000;

    public const string PatchFile = "I:\\rom00_patch.016.bin";
    public const string FirstStateFile = "I:\\state0.bin";
    public const string SecondStateFile = "I:\\state1.bin";
}
