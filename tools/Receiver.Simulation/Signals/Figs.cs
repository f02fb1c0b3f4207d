using Receiver.Core.Dab;
using static Receiver.Encoder.Streams.FrameWriter;

namespace Receiver.Simulation.Signals;

/// <summary>Writes the FIGs that describe an ensemble of packet-mode data services, EN 300 401 clauses 6 and 8.</summary>
internal static class Figs
{
    public const int FibRoom = 30;
    public const int LabelLength = 16;

    private const int Continues = 0x80;
    private const int OfOtherEnsemble = 0x40;
    private const int HasLongIds = 0x20;
    private const int AdjacentInModeOne = 2 << 19;
    private const int FrequenciesPerEntry = 2;
    private const int EnsemblesPerEntry = 11;
    private const int ShortLabelLength = 8;

    private static readonly DateTime JulianEpoch = new(1858, 11, 17, 0, 0, 0, DateTimeKind.Utc);
    private static readonly string Letters = EbuLatin.Decode([.. Enumerable.Range(0, 256).Select(code => (byte)code)]);

    public static byte[] Fig(int type, params byte[] body) => [(byte)((type << 5) | body.Length), .. body];

    public static byte[] Fib(params byte[][] figs) =>
        WithCrc([.. Join(figs).Append((byte)0xFF).Concat(new byte[FibRoom]).Take(FibRoom)]);

    public static byte[] Ensemble(int eid, long frameNumber) =>
        Fig(0, [0, .. UInt16(eid), MuxFrame.CountOf(frameNumber).High, MuxFrame.CountOf(frameNumber).Low]);

    public static byte[] SubChannel(int id, int startUnit, int kbps) => Fig(
        0, [1, .. UInt16((id << 10) | startUnit), .. UInt16((MuxStream.ProtectionLevel << 10) | MuxStream.UnitsFor(kbps))]);

    public static byte[] Service(uint sid, int scid) =>
        Fig(0, [HasLongIds | 2, .. UInt32(sid), 1, .. UInt16(0xC002 | (scid << 2))]);

    public static byte[] PacketComponent(int scid, int dataType, bool hasGroups, int subChannel, int address) => Fig(
        0, [3, .. UInt16(scid << 4), (byte)(dataType | (hasGroups ? 0 : 0x80)), .. UInt16((subChannel << 10) | address)]);

    public static byte[] Configuration(int services) => Fig(0, [7, .. UInt16(services << 10)]);

    public static byte[] GlobalComponent(uint sid, int scid) =>
        Fig(0, [HasLongIds | 8, .. UInt32(sid), 0, .. UInt16(0x8000 | scid)]);

    public static byte[] Country(int ecc, int offsetHalfHours = 0) => Fig(0, 9, (byte)offsetHalfHours, (byte)ecc, 1);

    public static byte[] Time(DateTime utc) => Fig(
        0,
        [
            10, .. UInt32(((uint)(utc - JulianEpoch).Days << 14) | 0x800 | (uint)((utc.Hour << 6) | utc.Minute)),
            .. UInt16((utc.Second << 10) | utc.Millisecond),
        ]);

    public static byte[] Application(uint sid, int type, params byte[] data) =>
        Fig(0, [HasLongIds | 13, .. UInt32(sid), 1, .. UInt16((type << 5) | data.Length), .. data]);

    public static byte[] FecScheme(int subChannel) => Fig(0, 14, (byte)((subChannel << 2) | 1));

    /// <summary>FIG 0/21.</summary>
    public static IEnumerable<byte[]> Frequencies(int eid, bool isOther, IEnumerable<int> frequenciesKHz) =>
        frequenciesKHz.Distinct().Chunk(FrequenciesPerEntry).Select((some, index) => Fig(
            0,
            [
                (byte)((index > 0 ? Continues : 0) | (isOther ? OfOtherEnsemble : 0) | 21), .. UInt16(3 + (3 * some.Length)),
                .. UInt16(eid), (byte)(3 * some.Length), .. Join(some.Select(kHz => UInt24(AdjacentInModeOne | (kHz / 16)))),
            ]));

    /// <summary>FIG 0/24, for a service of this ensemble.</summary>
    public static IEnumerable<byte[]> OtherEnsembles(uint sid, IEnumerable<int> eids) =>
        eids.Distinct().Chunk(EnsemblesPerEntry).Select((some, index) => Fig(
            0,
            [
                (byte)((index > 0 ? Continues : 0) | HasLongIds | 24), .. UInt32(sid), (byte)some.Length,
                .. Join(some.Select(UInt16)),
            ]));

    public static bool FitsLabel(string text) => text.Length <= LabelLength && text.All(Letters.Contains);

    /// <summary>A longer text is cut, and a letter that DAB's character set lacks becomes a question mark.</summary>
    public static byte[] Label(int extension, byte[] id, string text) =>
        Label(extension, id, [.. text.Take(LabelLength).Select(CodeOf)], charset: 0);

    public static byte[] Label(int extension, byte[] id, byte[] text, int charset) => Fig(
        1,
        [
            (byte)((charset << 4) | extension), .. id, .. text, .. new byte[LabelLength - text.Length],
            (byte)(0xFF00 >> Math.Min(text.Length, ShortLabelLength)), 0,
        ]);

    // The control codes before the real space read as spaces too.
    private static byte CodeOf(char letter) => (byte)Letters.LastIndexOf(Letters.Contains(letter) ? letter : '?');
}
