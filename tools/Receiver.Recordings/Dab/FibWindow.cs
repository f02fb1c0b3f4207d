using Receiver.Core.Framing;
using Receiver.Hal.Dab;

namespace Receiver.Recordings.Dab;

/// <summary>Slides a CRC over the data a byte at a time, which tests every place for a FIB at the cost of one step.</summary>
internal struct FibWindow(byte[] data, int end)
{
    private const int Length = Fib.Length;

    // What a byte has added to the register by the time that it leaves the window.
    private static readonly int[] Leaving =
        [.. Enumerable.Range(0, 256).Select(value => Register([(byte)value, .. new byte[Length]]))];

    // The register starts at 0 here, so every intact FIB leaves the same value as one of zeros does.
    private static readonly int Intact = RegisterOfEmptyFib(0);
    private static readonly int Uninverted = RegisterOfEmptyFib(0xFFFF);

    private int _end = end;
    private int _register = Crc16.Update(0, data, Math.Max(0, end - Length), Math.Min(end, Length));

    /// <summary>Takes one more byte, and returns whether a FIB ends with it.</summary>
    public bool Advance()
    {
        _register = Crc16.UpdatePortable(_register, data, _end, 1) ^ (_end >= Length ? Leaving[data[_end - Length]] : 0);
        return ++_end >= Length && (_register == Intact || _register == Uninverted);
    }

    private static int Register(byte[] bytes) => Crc16.Update(0, bytes, 0, bytes.Length);

    private static int RegisterOfEmptyFib(int inversion)
    {
        int crc = Crc16.Compute(new byte[Length], 0, Length - 2) ^ inversion;
        return Register([(byte)(crc >> 8), (byte)crc]);
    }
}
