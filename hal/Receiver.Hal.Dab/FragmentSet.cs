namespace Receiver.Hal.Dab;

/// <summary>The PFT fragments of one AF packet, and how they give it back (TS 102 821 7.2 to 7.4).</summary>
internal sealed class FragmentSet(ReedSolomon code)
{
    public const int MostFragments = 512;
    public const int LongestBlock = 2 * EdiPacket.Longest;

    private const int WordLength = 255;
    private const int ParityLength = 48;
    private const int DataLength = WordLength - ParityLength;

    private readonly byte[] _payloads = new byte[LongestBlock];

    // Where each fragment's payload is. One that has not arrived has no length.
    private readonly (int At, int Length)[] _places = new (int, int)[MostFragments];
    private int _used;
    private int _count;
    private int _chunkLength;
    private int _fragmentLength;

    public int Received { get; private set; }

    public int Missing => _count - Received;

    public bool IsComplete => Received > 0 && Missing == 0;

    public void Clear()
    {
        Array.Clear(_places, 0, _count);
        (_used, _count, Received) = (0, 0, 0);
    }

    /// <summary>Leaves out a fragment that is a repeat, is beyond the limits, or does not fit those before it.</summary>
    public void Add(PftFragment fragment)
    {
        int length = fragment.PayloadLength;
        if (fragment.Count > MostFragments || length == 0 || _used + length > LongestBlock || fragment.ChunkLength > DataLength)
        {
            return;
        }

        if (Received == 0)
        {
            (_count, _chunkLength, _fragmentLength) = (fragment.Count, fragment.ChunkLength, length);
        }

        if (fragment.Count == _count && fragment.ChunkLength == _chunkLength && (_chunkLength == 0 || length == _fragmentLength)
            && _places[fragment.Index].Length == 0)
        {
            fragment.Payload.CopyTo(_payloads.AsSpan(_used));
            _places[fragment.Index] = (_used, length);
            _used += length;
            Received++;
        }
    }

    /// <summary>Writes the packet, perhaps with zeros after it, and returns the length; 0 if too much is lost.</summary>
    public int Restore(Span<byte> packet, DabCounters counters) => _chunkLength == 0 ? Join(packet) : Decode(packet, counters);

    private int Join(Span<byte> packet)
    {
        if (!IsComplete)
        {
            return 0;
        }

        int written = 0;
        foreach ((int at, int length) in _places.AsSpan(0, _count))
        {
            _payloads.AsSpan(at, length).CopyTo(packet[written..]);
            written += length;
        }

        return written;
    }

    // The words were dealt out to the fragments a byte at a time. Each was filled up with zeros between its data and parity.
    private int Decode(Span<byte> packet, DabCounters counters)
    {
        int sentLength = _chunkLength + ParityLength;
        int words = Math.Min(_count * _fragmentLength, LongestBlock) / sentLength;
        Span<byte> word = stackalloc byte[WordLength];
        Span<int> missing = stackalloc int[WordLength];
        for (int number = 0; number < words; number++)
        {
            word.Clear();
            int lost = 0;
            for (int i = 0; i < sentLength; i++)
            {
                int place = i < _chunkLength ? i : i + DataLength - _chunkLength;
                (int row, int fragment) = Math.DivRem((number * sentLength) + i, _count);
                if (_places[fragment].Length == 0)
                {
                    missing[lost++] = place;
                }
                else
                {
                    word[place] = _payloads[_places[fragment].At + row];
                }
            }

            int corrected = code.Correct(word, missing[..lost]);
            if (corrected == ReedSolomon.Uncorrectable && lost > 0)
            {
                return 0;
            }

            counters.CorrectedBytes += Math.Max(corrected, 0);
            word[.._chunkLength].CopyTo(packet[(number * _chunkLength)..]);
        }

        return words * _chunkLength;
    }
}
