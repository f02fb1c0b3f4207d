using System.Globalization;
using Receiver.IO;
using Receiver.IO.Files;

namespace Receiver.Encoder;

/// <summary>Reads an SNI component of ISO/TS 21219-9 Annex B into the fields of an "sni" line.</summary>
internal sealed class XmlSniReader(XmlFields fields)
{
    /// <summary>The name and the members of an element such as "optionGST1_FastTuningTable".</summary>
    public JsonField[] Read(MlElement option) =>
        [fields.Text("name", option, option.Name[TpegMl.Option.Length..]), .. Members(option)];

    // An element that is repeated is a list; the encoder takes a single value for a list of one. Annex B misspells one name.
    private JsonField[] Members(MlElement parent) => [.. parent.Children
        .GroupBy(element => element.Is("DARCSserviceID") ? "DARCServiceID" : element.Name)
        .Where(group => group.Key != "k")
        .Select(group => group.Count() == 1
            ? Field(group.Key, group.First())
            : fields.List(group.Key, [.. group.Select(item => Field(group.Key, item))]))];

    private JsonField Field(string name, MlElement element) => name switch
    {
        "graphicType" or "characterEncoding" => fields.Code(name, element),
        "bearerInformation" => element.Children.FirstOrDefault(child => child.IsOption) is MlElement option
            ? fields.Object(name, option, Read(option))
            : throw fields.Of(element).Error("lacks a bearer, such as <optionBearerLinkageInfoDAB>"),
        "dabFrequency" or "fmFrequency" or "amFrequency" => fields.Object(name, element, [fields.Code("code", element)]),
        "hdRadioStationID" => fields.Of(element),
        "hdFMBearerInfo" or "hdAMBearerInfo" => fields.Object(name, element, [.. Members(element).SelectMany(
            member => member.Name is "fmFrequency" or "amFrequency" ? member.Children : [member])]),
        "longitude" or "latitude" => fields.Text(
            name, element,
            (fields.Of(element).AsInt32(short.MinValue, short.MaxValue) / 100.0).ToString(CultureInfo.InvariantCulture)),
        _ when TpegMl.IsBytes(name) => fields.Hex(name, element),
        _ when TpegMl.IsTime(name) && !element.Value.Contains(':') =>
            fields.Text(name, element, IsoTime.Format(fields.Of(element).AsUInt32())),
        _ when TpegMl.IsSid(name) => fields.Sid(name, element),
        _ when element.HasChildren => fields.Object(name, element, Members(element)),
        _ => fields.Text(name, element, element.Value),
    };
}
