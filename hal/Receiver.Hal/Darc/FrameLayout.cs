namespace Receiver.Hal.Darc;

/// <summary>Numbered as in the alternative frequency table.</summary>
internal enum FrameType
{
    A0,
    A1,
    B,
    C,
    Unknown,
}

/// <summary>Which block stands where in a layer 2 frame.</summary>
internal static class FrameLayout
{
    public const int InformationRows = 190;
    public const int Rows = 272;
    public const int LongestFrame = 284;
    public const int ParityBic = 4;

    /// <summary>The row of a block that the vertical code does not cover.</summary>
    public const int NoRow = -1;

    // Each half of frame B opens with 13 information blocks; then every third block is parity.
    private const int HalfB = 136;
    private const int OpeningB = 13;

    // Frame A1 has four real-time blocks after its 20th, 41st and 62nd parity block.
    private const int FirstRunA1 = InformationRows + 20;
    private const int RunA1 = 4;
    private const int RunEveryA1 = 21 + RunA1;

    public static int Length(FrameType type) => type == FrameType.A1 ? LongestFrame : Rows;

    /// <summary>
    /// The block's row in the vertical code: the information blocks in order of arrival, then the parity blocks.
    /// </summary>
    public static int Row(FrameType type, int index)
    {
        if (type == FrameType.B)
        {
            int mixed = (index % HalfB) - OpeningB;
            int parityBefore = (index / HalfB * 41) + (mixed < 0 ? 0 : mixed / 3);
            return mixed % 3 == 2 ? InformationRows + parityBefore : index - parityBefore;
        }

        if (type == FrameType.A1 && index >= FirstRunA1)
        {
            int late = index - FirstRunA1;
            return late % RunEveryA1 < RunA1 ? NoRow : index - (RunA1 * ((late / RunEveryA1) + 1));
        }

        return type == FrameType.C ? NoRow : index;
    }

    /// <summary>The number, 1 to 4, of the block's identification code.</summary>
    public static int BicNumber(FrameType type, int index)
    {
        int row = Row(type, index);
        if (row >= InformationRows)
        {
            return ParityBic;
        }

        if (type == FrameType.B)
        {
            return index % HalfB < OpeningB ? 1 + (index / HalfB) : 3;
        }

        return type == FrameType.C || index < 60 ? 3 : index < 130 || row == NoRow ? 2 : 1;
    }
}
