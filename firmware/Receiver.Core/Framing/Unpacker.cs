using Receiver.Core.Compression;

namespace Receiver.Core.Framing;

/// <summary>Reads a service frame whose encryption indicator is not 0 (ISO/TS 18234-7 A.3.4.1): inflates it or says why not.</summary>
internal sealed class Unpacker(int inflatedBytes)
{
    public const int ZlibIndicator = 107;

    private readonly Inflater _inflater = new(inflatedBytes);

    /// <summary>Bytes read and written by the last call.</summary>
    public int Work { get; private set; }

    /// <summary>Passes on the frame's components and returns how many of its bytes a checksum vouches for.</summary>
    public int Unpack(int indicator, byte[] data, int offset, int count, FrameSink sink)
    {
        // TISA's kit takes 12 and 127 as plain and 31 and 42 as zlib, each with some components under access control.
        bool knownZlib = indicator == ZlibIndicator || indicator == 31 || indicator == 42;
        if ((indicator == 12 || indicator == 127) && AllHold(data, offset, count, false))
        {
            Work = count;
            return PassOn(data, offset, count, sink) ? count : 0;
        }

        InflateResult result = _inflater.Inflate(data, offset, count);
        byte[] output = _inflater.Output;
        int length = _inflater.OutputLength;
        Work = _inflater.InputLength + length;
        if (result == InflateResult.Done && (knownZlib || AllHold(output, 0, length, true)))
        {
            if (!PassOn(output, 0, length, sink) && !AllHold(output, 0, length, false))
            {
                sink.OnProblem(Problem.ComponentHeaderCrc, 0);
            }

            return _inflater.InputLength;
        }

        if (knownZlib)
        {
            // What came out before the damage carries its own CRCs.
            PassOn(output, 0, length, sink);
        }

        if (result == InflateResult.TooLong)
        {
            sink.OnProblem(Problem.InflatedTooLong, output.Length);
        }
        else if (result == InflateResult.Damaged || (result == InflateResult.NotZlib && indicator == ZlibIndicator))
        {
            sink.OnProblem(Problem.CompressionDamaged, indicator);
        }
        else
        {
            sink.OnProblem(Problem.EncryptedService, indicator);
        }

        return 0;
    }

    /// <summary>The end of the component at <paramref name="at"/>, or -1 if it runs past <paramref name="end"/>.</summary>
    private static int EndOf(byte[] data, int at, int end)
    {
        if (at + ComponentHeader.Length > end)
        {
            return -1;
        }

        int next = at + ComponentHeader.Length + ComponentHeader.DataLength(data, at);
        return next <= end ? next : -1;
    }

    private static bool DataHolds(byte[] data, int at) =>
        Crc16.Holds(data, at + ComponentHeader.Length, ComponentHeader.DataLength(data, at));

    private static bool AllHold(byte[] data, int at, int count, bool dataToo)
    {
        for (int end = at + count; at < end;)
        {
            int next = EndOf(data, at, end);
            if (next < 0 || !ComponentHeader.Holds(data, at) || (dataToo && !DataHolds(data, at)))
            {
                return false;
            }

            at = next;
        }

        return true;
    }

    /// <summary>Returns whether every CRC held.</summary>
    private static bool PassOn(byte[] data, int at, int count, FrameSink sink)
    {
        bool allHeld = true;
        bool lastHeaderHeld = true;
        for (int end = at + count; at < end;)
        {
            int next = EndOf(data, at, end);
            bool headerHolds = next >= 0 && ComponentHeader.Holds(data, at);
            if (next < 0 || (!headerHolds && !lastHeaderHeld))
            {
                return false;
            }

            bool holds = headerHolds && DataHolds(data, at);
            if (headerHolds)
            {
                sink.OnComponent(data, at, holds);
            }

            allHeld &= holds;
            lastHeaderHeld = headerHolds;
            at = next;
        }

        return allHeld;
    }
}
