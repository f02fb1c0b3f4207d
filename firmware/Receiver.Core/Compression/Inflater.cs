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

/// <summary>Inflates one whole zlib stream (RFC 1950, 1951) into a fixed buffer, which is also its window.</summary>
internal sealed class Inflater
{
    private const int LiteralCodes = 288;
    private const int DistanceCodes = 32;
    private const int LengthCodes = 19;
    private const int EndOfBlock = 256;
    private const string LengthCodeOrder = "\x10\x11\x12\x00\x08\x07\x09\x06\x0A\x05\x0B\x04\x0C\x03\x0D\x02\x0E\x01\x0F";

    private readonly BitInput _input = new();
    private readonly byte[] _lengths = new byte[LiteralCodes + DistanceCodes];
    private readonly HuffmanCode _fixedLiterals = new(LiteralCodes, 8);
    private readonly HuffmanCode _fixedDistances = new(DistanceCodes, 5);
    private readonly HuffmanCode _literals = new(LiteralCodes, 9);
    private readonly HuffmanCode _distances = new(DistanceCodes, 7);

    public Inflater(int outputBytes)
    {
        Output = new byte[outputBytes];
        for (int i = 0; i < _lengths.Length; i++)
        {
            _lengths[i] = (byte)(i < 144 ? 8 : i < 256 ? 9 : i < 280 ? 7 : i < LiteralCodes ? 8 : 5);
        }

        _fixedLiterals.Build(_lengths, 0, LiteralCodes);
        _fixedDistances.Build(_lengths, LiteralCodes, DistanceCodes);
    }

    public byte[] Output { get; }

    /// <summary>Bytes produced, also when the stream then failed.</summary>
    public int OutputLength { get; private set; }

    /// <summary>Bytes consumed.</summary>
    public int InputLength { get; private set; }

    public InflateResult Inflate(byte[] data, int offset, int count)
    {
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

        bool holds = checksum + 4 <= end
            && Adler32.Compute(Output, 0, OutputLength) == (uint)((data[checksum] << 24) | Bytes.UInt24At(data, checksum + 1));
        return holds ? InflateResult.Done : InflateResult.Damaged;
    }

    private InflateResult ReadBlocks(byte[] data, int end)
    {
        while (true)
        {
            bool last = _input.Take(1) == 1;
            InflateResult result = _input.Take(2) switch
            {
                0 => CopyStored(data, end),
                1 => Expand(_fixedLiterals, _fixedDistances),
                2 => ReadCodes() ? Expand(_literals, _distances) : InflateResult.Damaged,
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
        int copied = Numbers.Min(length, Numbers.Min(end - at, Output.Length - OutputLength));
        Array.Copy(data, at, Output, OutputLength, copied);
        OutputLength += copied;
        _input.Open(data, at + copied, end);
        return copied == length ? InflateResult.Done : length > end - at ? InflateResult.Damaged : InflateResult.TooLong;
    }

    /// <summary>RFC 1951 3.2.7. The distance code's tables serve for the code of the lengths first.</summary>
    private bool ReadCodes()
    {
        int literals = _input.Take(5) + 257;
        int total = literals + _input.Take(5) + 1;
        int sent = _input.Take(4) + 4;
        for (int i = 0; i < LengthCodes; i++)
        {
            _lengths[LengthCodeOrder[i]] = (byte)(i < sent ? _input.Take(3) : 0);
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

            int end = i + (symbol < 16 ? 1 : symbol == 16 ? 3 + _input.Take(2) : symbol == 17 ? 3 + _input.Take(3) : 11 + _input.Take(7));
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

    private InflateResult Expand(HuffmanCode literals, HuffmanCode distances)
    {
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

            if (OutputLength == output.Length)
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
            int at = OutputLength;
            if (distance < 1 || distance > at || _input.Overrun)
            {
                return InflateResult.Damaged;
            }

            if (length > output.Length - at)
            {
                return InflateResult.TooLong;
            }

            for (int end = at + length; at < end; at++)
            {
                output[at] = output[at - distance];
            }

            OutputLength = at;
        }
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
