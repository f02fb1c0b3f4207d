using Receiver.Recordings.Detection;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Receiver.Recordings.Dab;

/// <summary>How a dump gives the length of each data group.</summary>
internal readonly record struct LengthPrefix(int Width, bool IsBigEndian)
{
    public static readonly LengthPrefix[] All = [new(2, false), new(2, true), new(4, false), new(4, true)];

    /// <summary>The record's length with its prefix, or 0 if it is none. It reads one byte after the prefix.</summary>
    public int Measure(ReadOnlySpan<byte> record)
    {
        long length = Width == 2
            ? IsBigEndian ? ReadUInt16BigEndian(record) : ReadUInt16LittleEndian(record)
            : IsBigEndian ? ReadUInt32BigEndian(record) : ReadUInt32LittleEndian(record);
        return DataGroups.IsPossible(record[Width], length) ? Width + (int)length : 0;
    }
}

/// <summary>Data groups with a length before each. The input starts with two that are intact, or is only one so far.</summary>
internal sealed class GroupDumpFormat : Format
{
    private LengthPrefix _prefix;

    public override Certainty Certainty => Certainty.Final;

    public override int Find(DetectionWindow window)
    {
        foreach (LengthPrefix prefix in window.IsAtStart ? LengthPrefix.All : [])
        {
            int first = EndOfRecord(window, prefix, 0);
            int end = first == 0 || first == window.Count ? first : EndOfRecord(window, prefix, first);
            if (end > window.From && end <= window.To && IsIntact(0, first) && (end == first || IsIntact(first, end)))
            {
                _prefix = prefix;
                return 0;
            }

            bool IsIntact(int from, int to) => DataGroups.IsIntact(window.Bytes, from + prefix.Width, to - from - prefix.Width);
        }

        return NotFound;
    }

    public override FormatReader Open(Reading reading, DetectionWindow window) => new GroupDumpReader(reading, _prefix);

    private static int EndOfRecord(DetectionWindow window, LengthPrefix prefix, int at) =>
        at + prefix.Width < window.Count && prefix.Measure(window.All[at..]) is > 0 and int length ? at + length : 0;
}

internal sealed class GroupDumpReader(Reading reading, LengthPrefix prefix) : BufferedReader(1 << 15)
{
    // Each false record costs a CRC, so the search after damage may check only so many bytes for each that it passes.
    private const int CheckedPerByte = 16;

    private readonly DataGroups _groups = new(reading);
    private long _checkedInVain;
    private bool _isInStep = true;

    public override Contents Finish()
    {
        Read(atEnd: true);
        return _groups.Finish("a dump of DAB data groups");
    }

    protected override void Read(bool atEnd)
    {
        while (Unread.Length > prefix.Width)
        {
            int length = _checkedInVain <= (CheckedPerByte * Next) + Held.Length ? prefix.Measure(Unread) : 0;
            if (length > Unread.Length && !atEnd)
            {
                return;
            }

            if (length > 0 && length <= Unread.Length
                && DataGroups.IsIntact(Held, Index(Next) + prefix.Width, length - prefix.Width))
            {
                _groups.Take(Unread[prefix.Width..length]);
                (Next, _isInStep) = (Next + length, true);
                continue;
            }

            if (_isInStep)
            {
                _groups.CountDamaged();
            }

            (Next, _isInStep, _checkedInVain) = (Next + 1, false, _checkedInVain + length);
        }
    }
}
