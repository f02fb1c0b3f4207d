using System.Text;
using Receiver.Core.Sni;
using Receiver.Core.Text;
using static Receiver.Encoder.Streams.FrameWriter;

namespace Receiver.Encoder.Streams;

/// <summary>Builds the SNI of generated drives, ISO/TS 21219-9 Annex A.</summary>
internal static class SniWriter
{
    public static byte[] Frame(params byte[][] components) => Component(0, [(byte)components.Length, .. Join(components)]);

    public static byte[] Item(SniId id, byte[] body) => Item((int)id, body);

    public static byte[] Name(string name, string description = "") =>
        Item(SniId.ServiceInformation, [.. Text(name), .. Text(description)]);

    public static byte[] FastTuning(int version, params IEnumerable<byte[]> rows) =>
        Item(SniId.FastTuning, [(byte)version, TextDecoder.Utf8, .. Join(rows)]);

    public static byte[] Table(SniId id, int version, params IEnumerable<byte[]> rows) => Item(id, [(byte)version, .. Join(rows)]);

    public static byte[] Row(int scid, int contentId, int applicationId, int? originator = null,
        bool safety = false, int? encryption = null, (uint Start, uint Stop)? time = null) =>
    [
        (byte)scid,
        (byte)((originator == null ? 0 : 0x01) | (time == null ? 0 : 0x04) | (encryption == null ? 0 : 0x08) | (safety ? 0x10 : 0)),
        .. originator is int sid ? UInt24(sid) : [],
        (byte)contentId,
        .. UInt16(applicationId),
        .. time is var (start, stop) ? [.. UInt32(start), .. UInt32(stop)] : Array.Empty<byte>(),
        .. encryption is int indicator ? [(byte)indicator] : Array.Empty<byte>(),
    ];

    public static byte[] Link(int sid, byte[]? bearer, int scid = 0, bool regional = false) =>
        [(byte)scid, (byte)((bearer == null ? 0 : 0x01) | (regional ? 0x02 : 0)), .. UInt24(sid), .. bearer ?? []];

    public static byte[] Dab(int ecc, int eid, params int[] frequenciesKHz) =>
        Item((int)BearerLinkKind.Dab, [(byte)ecc, .. UInt16(eid), .. Join(frequenciesKHz.Select(kHz => UInt24(kHz / 16)))]);

    public static byte[] Darc(int ecc, int serviceId, params int[] frequenciesKHz) =>
        Item((int)BearerLinkKind.Darc, [(byte)ecc, .. UInt16(serviceId), .. frequenciesKHz.Select(FmCode)]);

    /// <summary>Stations below 2 MHz go in the AM list, on the 10 kHz raster.</summary>
    public static byte[] HdRadio(uint transmitter, params (uint Id, int FrequencyKHz)[] stations)
    {
        byte[][] fm = [.. stations.Where(s => s.FrequencyKHz > 2000).Select(s => (byte[])[.. UInt32(s.Id), FmCode(s.FrequencyKHz)])];
        byte[][] am = [.. stations.Where(s => s.FrequencyKHz <= 2000).Select(
            s => (byte[])[.. UInt32(s.Id), (byte)(128 + ((s.FrequencyKHz - 530) / 10))])];
        return Item((int)BearerLinkKind.HdRadio, [.. UInt32(transmitter), (byte)fm.Length, .. Join(fm), (byte)am.Length, .. Join(am)]);
    }

    public static byte[] Url(string url) =>
        Item((int)BearerLinkKind.Url, [.. UInt16(Encoding.UTF8.GetByteCount(url)), .. Encoding.UTF8.GetBytes(url)]);

    public static byte[] Text(string text) => [checked((byte)Encoding.UTF8.GetByteCount(text)), .. Encoding.UTF8.GetBytes(text)];

    private static byte FmCode(int frequencyKHz) => (byte)((frequencyKHz - 87500) / 100);

    private static byte[] Item(int id, byte[] body) => [(byte)id, .. UInt16(body.Length), .. body];
}
