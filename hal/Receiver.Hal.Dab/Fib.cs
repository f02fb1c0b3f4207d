using Receiver.Core.Framing;

namespace Receiver.Hal.Dab;

/// <summary>The fast information block, EN 300 401 5.2.1: 30 bytes of FIGs and a CRC.</summary>
internal static class Fib
{
    public const int Length = 32;
    public const int DataLength = Length - 2;

    // One recorder leaves out the CRC's final inversion.
    private const int Uninverted = 0xFFFF;

    public static bool IsIntact(byte[] data, int at) => CrcDifference(data, at) is 0 or Uninverted;

    /// <summary>Counts the FIB, and returns whether it is intact.</summary>
    public static bool Check(byte[] data, int at, DabCounters counters)
    {
        switch (CrcDifference(data, at))
        {
            case 0:
                counters.Fibs++;
                return true;
            case Uninverted:
                counters.UninvertedFibs++;
                return true;
            default:
                counters.BadFibs++;
                return false;
        }
    }

    private static int CrcDifference(byte[] data, int at) =>
        Crc16.Compute(data, at, DataLength) ^ BigEndian.UInt16At(data, at + DataLength);
}
