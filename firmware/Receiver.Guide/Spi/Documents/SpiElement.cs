using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using Receiver.Guide.Spi.Forms;

namespace Receiver.Guide.Spi;

/// <summary>A read-only view of one element of an SPI document. Its values were checked when the document was loaded.</summary>
public abstract class SpiElement
{
    private protected SpiElement(XElement element) => Element = element;

    /// <summary>
    /// The element's language, or else the document's; "en" where that names none. For a programme it is what is spoken.
    /// </summary>
    public string Language => LanguageOf(Element);

    internal XElement Element { get; }

    /// <summary>A copy in the 3.3 namespace, with the extensions of Annex H and what later versions add, such as alias.</summary>
    public XElement ToXml() => new(Element);

    /// <summary>The language of texts that name none. A programme's own does not count for them (tables 5 and 22).</summary>
    internal static string TextLanguageIn(XElement? element) => element == null ? "en"
        : element.Name.LocalName is "programme" or "programmeEvent" ? TextLanguageIn(element.Parent)
        : LanguageOf(element);

    private protected static string LanguageOf(XElement element) => element.Attribute(SpiSchema.Lang)?.Value
        ?? (element is { Name.LocalName: "programmeEvent", Parent: XElement programme }
            ? LanguageOf(programme)
            : TextLanguageIn(element.Parent));

    private protected string? Text(XName attribute) => Element.Attribute(attribute)?.Value;

    private protected int? Number(string attribute) => (int?)Element.Attribute(attribute);

    private protected DateTimeOffset? Time(string attribute) =>
        Text(attribute) is string text ? DateTimeOffset.Parse(text, CultureInfo.InvariantCulture) : null;

    private protected TimeSpan? Span(string attribute) => Text(attribute) is string text ? XmlConvert.ToTimeSpan(text) : null;

    /// <summary>The elements at the end of a path of names.</summary>
    private protected IEnumerable<XElement> Children(string name, string? below = null) =>
        below == null ? Element.Elements(SpiSchema.Namespace + name) : Children(name).Elements(SpiSchema.Namespace + below);
}
