namespace Receiver.Hal.Dab;

/// <summary>The outer code of packet mode, EN 300 401 5.3.5: 2,256 bytes of packets, then a run of nine FEC packets.</summary>
internal static class FecBlock
{
    public const int Rows = 12;
    public const int PacketCount = 9;
    public const int RowLength = 204;
    public const int RowDataLength = 188;
    public const int DataLength = Rows * RowDataLength;
    public const int RunLength = PacketCount * Packet.Unit;
    public const int Length = DataLength + RunLength;

    /// <summary>The longest stretch of missing bytes that can be restored.</summary>
    public const int LongestLoss = 8 * Rows;

    private const int ParityPerPacket = Packet.Unit - 2;

    /// <summary>Whether the bytes start with a run. Nothing protects its headers, so three of the nine will do.</summary>
    public static bool IsRun(ReadOnlySpan<byte> bytes)
    {
        int intact = 0;
        for (int counter = 0; counter < PacketCount; counter++)
        {
            intact += bytes[(counter * Packet.Unit) + 1] == 0xFE && bytes[counter * Packet.Unit] == ((counter << 2) | 3) ? 1 : 0;
        }

        return intact >= 3;
    }

    /// <summary>
    /// Corrects the packets of a block in place, and returns how many bytes were wrong in the rows that it could correct.
    /// </summary>
    public static int Correct(Span<byte> block, ReedSolomon code)
    {
        Span<byte> word = stackalloc byte[RowLength];
        int corrected = 0;
        for (int row = 0; row < Rows; row++)
        {
            for (int column = 0; column < word.Length; column++)
            {
                word[column] = block[OffsetOf(row, column)];
            }

            int errors = code.Correct(word);
            for (int column = 0; errors > 0 && column < RowDataLength; column++)
            {
                block[OffsetOf(row, column)] = word[column];
            }

            corrected += Math.Max(errors, 0);
        }

        return corrected;
    }

    private static int OffsetOf(int row, int column)
    {
        int offset = (column * Rows) + row;
        return offset < DataLength ? offset : offset + (2 * (1 + ((offset - DataLength) / ParityPerPacket)));
    }
}
