using Receiver.Core.Framing;
using Receiver.Core.Sni;

namespace Receiver.Core.Following;

/// <summary>A GST1 as one number: its version, and a CRC of its rows.</summary>
internal static class TableMark
{
    public const int Unknown = -1;

    public static int Of(Service service)
    {
        TableStore tables = service.Tables;
        int at = tables.OffsetOf(SniId.FastTuning);
        return (tables.Data[at] << 16) | Crc16.Compute(tables.Data, at + 1, tables.LengthOf(SniId.FastTuning) - 1);
    }

    /// <summary>How far the second version is ahead of the first; 0 for the same.</summary>
    public static int Steps(int from, int to) => ((to >> 16) - (from >> 16)) & 0xFF;

    public static bool HaveSameRows(int a, int b) => (a & 0xFFFF) == (b & 0xFFFF);
}
