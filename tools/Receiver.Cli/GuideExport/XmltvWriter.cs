using Receiver.Guide.Spi.Forms;
using Receiver.IO;
using Receiver.Guide;
using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using Receiver.Guide.Showing;
using Receiver.Guide.Spi;
using Receiver.IO.Net;
using static Receiver.Guide.Showing.PlainText;

namespace Receiver.Cli.GuideExport;

/// <summary>Writes schedules as XMLTV. Children stand in the order that its DTD demands.</summary>
internal sealed class XmltvWriter(ListingOptions options)
{
    private const int IconPixels = 600;

    public void Write(IReadOnlyList<GuideChannel> channels, Stream output)
    {
        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
        string[] ids = [.. channels.Select(channel => UnusedId(channel, taken))];
        var settings = new XmlWriterSettings { Indent = true, Encoding = new UTF8Encoding(false), NewLineChars = "\n" };
        using (var xml = XmlWriter.Create(output, settings))
        {
            xml.WriteStartElement("tv");
            xml.WriteAttributeString("generator-info-name", "tpeg");
            foreach (XElement element in channels.Zip(ids, Channel).Concat(channels.Zip(ids)
                .SelectMany(
                    pair => pair.First.Programmes.Select(programme => Programme(pair.First.Service, programme, pair.Second)))))
            {
                element.WriteTo(xml);
            }
        }

        output.WriteByte((byte)'\n');
    }

    // XMLTV wants something like a domain name, that stays the same from run to run. RadioDNS has one for a broadcast bearer.
    private static string UnusedId(GuideChannel channel, HashSet<string> taken)
    {
        GuideService service = channel.Service;
        bool isMain = channel.Bearers.Length == 0 || channel.Bearers.Any(bearer => $"{bearer}" == service.Id);
        string own = isMain ? service.Id : $"{channel.Bearers[0]}";
        string id = (BearerUri.TryParse(own, out BearerUri? bearer) ? bearer.RadioDnsName : null)
            ?? $"{Hyphenated(own, char.IsAsciiLetterOrDigit).PadLeft(1, '0')}.{service.Standard}".ToLowerInvariant();
        return taken.Add(id) ? id : Enumerable.Range(2, taken.Count).Select(copy => $"{copy}.{id}").First(taken.Add);
    }

    private static string? Time(DateTimeOffset? time) =>
        time?.ToString("yyyyMMddHHmmss zzz", CultureInfo.InvariantCulture).Replace(":", "");

    private static XAttribute? Attribute(string name, object? value) => value == null ? null : new(name, value);

    private static XElement? Text(string name, string? text, string? language = null) =>
        OneLine.Of(text) is { Length: > 0 } line ? new(name, Attribute("lang", language), line) : null;

    private static string? LanguageOf(string? text, IEnumerable<SpiText> among) =>
        among.FirstOrDefault(one => one.Text == text)?.Language;

    private static XElement Name(string element, string name, SpiEntry? entry) =>
        Text(
            element, name, LanguageOf(name, entry == null ? [] : [.. entry.LongNames, .. entry.MediumNames, .. entry.ShortNames]))
        ?? new(element, "unnamed");

    private static XElement? Icon(SpiEntry? entry) =>
        entry?.Logo(IconPixels, IconPixels, logo => AddressRule.ParseWebUrl(logo.Url) != null) is SpiMultimedia logo
            ? new("icon", Attribute("src", AddressRule.ParseWebUrl(logo.Url)!.AbsoluteUri), Attribute("width", logo.Width),
                Attribute("height", logo.Height))
            : null;

    private XElement Channel(GuideChannel channel, string id)
    {
        var detail = channel.Service.Detail as SpiService;
        return new("channel", Attribute("id", id), Name("display-name", channel.Name, detail), Icon(detail), Urls(detail));
    }

    private XElement Programme(GuideService service, GuideProgramme programme, string channelId)
    {
        SpiProgramme? detail = (programme.Detail as SpiShowing)?.Programme;
        return new(
            "programme",
            Attribute("start", Time(programme.Start)),
            Attribute("stop", Time(GuideChannel.EndOf(programme)?.ToOffset(programme.Start.Offset))),
            Attribute("channel", channelId),
            Name("title", programme.Name, detail),
            Text("desc", programme.Description,
                LanguageOf(
                    programme.Description, detail == null ? [] : [.. detail.LongDescriptions, .. detail.ShortDescriptions])),
            GuideChannel.GenreNames(service, programme.Genres).Select(genre => Text("category", genre)),
            detail?.Keywords.Select(keyword => Text("keyword", keyword.Text, keyword.Language)),
            Text("language", detail?.Element.Attribute(SpiSchema.Lang)?.Value),
            Icon(detail),
            Urls(detail),
            detail?.MemberOf.FirstOrDefault(member => member.Index != null)?.Index is int episode
                ? new XElement("episode-num", Attribute("system", "xmltv_ns"), $".{episode - 1}.")
                : null);
    }

    private IEnumerable<XElement?> Urls(SpiEntry? entry) =>
        entry?.LinksAt(options.Time).Select(link => Text("url", AddressRule.ParseWebUrl(link.Uri)?.AbsoluteUri)) ?? [];
}
