using System;

namespace Receiver.Core.Compression;

internal enum InflateResult
{
    Done,
    NotZlib,
    NeedsDictionary,
    Damaged,
    TooLong,
}

/// <summary>
/// Inflates one zlib stream (RFC 1950, 1951) into a fixed buffer, which is also its window. Where a sink makes room in the
/// buffer, a longer stream goes on until it repeats bytes that are gone.
/// </summary>
internal sealed class Inflater(int outputBytes)
{
    private const int LiteralCodes = 288;
    private const int DistanceCodes = 32;
    private const int LengthCodes = 19;
    private const int EndOfBlock = 256;

    private readonly BitInput _input = new();
    private readonly byte[] _lengths = new byte[LiteralCodes + DistanceCodes];
    private readonly HuffmanCode _literals = new(LiteralCodes, 9);
    private readonly HuffmanCode _distances = new(DistanceCodes, 7);
    private bool _holdsFixedCodes;
    private InflateSink? _sink;
    private int _droppedLength;
    private uint _droppedChecksum;

    public byte[] Output { get; private set; } = new byte[outputBytes];

    /// <summary>How much of <see cref="Output"/> may be written.</summary>
    public int Capacity { get; private set; } = outputBytes;

    /// <summary>Bytes in the buffer, also when the stream then failed.</summary>
    public int OutputLength { get; private set; }

    /// <summary>Bytes produced, those that were dropped included.</summary>
    public int TotalLength => _droppedLength + OutputLength;

    /// <summary>Bytes consumed.</summary>
    public int InputLength { get; private set; }

    public void UseOutput(byte[] output, int capacity)
    {
        Output = output;
        Capacity = capacity;
    }

    public InflateResult Inflate(byte[] data, int offset, int count, InflateSink? sink = null)
    {
        _sink = sink;
        _droppedLength = 0;
        _droppedChecksum = Adler32.Start;
        OutputLength = 0;
        InputLength = 0;
        if (count < 2 || (data[offset] & 0x8F) != 0x08 || Bytes.UInt16At(data, offset) % 31 != 0)
        {
            return InflateResult.NotZlib;
        }

        if ((data[offset + 1] & 0x20) != 0)
        {
            return InflateResult.NeedsDictionary;
        }

        int end = offset + count;
        _input.Open(data, offset + 2, end);
        InflateResult result = ReadBlocks(data, end);
        int checksum = _input.Position;
        InputLength = Numbers.Min(checksum + 4, end) - offset;
        if (result != InflateResult.Done)
        {
            return result;
        }

        bool holds = checksum + 4 <= end && Adler32.Update(_droppedChecksum, Output, 0, OutputLength)
            == (uint)((data[checksum] << 24) | Bytes.UInt24At(data, checksum + 1));
        return holds ? InflateResult.Done : InflateResult.Damaged;
    }

    /// <summary>The order of RFC 1951 3.2.7: 16, 17, 18, 0, and then outwards from 8, as in 8, 7, 9, 6.</summary>
    private static int LengthCodeAt(int place) => place switch
    {
        < 3 => 16 + place,
        3 => 0,
        _ => (place & 1) == 0 ? 6 + (place >> 1) : 9 - (place >> 1),
    };

    private InflateResult ReadBlocks(byte[] data, int end)
    {
        while (true)
        {
            bool last = _input.Take(1) == 1;
            InflateResult result = _input.Take(2) switch
            {
                0 => CopyStored(data, end),
                1 => ExpandFixed(),
                2 => ReadCodes() ? Expand() : InflateResult.Damaged,
                _ => InflateResult.Damaged,
            };
            if (last || result != InflateResult.Done)
            {
                return result;
            }
        }
    }

    private InflateResult CopyStored(byte[] data, int end)
    {
        int at = _input.Position + 4;
        if (at > end || (data[at - 4] ^ data[at - 2]) != 0xFF || (data[at - 3] ^ data[at - 1]) != 0xFF)
        {
            return InflateResult.Damaged;
        }

        int length = data[at - 4] | (data[at - 3] << 8);
        for (int last = Numbers.Min(at + length, end); at < last;)
        {
            if (OutputLength == Capacity && !MakeRoom())
            {
                _input.Open(data, at, end);
                return InflateResult.TooLong;
            }

            int copied = Numbers.Min(last - at, Capacity - OutputLength);
            Array.Copy(data, at, Output, OutputLength, copied);
            OutputLength += copied;
            at += copied;
            length -= copied;
        }

        _input.Open(data, at, end);
        return length == 0 ? InflateResult.Done : InflateResult.Damaged;
    }

