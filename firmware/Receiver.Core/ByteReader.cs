namespace Receiver.Core;

/// <summary>
/// A reusable big-endian cursor. Reading past the end gives zeros and sets <see cref="Failed"/>,
/// so a parser reads a whole row and checks once.
/// </summary>
public sealed class ByteReader
{
    private const int LongestMultiByte = 5;

    private int _end;

    /// <summary>The array that was opened.</summary>
    public byte[] Data { get; private set; } = new byte[0];

    /// <summary>The index in <see cref="Data"/> of the next byte.</summary>
    public int Position { get; private set; }

    /// <summary>How many bytes are left.</summary>
    public int Remaining => _end - Position;

    /// <summary>Whether a read has passed the end since <see cref="Open"/>.</summary>
    public bool Failed { get; private set; }

    /// <summary>Starts to read a range of an array, which is not copied.</summary>
    public void Open(byte[] data, int offset, int count)
    {
        Data = data;
        Position = offset;
        _end = offset + count;
        Failed = false;
    }

    internal void Fail()
    {
        Failed = true;
        Position = _end;
    }

    /// <summary>Reads one byte.</summary>
    public int UInt8()
    {
        if (Position < _end)
        {
            return Data[Position++];
        }

        Failed = true;
        return 0;
    }

    /// <summary>Reads two bytes.</summary>
    public int UInt16() => (UInt8() << 8) | UInt8();

    internal int Int16() => (short)UInt16();

    /// <summary>Reads three bytes.</summary>
    public int UInt24() => (UInt16() << 8) | UInt8();

    /// <summary>Reads four bytes.</summary>
    public uint UInt32() => ((uint)UInt16() << 16) | (uint)UInt16();

    /// <summary>IntUnLoMB, ISO/TS 18234-7 A.4.1.2.1. False, with the value 0, if it is cut off or exceeds 32 bits.</summary>
    internal static bool TryMultiByte(byte[] data, ref int position, int end, out uint value)
    {
        uint sum = 0;
        for (int i = 0; i < LongestMultiByte && sum >> 25 == 0 && position < end; i++)
        {
            int next = data[position++];
            sum = (sum << 7) | (uint)(next & 0x7F);
            if (next < 0x80)
            {
                value = sum;
                return true;
            }
        }

        value = 0;
        return false;
    }

    internal uint MultiByte()
    {
        int position = Position;
        bool isValid = TryMultiByte(Data, ref position, _end, out uint value);
        Position = position;
        if (!isValid)
        {
            Fail();
        }

        return value;
    }

    /// <summary>Passes a whole BitArray (A.4.1.3) and returns its first seven bits, bit 0 as mask 0x40.</summary>
    internal int Selector()
    {
        int first = UInt8();
        int last = first;
        while (last >= 0x80)
        {
            last = UInt8();
        }

        return first & 0x7F;
    }

    /// <summary>Passes <paramref name="count"/> bytes and returns where they start.</summary>
    public int Take(int count)
    {
        int start = Position;
        if (count < 0 || count > Remaining)
        {
            Fail();
        }
        else
        {
            Position += count;
        }

        return start;
    }
}
