using System.Runtime.CompilerServices;
using Receiver.Core;

namespace Receiver.Messages.Layouts;

/// <summary>Where the parts of one component lie. The id is negative if the attribute length does not fit.</summary>
internal readonly record struct Extent(int Id, int Start, int BodyStart, int AttributeStart, int ChildStart, int End)
{
    public Cursor Attributes(byte[] data) => new(data, AttributeStart, ChildStart);

    public Cursor Children(byte[] data) => new(data, ChildStart, End);

    public bool HasPaddedLength(byte[] data) => data[Start + 1] == 0x80 || data[BodyStart] == 0x80;
}

/// <summary>The last point that was read, in microdegrees, from which the next may be a step.</summary>
internal record struct Point(long Longitude, long Latitude);

/// <summary>Reads the types of ISO/TS 18234-7 A.4. Past the end it gives zeros and sets <see cref="Failed"/>.</summary>
internal struct Cursor(byte[] data, int position, int end)
{
    public const int SelectorBits = 63;

    private const int LongestMultiByte = 5;

    public int Position { get; private set; } = position;

    public bool Failed { get; private set; }

    /// <summary>Whether a number or selector was longer than it need be.</summary>
    public bool IsUnusual { get; private set; }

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
        int first = UInt8();
        return first < 0x80 ? (uint)first : LongerMultiByte();
    }

    public int SignedMultiByte()
    {
        int next = UInt8();
        int value = (next << 25) >> 25;
        for (int i = 1; i < LongestMultiByte && next >= 0x80; i++)
        {
            next = UInt8();
            long wider = ((long)value << 7) | (uint)(next & 0x7F);
            IsUnusual |= wider is (>= -64 and < 64) or < int.MinValue or > int.MaxValue;
            value = (int)wider;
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
        int next = UInt8();
        ulong bits = (ulong)(next & 0x7F) << (SelectorBits - 7);
        return next < 0x80 ? bits : RestOfSelector(bits);
    }

    /// <summary>Any value but a text or bytes. A coordinate is in microdegrees, and moves the point.</summary>
    public long Number(FieldKind kind, ref Point point) => kind switch
    {
        FieldKind.UInt16 => UInt16(),
        FieldKind.Int16 => (short)UInt16(),
        FieldKind.MultiByte => MultiByte(),
        FieldKind.SignedMultiByte => SignedMultiByte(),
        FieldKind.Time or FieldKind.Float => UInt32(),
        FieldKind.Year => 1970 + UInt8(),
        FieldKind.Sid => UInt24(),
        FieldKind.Longitude => point.Longitude = Degrees.ToMicrodegrees((UInt24() << 8) >> 8),
        FieldKind.Latitude => point.Latitude = Degrees.ToMicrodegrees((UInt24() << 8) >> 8),
        FieldKind.LongitudeStep =>
            point.Longitude = Degrees.Wrap(point.Longitude + ((short)UInt16() * Degrees.MicrodegreesPerStep)),
        FieldKind.LatitudeStep => point.Latitude += (short)UInt16() * Degrees.MicrodegreesPerStep,
        _ => UInt8(),
    };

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
        IsUnusual |= body.IsUnusual;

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

    private ulong RestOfSelector(ulong bits)
    {
        for (int shift = SelectorBits - 14; shift >= 0; shift -= 7)
        {
            int next = UInt8();
            bits |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                IsUnusual |= next == 0;
                return bits;
            }
        }

        Fail();
        return 0;
    }

    private uint LongerMultiByte()
    {
        int position = Position - 1;
        IsUnusual |= data[position] == 0x80;
        bool isValid = ByteReader.TryMultiByte(data, ref position, end, out uint value);
        Position = position;
        if (!isValid)
        {
            Fail();
        }

        return value;
    }
}
