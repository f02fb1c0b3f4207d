using Receiver.Stm32F405.Chip;

namespace Receiver.Stm32F405;

/// <summary>What the board tells itself across a restart, in RAM that start-up leaves alone. A power cut clears it.</summary>
internal static class Retained
{
    private const uint Valid = 0x7E9A_11ED;

    private enum Word
    {
        Validity,
        Faults,
        LastFault,
        UsePins,
    }

    public static int Faults => (int)Read(Word.Faults);

    public static FaultCause LastFault => (FaultCause)Read(Word.LastFault);

    public static void NoteFault(FaultCause cause)
    {
        Write(Word.Faults, Read(Word.Faults) + 1);
        Write(Word.LastFault, (uint)cause);
    }

    /// <summary>Makes the next start, and only that, ignore the bridge strap.</summary>
    public static void RequestPins() => Write(Word.UsePins, 1);

    public static bool TakePinsRequest()
    {
        bool isRequested = Read(Word.UsePins) != 0;
        Write(Word.UsePins, 0);
        return isRequested;
    }

    private static uint AddressOf(Word word) => Layout.Retained + (4 * (uint)word);

    private static uint Read(Word word) => Register.Read(AddressOf(Word.Validity)) == Valid ? Register.Read(AddressOf(word)) : 0;

    private static void Write(Word word, uint value)
    {
        for (Word each = Word.Faults; each <= Word.UsePins; each++)
        {
            Register.Write(AddressOf(each), each == word ? value : Read(each));
        }

        Register.Write(AddressOf(Word.Validity), Valid);
    }
}
