using System.Globalization;
using System.Text.Json;
using Receiver.Core.Sni;
using Receiver.Core.Tuning;
using Receiver.Encoder.Streams;
using Receiver.IO.Files;

namespace Receiver.Encoder;

/// <summary>Checks the values of a link's "bearerInformation", and gives them to <see cref="SniWriter"/>.</summary>
internal sealed class LinkEncoder(TextEncoder texts)
{
    private const string Prefix = "BearerLinkageInfo";

    private static readonly string[] Names = ["DAB", "DARC", "HDRadio", "URL", "DVB"];

    private static readonly Band Dab =
        new(0xFFFFFF, SniWriter.DabCode, code => (code & 0x7FFFF) * 16, "kHz in steps of 16, such as 178352");

    private static readonly Band Fm = new(0xFF, SniWriter.FmCode, BandPlan.FmFrequencyKHz, "87600 to 107900 kHz in steps of 100");
    private static readonly Band Am = new(0xFF, SniWriter.AmCode, BandPlan.AmFrequencyKHz, "an AM channel in kHz, such as 1010");

    public byte[] Encode(JsonField link)
    {
        JsonField Only(params string[] keys) => link.WithKeys(["name", .. keys]);
        byte Ecc(params string[] keys) => Only(["extendedCountryCode", .. keys]).Required("extendedCountryCode").AsByte();

        string name = link.Required("name").AsOneOf([.. Names, .. Names.Select(name => Prefix + name), "unknown"]);
        return name.Replace(Prefix, "") switch
        {
            "DAB" => SniWriter.DabCodes(
                Ecc("ensembleIdentification", "dabFrequency"), link.Required("ensembleIdentification").AsUInt16(),
                Frequencies(link, "dabFrequency", Dab)),
            "DARC" => SniWriter.DarcCodes(
                Ecc("DARCServiceID", "fmFrequency"), link.Required("DARCServiceID").AsUInt16(),
                Frequencies(link, "fmFrequency", Fm)),
            "HDRadio" => SniWriter.HdRadioCodes(
                Only("hdRadioStationID", "hdFMBearerInfo", "hdAMBearerInfo").Required("hdRadioStationID").AsUInt32(),
                Stations(link.Optional("hdFMBearerInfo"), Fm), Stations(link.Optional("hdAMBearerInfo"), Am)),
            "URL" => SniWriter.Bearer(
                BearerLinkKind.Url,
                texts.Encode(Only("uniformResourceLocator").Required("uniformResourceLocator"), isLong: true)),
            "DVB" => SniWriter.Bearer(
                BearerLinkKind.Dvb, FrameWriter.Join(Only("dvbFrequency").Optional("dvbFrequency").Items().Select(Values.AsHex))),
            _ => SniWriter.Bearer((BearerLinkKind)Only("id", "hex").Required("id").AsByte(), link.Required("hex").AsHex()),
        };
    }

    private static int[] Frequencies(JsonField link, string key, Band band) => [.. link.Optional(key).Items().Select(
        item => Code(item.Kind == JsonValueKind.Object ? item.WithKeys("frequencyKHz", "code") : item, band))];

    private static (uint Id, int Code)[] Stations(JsonField? list, Band band) => list.Items().Count > byte.MaxValue
        ? throw list!.Error("has more than 255 stations")
        : [.. list.Items().Select(station => (
            station.WithKeys("hdRadioStationID", "frequencyKHz", "code").Required("hdRadioStationID").AsUInt32(),
            Code(station, band)))];

    /// <summary>A frequency is a number of kHz, or an object with "frequencyKHz" or with the "code" as it is sent.</summary>
    private static int Code(JsonField item, Band band)
    {
        if (item.Kind == JsonValueKind.Object && item.Optional("code") is JsonField given)
        {
            return given.AsInt32(0, band.GreatestCode);
        }

        JsonField frequency = item.Kind == JsonValueKind.Object ? item.Required("frequencyKHz") : item;
        return int.TryParse(frequency.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out int kHz) && kHz > 0
            && band.CodeOf(kHz) is >= 0 and int code && band.FrequencyOf(code) == kHz
            ? code
            : throw frequency.Expected(band.Allowed);
    }

    private sealed record Band(int GreatestCode, Func<int, int> CodeOf, Func<int, int> FrequencyOf, string Allowed);
}
