using System.Xml.Linq;
using Receiver.Core.Text;
using Receiver.Messages.Layouts;

namespace Receiver.Encoder;

/// <summary>The namespaces of tpegML, and what its readers and writers share.</summary>
internal static class TpegMl
{
    public const string NamespaceStart = "http://www.tisa.org/TPEG/";

    /// <summary>What stands before a type's name in a choice.</summary>
    public const string Option = "option";

    public static readonly XNamespace Framework = NamespaceOf("SFW_1_1");
    public static readonly XNamespace Sni = NamespaceOf("SNI_3_3");
    public static readonly XNamespace Types = NamespaceOf(CommonLayouts.TypesSchema);
    public static readonly XNamespace Instance = "http://www.w3.org/2001/XMLSchema-instance";

    public static XNamespace NamespaceOf(string schema) => NamespaceStart + schema;

    /// <summary>The prefix that our documents give a schema, such as "tec".</summary>
    public static string PrefixOf(string schema) =>
        schema == CommonLayouts.TypesSchema ? "tdt" : schema[..schema.IndexOf('_')].ToLowerInvariant();

    public static bool IsBytes(string name) =>
        name is "graphicData" or "subscriberData" or "applicationContent" or "dvbFrequency";

    public static bool IsTime(string name) => name is "startTime" or "stopTime" or "resetTimeStamp";

    public static bool IsSid(string name) => name is "originatorServiceID" or "serviceID" or "carrierSID" or "originatorSID";

    public static XElement[] Sid(int sid) =>
        [new(Types + "SID_A", sid >> 16), new(Types + "SID_B", (sid >> 8) & 0xFF), new(Types + "SID_C", sid & 0xFF)];

    public static XAttribute[] Code(XNamespace schema, string table, long code) =>
        [new(schema + "table", table), new(schema + "code", code)];

    /// <summary>XML 1.0 has no way to write most control characters.</summary>
    public static string Text(string text) => string.Concat(text.Select(letter =>
        letter is not ('\t' or '\n' or '\r') && (TextDecoder.IsControl(letter) || letter >= 0xFFFE) ? '\uFFFD' : letter));

    public static bool Is(this XElement element, string name) =>
        element.Name.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase);
}