    /// <summary>RFC 1951 3.2.6.</summary>
    private InflateResult ExpandFixed()
    {
        if (!_holdsFixedCodes)
        {
            for (int i = 0; i < _lengths.Length; i++)
            {
                _lengths[i] = (byte)(i < 144 ? 8 : i < 256 ? 9 : i < 280 ? 7 : i < LiteralCodes ? 8 : 5);
            }

            _literals.Build(_lengths, 0, LiteralCodes);
            _distances.Build(_lengths, LiteralCodes, DistanceCodes);
            _holdsFixedCodes = true;
        }

        return Expand();
    }

    /// <summary>RFC 1951 3.2.7. The distance code's tables serve for the code of the lengths first.</summary>
    private bool ReadCodes()
    {
        _holdsFixedCodes = false;
        int literals = _input.Take(5) + 257;
        int total = literals + _input.Take(5) + 1;
        int sent = _input.Take(4) + 4;
        for (int i = 0; i < LengthCodes; i++)
        {
            _lengths[LengthCodeAt(i)] = (byte)(i < sent ? _input.Take(3) : 0);
        }

        if (!_distances.Build(_lengths, 0, LengthCodes))
        {
            return false;
        }

        Array.Clear(_lengths, 0, total);
        for (int i = 0; i < total;)
        {
            int symbol = _distances.Read(_input);
            if (symbol < 0 || (symbol == 16 && i == 0))
            {
                return false;
            }

            int end = i + symbol switch
            {
                < 16 => 1,
                16 => 3 + _input.Take(2),
                17 => 3 + _input.Take(3),
                _ => 11 + _input.Take(7),
            };
            if (end > total)
            {
                return false;
            }

            for (; symbol <= 16 && i < end; i++)
            {
                _lengths[i] = symbol == 16 ? _lengths[i - 1] : (byte)symbol;
            }

            i = end;
        }

        return _literals.Build(_lengths, 0, literals) && _distances.Build(_lengths, literals, total - literals);
    }

    private InflateResult Expand()
    {
        HuffmanCode literals = _literals;
        HuffmanCode distances = _distances;
        byte[] output = Output;
        while (true)
        {
            int symbol = literals.Read(_input);
            if (symbol < 0 || symbol > 285 || _input.Overrun)
            {
                return InflateResult.Damaged;
            }

            if (symbol == EndOfBlock)
            {
                return InflateResult.Done;
            }

            if (OutputLength == Capacity && !MakeRoom())
            {
                return InflateResult.TooLong;
            }

            if (symbol < EndOfBlock)
            {
                output[OutputLength++] = (byte)symbol;
                continue;
            }

            int length = ReadLength(symbol - 257);
            int distance = ReadDistance(distances.Read(_input));
            if (distance < 1 || distance > TotalLength || _input.Overrun)
            {
                return InflateResult.Damaged;
            }

            while (length > 0)
            {
                if ((OutputLength == Capacity && !MakeRoom()) || distance > OutputLength)
                {
                    return InflateResult.TooLong;
                }

                int at = OutputLength;
                int end = Numbers.Min(at + length, Capacity);
                for (length -= end - at; at < end; at++)
                {
                    output[at] = output[at - distance];
                }

                OutputLength = end;
            }
        }
    }

    private bool MakeRoom()
    {
        int dropped = _sink == null ? 0 : _sink.OnFull(Output, OutputLength);
        if (dropped == 0)
        {
            return false;
        }

        _droppedChecksum = Adler32.Update(_droppedChecksum, Output, 0, dropped);
        _droppedLength += dropped;
        OutputLength -= dropped;
        Array.Copy(Output, dropped, Output, 0, OutputLength);
        return true;
    }

    // The two tables of RFC 1951 3.2.5, as the formulas behind them.
    private int ReadLength(int code)
    {
        if (code < 8 || code == 28)
        {
            return code == 28 ? 258 : code + 3;
        }

        int extraBits = (code >> 2) - 1;
        return 3 + ((4 + (code & 3)) << extraBits) + _input.Take(extraBits);
    }

    private int ReadDistance(int code)
    {
        if (code < 4 || code > 29)
        {
            return code > 29 ? 0 : code + 1;
        }

        int extraBits = (code >> 1) - 1;
        return 1 + ((2 + (code & 1)) << extraBits) + _input.Take(extraBits);
    }
}
