using System.Globalization;
using System.Text.Json;
using Receiver.Guide.Spi;
using Receiver.Messages.Json;

namespace Receiver.Guide.Showing;

/// <summary>A listing as JSON lines. Attributes have the standard's names, and absent ones are left out.</summary>
internal sealed class SpiJson(JsonLines lines, ListingOptions options)
{
    private Utf8JsonWriter _json = null!;

    public void Write(SpiListing listing)
    {
        GuideService service = listing.Service;
        Begin("service", service.Name, service.Id);
        Strings("bearers", service.Bearers, evenIfEmpty: true);
        Objects("bearerChoice", listing.Choice, Verdict);
        Strings("serviceGroups", listing.Groups);
        if (listing.Detail is SpiService detail)
        {
            Entry(detail);
            Text("fqdn", detail.RadioDns?.Fqdn);
            Text("serviceIdentifier", detail.RadioDns?.ServiceIdentifier);
        }

        lines.End();
        Array.ForEach(listing.Programmes, listed => Programme(listing, listed));
        foreach (SpiProgramme programme in listing.OnDemand)
        {
            Begin("onDemand", listing.NameOf(programme), programme.Id);
            Text("service", service.Id);
            Content(programme);
            Objects("offers", programme.OnDemand, Offer);
            lines.End();
        }
    }

    public void Write(SpiProgrammeGroup group)
    {
        Begin("programmeGroup", group.Name(options.Language) ?? "", group.Id);
        Text("type", group.Type);
        Number("numOfItems", group.NumberOfItems);
        Content(group);
        lines.End();
    }

    private void Programme(SpiListing listing, ListedProgramme listed)
    {
        SpiProgramme detail = listed.Showing.Programme;
        Begin("programme", listed.Programme.Name, detail.Id);
        Text("service", listing.Service.Id);
        Text("slot", listed.Slot);
        Showing(listed.Showing);
        Text("recommendation", detail.IsRecommended ? "yes" : null);
        Text("broadcast", detail.IsOnAir ? null : "off-air");
        Content(detail);
        Strings("programmeGroups", listing.Guide.GroupsOf(detail).Select(listing.NameOf));
        Objects("programmeEvents", listed.Showing.Events, part =>
        {
            Text("name", listing.NameOf(part.Programme));
            Showing(part);
        });
        lines.End();
    }

    private void Begin(string eventName, string name, string? id)
    {
        _json = lines.Begin(eventName);
        Text("standard", "SPI");
        Text("name", name);
        Text("id", id);
    }

    private void Showing(SpiShowing showing)
    {
        Time("start", showing.Start);
        Time("end", showing.Start + showing.Duration);
        Number("durationSeconds", (int)showing.Duration.TotalSeconds);
        Strings("bearers", showing.Bearers.Select(bearer => $"{bearer.Id}"));
    }

    private void Content(SpiContent content)
    {
        Number("shortId", content.ShortId);
        Entry(content);
        Objects("memberOf", content.MemberOf, member =>
        {
            Text("id", member.Id);
            Number("shortId", member.ShortId);
            Number("index", member.Index);
        });
    }

    private void Entry(SpiEntry entry)
    {
        Text("shortName", entry.Choose(entry.ShortNames, options.Language));
        Text("mediumName", entry.Choose(entry.MediumNames, options.Language));
        Text("longName", entry.Choose(entry.LongNames, options.Language));
        Text("description", entry.Description(options.Language));
        Strings("keywords", entry.Keywords.Select(keyword => keyword.Text));
        Objects("genres", entry.Genres, genre =>
        {
            Text("href", genre.Href);
            Text("name", genre.Name);
        });
        Objects("multimedia", entry.Multimedia, media =>
        {
            Text("url", media.Url);
            Text("mimeValue", media.MimeValue);
            Number("width", media.Width);
            Number("height", media.Height);
        });
        Objects("links", entry.LinksAt(options.Time), link =>
        {
            Text("uri", link.Uri);
            Text("mimeValue", link.MimeValue);
            Text("description", link.Description);
            Time("expiryTime", link.ExpiryTime);
        });
    }

    private void Offer(SpiOnDemand offer)
    {
        Time("start", offer.Presentation.Start);
        Time("end", offer.Presentation.End);
        Number("durationSeconds", (int)offer.Duration.TotalSeconds);
        _json.WriteBoolean("acquirable", offer.CanAcquire(options.Time));
        Objects("bearerChoice", BearerChoice.Rank(offer.Bearers, options.Here), Verdict);
    }

    private void Verdict(BearerVerdict verdict)
    {
        Text("id", $"{verdict.Bearer.Id}");
        Number("cost", verdict.Bearer.Cost);
        Text("mimeValue", verdict.Bearer.MimeValue);
        Number("bitrate", verdict.Bearer.BitrateKbps);
        Number("offset", verdict.Bearer.OffsetMs == 0 ? null : verdict.Bearer.OffsetMs);
        _json.WriteBoolean("allowed", verdict.IsAllowed);
        Text("reason", verdict.Reason);
    }

    private void Time(string name, DateTimeOffset? time) =>
        Text(name, time?.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture));

    private void Text(string name, string? text)
    {
        if (text != null)
        {
            _json.WriteString(name, text);
        }
    }

    private void Number(string name, int? number)
    {
        if (number != null)
        {
            _json.WriteNumber(name, number.Value);
        }
    }

    private void Strings(string name, IEnumerable<string> texts, bool evenIfEmpty = false) =>
        List(name, [.. texts], _json.WriteStringValue, evenIfEmpty);

    private void Objects<T>(string name, IEnumerable<T> items, Action<T> write) => List<T>(name, [.. items], item =>
    {
        _json.WriteStartObject();
        write(item);
        _json.WriteEndObject();
    });

    private void List<T>(string name, T[] items, Action<T> write, bool evenIfEmpty = false)
    {
        if (items.Length > 0 || evenIfEmpty)
        {
            _json.WriteStartArray(name);
            Array.ForEach(items, write);
            _json.WriteEndArray();
        }
    }
}
