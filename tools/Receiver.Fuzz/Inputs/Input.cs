namespace Receiver.Fuzz.Inputs;

/// <summary>
/// What a target is given: a byte that chooses among its modes, then pieces with a separator between them. Pieces have no
/// length fields, so a mutation may insert and delete bytes; the target adds lengths and checksums.
/// </summary>
internal sealed class Input(byte[] bytes)
{
    private static readonly byte[] Separator = [0xF5, 0xC1, 0xFA];

    public int Mode { get; } = bytes.FirstOrDefault();

    public byte[] Body { get; } = bytes.Length > 0 ? bytes[1..] : [];

    public static byte[] Of(int mode, params IEnumerable<byte[]> pieces) =>
        [(byte)mode, .. pieces.SelectMany((piece, index) => index == 0 ? piece : [.. Separator, .. piece])];

    /// <summary>The bytes, cut off or filled up with zeros.</summary>
    public static byte[] Fit(ReadOnlySpan<byte> bytes, int length)
    {
        byte[] fitted = new byte[length];
        bytes[..Math.Min(length, bytes.Length)].CopyTo(fitted);
        return fitted;
    }

    public bool Has(int modeFlag) => (Mode & modeFlag) != 0;

    public List<byte[]> Pieces()
    {
        List<byte[]> pieces = [];
        foreach (Range range in Body.AsSpan().Split(Separator))
        {
            pieces.Add(Body[range]);
        }

        return pieces;
    }
}
