using System.Text.Json;
using System.Xml.Linq;
using Receiver.Guide.Spi;
using Receiver.Guide.Spi.Forms;

namespace Receiver.Guide.Showing;

/// <summary>The fields that several lines of an SPI guide share.</summary>
internal static class SpiJsonFields
{
    public static void Edition(this Utf8JsonWriter json, SpiEdition edition)
    {
        json.Number("version", edition.Version);
        json.Time("creationTime", edition.CreationTime);
        json.Text("originator", edition.Originator);
        json.Text("language", edition.Language);
        json.Extensions(edition);
    }

    public static void Showing(this Utf8JsonWriter json, SpiShowing showing, ListingOptions options)
    {
        json.Time("start", showing.Start);
        json.Time("end", showing.Start + showing.Duration);
        json.Seconds("durationSeconds", showing.Duration);
        json.Time("actualTime", showing.ActualStart);
        json.Seconds("actualDurationSeconds", showing.ActualDuration);
        json.Texts("bearers", showing.Bearers.Select(bearer => $"{bearer.Id}"));
        json.Objects("bearerDetails", showing.Bearers, json.Bearer);
        json.Programme(showing.Programme, options);
    }

    public static void Programme(this Utf8JsonWriter json, SpiProgramme programme, ListingOptions options)
    {
        json.Text("recommendation", programme.IsRecommended ? "yes" : null);
        json.Text("broadcast", programme.IsOnAir ? null : "off-air");
        json.Text("language", programme.Language);
        json.Content(programme, options);
        json.Objects("offers", programme.OnDemand, offer =>
        {
            json.Window(offer.Presentation);
            json.Seconds("durationSeconds", offer.Duration);
            json.WriteBoolean("acquirable", offer.CanAcquire(options.Time));
            json.Objects("acquisitionTime", offer.Acquisitions, json.Window);
            json.Objects("bearerChoice", BearerChoice.Rank(offer.Bearers, options.Here), json.Verdict);
            json.Objects("bearerDetails", offer.Bearers, json.Bearer);
        });
    }

    public static void Content(this Utf8JsonWriter json, SpiContent content, ListingOptions options)
    {
        json.Number("shortId", content.ShortId);
        json.Number("version", content.Version);
        json.Entry(content, options);
        json.Objects("memberOf", content.MemberOf, member =>
        {
            json.Text("id", member.Id);
            json.Number("shortId", member.ShortId);
            json.Number("index", member.Index);
        });
    }

    public static void Entry(this Utf8JsonWriter json, SpiEntry entry, ListingOptions options)
    {
        json.Text("shortName", entry.Choose(entry.ShortNames, options.Language));
        json.Text("mediumName", entry.Choose(entry.MediumNames, options.Language));
        json.Text("longName", entry.Choose(entry.LongNames, options.Language));
        json.Text("description", entry.Description(options.Language));
        json.Texts("keywords", entry.Keywords.Select(keyword => keyword.Text));
        json.TextsInAllLanguages(entry);
        json.Objects("genres", entry.Genres, genre =>
        {
            json.Text("href", genre.Href);
            json.Text("name", genre.Name);
            json.Text("type", genre.Type);
        });
        json.Objects("multimedia", entry.Multimedia, media =>
        {
            json.Text("url", media.Url);
            json.Text("mimeValue", media.MimeValue);
            json.Number("width", media.Width);
            json.Number("height", media.Height);
            json.Text("type", media.Type);
            json.Text("language", media.Language);
        });
        json.Objects("links", entry.LinksAt(options.Time), link =>
        {
            json.Text("uri", link.Uri);
            json.Text("mimeValue", link.MimeValue);
            json.Text("description", link.Description);
            json.Time("expiryTime", link.ExpiryTime);
            json.Text("language", link.Language);
        });
        json.Extensions(entry);
    }

    public static void Verdict(this Utf8JsonWriter json, BearerVerdict verdict)
    {
        json.BearerAttributes(verdict.Bearer);
        json.WriteBoolean("allowed", verdict.IsAllowed);
        json.Text("reason", verdict.Reason);
    }

    public static void Bearer(this Utf8JsonWriter json, SpiBearer bearer)
    {
        json.BearerAttributes(bearer);
        json.Geolocations(bearer.Geolocations);
        json.Extensions(bearer);
    }

    /// <summary>As in the document: a reference is not expanded, since any number of them may lead to one large area.</summary>
    public static void Geolocations(this Utf8JsonWriter json, IEnumerable<SpiGeolocation> areas) =>
        json.Objects("geolocations", areas, area =>
        {
            json.Text("id", area.Id);
            json.Text("ref", area.Ref);
            if (area.Allow is bool allow)
            {
                json.WriteBoolean("allow", allow);
            }

            if (area.Ref == null)
            {
                json.Texts("countries", area.Countries);
                json.Objects("points", area.Points, json.Point);
                json.Objects("polygons", area.Polygons, corners => json.Objects("points", corners, json.Point));
            }
        });

    private static void Point(this Utf8JsonWriter json, GeoPoint point)
    {
        json.WriteNumber("latitude", point.Latitude);
        json.WriteNumber("longitude", point.Longitude);
    }

    private static void Window(this Utf8JsonWriter json, SpiWindow window)
    {
        json.Time("start", window.Start);
        json.Time("end", window.End);
    }

    private static void BearerAttributes(this Utf8JsonWriter json, SpiBearer bearer)
    {
        json.Text("id", $"{bearer.Id}");
        json.Number("cost", bearer.Cost);
        json.Text("mimeValue", bearer.MimeValue);
        json.Number("bitrate", bearer.BitrateKbps);
        json.Number("offset", bearer.OffsetMs == 0 ? null : bearer.OffsetMs);
    }

    private static void TextsInAllLanguages(this Utf8JsonWriter json, SpiEntry entry)
    {
        (string Element, IReadOnlyList<SpiText> Texts)[] kinds =
        [
            ("shortName", entry.ShortNames), ("mediumName", entry.MediumNames), ("longName", entry.LongNames),
            ("shortDescription", entry.ShortDescriptions), ("longDescription", entry.LongDescriptions),
            ("keywords", entry.Keywords),
        ];
        json.Objects("texts", kinds.SelectMany(kind => kind.Texts, (kind, text) => (kind.Element, text)), one =>
        {
            json.Text("element", one.Element);
            json.Text("language", one.text.Language);
            json.Text("text", one.text.Text);
        });
    }

    /// <summary>What Annex H and later versions add, as XML.</summary>
    private static void Extensions(this Utf8JsonWriter json, SpiElement parent) => json.Texts("extensions",
    [
        .. parent.Element.Attributes().Where(attribute => attribute.Name.Namespace != XNamespace.None
            && attribute.Name.Namespace != XNamespace.Xml).Select(attribute => $"{attribute.Name}={attribute.Value}"),
        .. parent.Element.Elements()
            .Where(child => child.Name.Namespace != SpiSchema.Namespace || SpiSchema.LaterElements.Contains(child.Name.LocalName))
            .Select(child => child.ToString(SaveOptions.DisableFormatting)),
    ]);
}
