namespace Receiver.Fuzz.Inputs;

/// <summary>
/// What a chip answers. A piece is the key of a question, how often the answer is repeated, and the answer. Each key has its own
/// queue, whose last answer stays, so a mutation in one answer leaves the others with their questions.
/// </summary>
internal sealed class Replies
{
    private const int HeaderLength = 2;

    private readonly int[] _at = new int[256];
    private readonly int[] _given = new int[256];

    public Replies(List<byte[]> pieces)
    {
        Pieces = pieces.FindAll(piece => piece.Length >= HeaderLength);
        for (int key = 0; key < _at.Length; key++)
        {
            _at[key] = -1;
        }

        for (int index = Pieces.Count - 1; index >= 0; index--)
        {
            _at[Pieces[index][0]] = index;
        }
    }

    public List<byte[]> Pieces { get; }

    public ReadOnlyMemory<byte> Next(byte key)
    {
        int at = _at[key];
        if (at >= 0 && _given[key]++ == Pieces[at][1])
        {
            for (int next = at + 1; next < Pieces.Count && _at[key] == at; next++)
            {
                (_at[key], _given[key]) = Pieces[next][0] == key ? (next, 0) : (at, _given[key]);
            }
        }

        return at < 0 ? default : Pieces[at].AsMemory(HeaderLength);
    }

    /// <summary>Notes an answer of a chip model, for a seed.</summary>
    public void Add(byte key, ReadOnlySpan<byte> answer)
    {
        answer = answer.TrimEnd((byte)0);
        if (Pieces.FindLast(piece => piece[0] == key) is byte[] last && last[1] < byte.MaxValue
            && answer.SequenceEqual(last.AsSpan(HeaderLength)))
        {
            last[1]++;
        }
        else
        {
            Pieces.Add([key, 0, .. answer]);
        }
    }
}
