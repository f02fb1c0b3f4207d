namespace Receiver.Benchmarks;

/// <summary>The baseline: TPEG's CRC alone, a byte at a time from a table, as most decoders compute it.</summary>
internal static class TableCrc
{
    private static readonly ushort[] Table =
        [.. Enumerable.Range(0, 256).Select(value => (ushort)Core.Framing.Crc16.UpdatePortable(0, [(byte)value], 0, 1))];

    public static int Compute(ReadOnlySpan<byte> data)
    {
        ushort[] table = Table;
        int register = 0xFFFF;
        foreach (byte value in data)
        {
            register = (ushort)(register << 8) ^ table[(byte)((register >> 8) ^ value)];
        }

        return register ^ 0xFFFF;
    }
}
