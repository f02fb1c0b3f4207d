namespace Receiver.Hal.Dab;

/// <summary>
/// Keeps EDI's packets in the order of their 16-bit sequence numbers, and leaves out repeats. Its user holds the packets, in
/// <see cref="Length"/> slots. The first packet waits like any that follows a gap, since it too may have overtaken others.
/// </summary>
/// <param name="isWhole">Whether a slot has a whole packet.</param>
/// <param name="pass">Passes on what a slot has, if anything, and empties it.</param>
internal sealed class SequenceWindow(Predicate<int> isWhole, Action<int> pass)
{
    /// <summary>A missing packet is given up when the one this far after it comes. That is 0.77 s.</summary>
    public const int Length = 32;

    /// <summary>A packet from further back than this is of a sender that has started again.</summary>
    public const int LatestRepeat = 128;

    public const int NotWanted = -1;

    // The first piece that came with each of the latest numbers.
    private readonly Piece?[] _seen = new Piece?[2 * LatestRepeat];
    private ushort _next;
    private bool _hasBegun;

    /// <summary>
    /// The slot for a packet or for its fragment of this <paramref name="index"/>, or <see cref="NotWanted"/> if its turn is
    /// over. Call <see cref="PassWhole"/> when it is in there.
    /// </summary>
    public int Admit(int sequence, int index, ReadOnlySpan<byte> content)
    {
        var hash = default(HashCode);
        hash.AddBytes(content);
        var piece = new Piece(sequence, index, hash.ToHashCode());
        ref Piece? seen = ref _seen[sequence % _seen.Length];
        bool isNumberReused = seen is Piece old && (old.Sequence, old.Index) == (sequence, index) && old != piece;
        if (!_hasBegun || isNumberReused || (short)(sequence - _next) is < -LatestRepeat or >= 2 * Length)
        {
            Finish();
            Array.Clear(_seen);
            (_next, _hasBegun) = ((ushort)(sequence - Length + 1), true);
        }

        seen = seen?.Sequence == sequence ? seen : piece;
        while ((short)(sequence - _next) >= Length)
        {
            PassOldest();
        }

        return (short)(sequence - _next) < 0 ? NotWanted : sequence % Length;
    }

    public void PassWhole()
    {
        while (isWhole(_next % Length))
        {
            PassOldest();
        }
    }

    public void Finish()
    {
        for (int i = 0; i < Length; i++)
        {
            PassOldest();
        }
    }

    private void PassOldest() => pass(_next++ % Length);

    private readonly record struct Piece(int Sequence, int Index, int Hash);
}
