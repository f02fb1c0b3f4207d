using System.Runtime.CompilerServices;

namespace Receiver.Messages.Layouts;

/// <summary>Where the parts of one component lie. The id is negative if the attribute length does not fit.</summary>
internal readonly record struct Extent(int Id, int Start, int BodyStart, int AttributeStart, int ChildStart, int End)
{
    public Cursor Attributes(byte[] data) => new(data, AttributeStart, ChildStart);

    public Cursor Children(byte[] data) => new(data, ChildStart, End);
}

/// <summary>Reads the types of ISO/TS 18234-7 A.4. Past the end it gives zeros and sets <see cref="Failed"/>.</summary>
internal struct Cursor(byte[] data, int position, int end)
{
    public const int SelectorBits = 63;

    private const int LongestMultiByte = 5;

    public int Position { get; private set; } = position;

    public bool Failed { get; private set; }

    public readonly int Remaining => end - Position;

    public static ulong MaskOf(int bit) => 1UL << (SelectorBits - 1 - bit);

    /// <summary>The reverse of <see cref="Selector"/>. Returns the part of the buffer that it took.</summary>
    public static Span<byte> WriteSelector(ulong bits, Span<byte> buffer)
    {
        int length = 0;
        for (bits <<= 1; length == 0 || bits != 0; bits <<= 7)
        {
            buffer[length++] = (byte)((bits >> 57) | (bits << 7 != 0 ? 0x80UL : 0));
        }

        return buffer[..length];
    }

    public void Fail() => (Failed, Position) = (true, end);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int UInt8()
    {
        if (Position < end)
        {
            return data[Position++];
        }

        Failed = true;
        return 0;
    }

    public int UInt16() => (UInt8() << 8) | UInt8();

    public int UInt24() => (UInt16() << 8) | UInt8();

    public uint UInt32() => (uint)((UInt16() << 16) | UInt16());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint MultiByte()
    {
        uint value = 0;
        for (int i = 0; i < LongestMultiByte && value >> 25 == 0; i++)
        {
            int next = UInt8();
            value = (value << 7) | (uint)(next & 0x7F);
            if (next < 0x80)
            {
                return value;
            }
        }

        Fail();
        return 0;
    }

    public int SignedMultiByte()
    {
        int next = UInt8();
        int value = (next << 25) >> 25;
        for (int i = 1; i < LongestMultiByte && next >= 0x80; i++)
        {
            next = UInt8();
            value = (value << 7) | (next & 0x7F);
        }

        if (next >= 0x80)
        {
            Fail();
        }

        return value;
    }

    /// <summary>A BitArray, to be tested with <see cref="MaskOf"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Selector()
    {
        ulong bits = 0;
        for (int shift = SelectorBits - 7; shift >= 0; shift -= 7)
        {
            int next = UInt8();
            bits |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return bits;
            }
        }

        Fail();
        return 0;
    }

    /// <summary>Passes <paramref name="count"/> bytes and returns where they start.</summary>
    public int Take(long count)
    {
        int start = Position;
        if (count > Remaining)
        {
            Fail();
        }
        else
        {
            Position += (int)count;
        }

        return start;
    }

    /// <summary>Passes the next component. False at the end, and with <see cref="Failed"/> where lengths do not fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Next(out Extent component)
    {
        component = default;
        if (Remaining == 0)
        {
            return false;
        }

        int start = Position;
        int id = UInt8();
        int bodyStart = Take(MultiByte());
        var body = new Cursor(data, bodyStart, Position);
        int attributeStart = body.Take(body.MultiByte());

        // A component of a private method need not have the usual inside; its length is enough to pass it.
        component = new Extent(body.Failed ? ~id : id, start, bodyStart, attributeStart, body.Position, Position);
        return !Failed;
    }

    /// <summary>Passes a field, with all the items of a list. Fails where an unknown selector bit hides the length.</summary>
    public void Skip(Field field)
    {
        for (uint left = field.IsList ? MultiByte() : 1; left > 0 && !Failed; left--)
        {
            if (field.Kind == FieldKind.Structure)
            {
                SkipStructure(field.Layout!);
                continue;
            }

            if (field.Kind is FieldKind.MultiByte or FieldKind.SignedMultiByte)
            {
                SignedMultiByte();
                continue;
            }

            Take(field.Kind switch
            {
                FieldKind.Flag => 0,
                FieldKind.UInt16 or FieldKind.Int16 or FieldKind.LongitudeStep or FieldKind.LatitudeStep => 2,
                FieldKind.Sid or FieldKind.Longitude or FieldKind.Latitude => 3,
                FieldKind.Time or FieldKind.Float => 4,
                FieldKind.ShortString => UInt8(),
                FieldKind.LongString or FieldKind.Bytes => UInt16(),
                FieldKind.Embedded or FieldKind.Opaque => Next(out _) ? 0 : int.MaxValue,
                _ => 1,
            });
        }
    }

    /// <summary>Passes all attributes of a layout and returns their selector.</summary>
    public ulong SkipStructure(Layout layout)
    {
        ulong selector = 0;
        foreach (Field field in layout.Attributes)
        {
            if (field.Kind == FieldKind.Selector)
            {
                selector = Selector();
            }
            else if ((selector & field.Mask) == field.Mask)
            {
                Skip(field);
            }
        }

        if ((selector & ~layout.KnownBits) != 0)
        {
            Fail();
        }

        return selector;
    }
}
