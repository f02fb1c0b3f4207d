namespace Receiver.Recordings.Detection;

/// <summary>The bytes in which formats are looked for, a stretch at a time. When it is full, it slides on.</summary>
/// <param name="thoroughLength">How far formats without a sync word are looked for.</param>
internal sealed class DetectionWindow(int thoroughLength)
{
    public const int Length = 1 << 16;
    public const int Overlap = 1 << 12;
    public const int LongestStretch = 512;

    // The longest header that a search by sync word has to see whole.
    private const int LongestSign = 320;

    private byte[] _bytes = [];
    private int _grownFrom;

    public byte[] Bytes => _bytes;

    public int Count { get; private set; }

    /// <summary>All bytes so far, also those that the window has slid past.</summary>
    public long Total { get; private set; }

    /// <summary>The start of the stretch that no format has seen yet. It is 0 again after a slide.</summary>
    public int From { get; private set; }

    public int To { get; private set; }

    public bool IsAtEnd { get; private set; }

    public ByteStatistics Statistics { get; } = new();

    public ReadOnlySpan<byte> All => _bytes.AsSpan(0, Count);

    public int BeforeFrom => Math.Max(0, From - LongestSign);

    public bool IsFull => Count == Length;

    /// <summary>Whether the window starts where the input does.</summary>
    public bool IsAtStart => Total == Count;

    /// <summary>True once for each piece that adds to the first few kilobytes of the input.</summary>
    public bool HasNewStart => IsAtStart && From <= _grownFrom && From < Overlap && From < To;

    public bool IsEarly => Total <= thoroughLength;

    /// <summary>Whether CRCs are worth trying at every place. Plain text has none.</summary>
    public bool IsThorough => IsEarly && !Statistics.IsPlain;

    public bool IsText => Statistics.IsText(IsAtEnd);

    /// <summary>Adds what fits, and returns how many bytes that is.</summary>
    public int Append(ReadOnlySpan<byte> data)
    {
        int taken = Math.Min(data.Length, Length - Count);
        if (Count + taken > _bytes.Length)
        {
            Array.Resize(ref _bytes, Math.Min(Length, 4 * (Count + taken)));
        }

        data[..taken].CopyTo(_bytes.AsSpan(Count));
        _grownFrom = Count;
        Count += taken;
        Total += taken;
        return taken;
    }

    /// <summary>Moves on to the next stretch; false if there is none.</summary>
    public bool Advance()
    {
        if (To == Count)
        {
            return false;
        }

        (From, To) = (To, Math.Min(Count, To + LongestStretch));
        Statistics.Add(_bytes.AsSpan(From..To));
        return true;
    }

    /// <summary>Gives the formats a last, empty stretch.</summary>
    public void End() => (From, IsAtEnd) = (To, true);

    public void Slide(int keptLength)
    {
        _bytes.AsSpan(Count - keptLength, keptLength).CopyTo(_bytes);
        (Count, From, To) = (keptLength, 0, 0);
        Statistics.Clear();
    }
}
