using System.Globalization;
using System.Text.Json;
using Receiver.Core.Sni;
using Receiver.Core.Tuning;
using Receiver.IO.Files;
using static Receiver.Encoder.Streams.FrameWriter;

namespace Receiver.Encoder;

/// <summary>Encodes a link's "bearerInformation", ISO/TS 21219-9 A.2.20 to A.2.25.</summary>
internal static class LinkEncoder
{
    private const string Prefix = "BearerLinkageInfo";
    private const int DabStepKHz = 16;

    private static readonly string[] Names = ["DAB", "DARC", "HDRadio", "URL", "DVB"];

    public static int? FmCode(int frequencyKHz) => CodeOf(frequencyKHz, BandPlan.FmFrequencyKHz);

    public static int? AmCode(int frequencyKHz) => CodeOf(frequencyKHz, BandPlan.AmFrequencyKHz);

    public static byte[] Encode(JsonField link, int characterEncoding)
    {
        string name = link.Required("name").AsOneOf([.. Names, .. Names.Select(name => Prefix + name), "unknown"]);
        (BearerLinkKind kind, byte[] body) = name.Replace(Prefix, "") switch
        {
            "DAB" => (BearerLinkKind.Dab, Listed(link, "ensembleIdentification", "dabFrequency", DabFrequency)),
            "DARC" => (BearerLinkKind.Darc, Listed(link, "DARCServiceID", "fmFrequency", item => [FmFrequency(item)])),
            "HDRadio" =>
                (BearerLinkKind.HdRadio, HdRadio(link.WithKeys("name", "hdRadioStationID", "hdFMBearerInfo", "hdAMBearerInfo"))),
            "URL" => (BearerLinkKind.Url,
                link.WithKeys("name", "uniformResourceLocator").Required("uniformResourceLocator")
                    .AsCountedText(characterEncoding, isLong: true)),
            "DVB" => (BearerLinkKind.Dvb,
                Join(link.WithKeys("name", "dvbFrequency").Optional("dvbFrequency").Items().Select(item => item.AsHex()))),
            _ => ((BearerLinkKind)link.WithKeys("name", "id", "hex").Required("id").AsByte(), link.Required("hex").AsHex()),
        };
        return [(byte)kind, .. link.Counted(body, isLong: true)];
    }

    // A frequency on both AM rasters gets the code of the 10 kHz one, which is where HD Radio is on air.
    private static int? CodeOf(int frequencyKHz, Func<int, int> frequencyOf) =>
        Enumerable.Range(0, 256).Select(code => (int?)code)
            .LastOrDefault(code => frequencyKHz > 0 && frequencyOf(code!.Value) == frequencyKHz);

    private static byte[] Listed(JsonField link, string identity, string list, Func<JsonField, byte[]> frequency) =>
    [
        link.WithKeys("name", "extendedCountryCode", identity, list).Required("extendedCountryCode").AsByte(),
        .. UInt16(link.Required(identity).AsUInt16()),
        .. Join(link.Optional(list).Items()
            .Select(item => frequency(item.Kind == JsonValueKind.Object ? item.WithKeys("frequencyKHz", "code") : item))),
    ];

    private static byte[] HdRadio(JsonField link) =>
    [
        .. UInt32(link.Required("hdRadioStationID").AsUInt32()),
        .. Stations(link.Optional("hdFMBearerInfo"), FmFrequency),
        .. Stations(
            link.Optional("hdAMBearerInfo"), item => (byte)Code(item, byte.MaxValue, AmCode, "an AM channel in kHz, such as 1010")),
    ];

    private static byte[] Stations(JsonField? list, Func<JsonField, byte> frequency) =>
    [
        list.Items().Count <= byte.MaxValue ? (byte)list.Items().Count : throw list!.Error("has more than 255 stations"),
        .. Join(list.Items().Select(station => (byte[])
            [.. UInt32(station.WithKeys("hdRadioStationID", "frequencyKHz", "code").Required("hdRadioStationID").AsUInt32()),
                frequency(station)])),
    ];

    private static byte[] DabFrequency(JsonField item) => UInt24(Code(
        item, 0xFFFFFF, kHz => kHz > 0 && kHz % DabStepKHz == 0 && kHz / DabStepKHz < 1 << 19 ? kHz / DabStepKHz : null,
        "kHz in steps of 16, such as 178352"));

    private static byte FmFrequency(JsonField item) => (byte)Code(item, byte.MaxValue, FmCode, "87600 to 107900 kHz in steps of 100");

    /// <summary>A frequency is a number of kHz, or an object with "frequencyKHz" or with the "code" as it is sent.</summary>
    private static int Code(JsonField item, int greatestCode, Func<int, int?> codeOf, string allowed)
    {
        if (item.Kind == JsonValueKind.Object && item.Optional("code") is JsonField code)
        {
            return code.AsInt32(0, greatestCode);
        }

        JsonField kHz = item.Kind == JsonValueKind.Object ? item.Required("frequencyKHz") : item;
        bool isWhole = int.TryParse(kHz.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out int value);
        return (isWhole ? codeOf(value) : null) ?? throw kHz.Expected(allowed);
    }
}
