using System.Text;
using Receiver.Core.Sni;
using Receiver.Core.Text;
using static Receiver.Encoder.Streams.FrameWriter;

namespace Receiver.Encoder.Streams;

/// <summary>Writes the bytes of the SNI, ISO/TS 21219-9 Annex A, for generated drives and for the encoder.</summary>
internal static class SniWriter
{
    /// <summary>The id and length before a component's body.</summary>
    public const int HeaderLength = 3;

    public static byte[] Frame(params byte[][] components) => Component(0, [(byte)components.Length, .. Join(components)]);

    public static byte[] Item(SniId id, byte[] body) => Item((int)id, body);

    public static byte[] Name(string name, string description = "") =>
        Item(SniId.ServiceInformation, [.. Text(name), .. Text(description)]);

    public static byte[] FastTuning(int version, params IEnumerable<byte[]> rows) => FastTuning(version, TextDecoder.Utf8, rows);

    public static byte[] FastTuning(int version, int characterEncoding, IEnumerable<byte[]> rows) =>
        Table(SniId.FastTuning, version, rows.Prepend([(byte)characterEncoding]));

    public static byte[] Table(SniId id, int version, params IEnumerable<byte[]> rows) =>
        Item(id, [(byte)version, .. Join(rows)]);

    public static byte[] Row(int scid, int contentId, int applicationId, int? originator = null,
        bool safety = false, int? encryption = null, (uint Start, uint Stop)? time = null) =>
    [
        (byte)scid,
        (byte)((originator == null ? 0 : 0x01) | (time == null ? 0 : 0x04) | (encryption == null ? 0 : 0x08)
            | (safety ? 0x10 : 0)),
        .. originator is int sid ? UInt24(sid) : [],
        (byte)contentId,
        .. UInt16(applicationId),
        .. time is var (start, stop) ? [.. UInt32(start), .. UInt32(stop)] : Array.Empty<byte>(),
        .. encryption is int indicator ? [(byte)indicator] : Array.Empty<byte>(),
    ];

    public static byte[] Link(int sid, byte[]? bearer, int scid = 0, bool regional = false) =>
        [(byte)scid, (byte)((bearer == null ? 0 : 0x01) | (regional ? 0x02 : 0)), .. UInt24(sid), .. bearer ?? []];

    public static byte[] RelatedLink(
        int scid, int carrier, int originator, int contentId, int applicationId, byte[] bearer, byte[] name,
        byte[] description) =>
    [
        (byte)scid, (byte)((bearer is [] ? 0 : 0x01) | (name is [] ? 0 : 0x02) | (description is [] ? 0 : 0x04)),
        .. UInt24(carrier), .. UInt24(originator), (byte)contentId, .. UInt16(applicationId), .. bearer, .. name, .. description,
    ];

    public static byte[] Dab(int ecc, int eid, params int[] frequenciesKHz) => DabCodes(ecc, eid, frequenciesKHz.Select(DabCode));

    public static byte[] DabCodes(int ecc, int eid, IEnumerable<int> codes) =>
        Bearer(BearerLinkKind.Dab, [(byte)ecc, .. UInt16(eid), .. Join(codes.Select(UInt24))]);

    public static byte[] Darc(int ecc, int serviceId, params int[] frequenciesKHz) =>
        DarcCodes(ecc, serviceId, frequenciesKHz.Select(FmCode));

    public static byte[] DarcCodes(int ecc, int serviceId, IEnumerable<int> codes) =>
        Bearer(BearerLinkKind.Darc, [(byte)ecc, .. UInt16(serviceId), .. codes.Select(code => (byte)code)]);

    /// <summary>Stations below 2 MHz go in the AM list.</summary>
    public static byte[] HdRadio(uint transmitter, params (uint Id, int FrequencyKHz)[] stations) => HdRadioCodes(
        transmitter,
        [.. from station in stations where station.FrequencyKHz > 2000 select (station.Id, FmCode(station.FrequencyKHz))],
        [.. from station in stations where station.FrequencyKHz <= 2000 select (station.Id, AmCode(station.FrequencyKHz))]);

    public static byte[] HdRadioCodes(uint transmitter, (uint Id, int Code)[] fm, (uint Id, int Code)[] am) =>
        Bearer(BearerLinkKind.HdRadio, [.. UInt32(transmitter), .. Stations(fm), .. Stations(am)]);

    public static byte[] Url(string url) =>
        Bearer(BearerLinkKind.Url, [.. UInt16(Encoding.UTF8.GetByteCount(url)), .. Encoding.UTF8.GetBytes(url)]);

    public static byte[] Bearer(BearerLinkKind kind, byte[] body) => Item((int)kind, body);

    public static byte[] Text(string text) => [checked((byte)Encoding.UTF8.GetByteCount(text)), .. Encoding.UTF8.GetBytes(text)];

    public static int DabCode(int frequencyKHz) => frequencyKHz / 16;

    public static int FmCode(int frequencyKHz) => (frequencyKHz - 87500) / 100;

    /// <summary>A frequency on both rasters gets the code of the 10 kHz one, which is where HD Radio is on air.</summary>
    public static int AmCode(int frequencyKHz) =>
        frequencyKHz % 10 == 0 ? 128 + ((frequencyKHz - 530) / 10) : (frequencyKHz - 522) / 9;

    private static byte[] Stations((uint Id, int Code)[] stations) =>
        [(byte)stations.Length, .. Join(stations.Select(station => (byte[])[.. UInt32(station.Id), (byte)station.Code]))];

    private static byte[] Item(int id, byte[] body) => [(byte)id, .. UInt16(body.Length), .. body];
}
