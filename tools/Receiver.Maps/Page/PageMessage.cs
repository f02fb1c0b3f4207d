using System.Text.Json;
using Receiver.Core.Text;
using Receiver.Maps.Output;
using Receiver.Maps.Placing;
using Receiver.Maps.Traff;
using Receiver.Messages;
using Receiver.Messages.Content;

namespace Receiver.Maps.Page;

/// <summary>A message as messages.js reads it.</summary>
internal static class PageMessage
{
    /// <summary><paramref name="note"/> stands before the message in the list.</summary>
    public static byte[] Write(
        string id, Message message, MessageContent content, Atlas atlas, TimeZoneInfo zone, string? remark,
        string? note = null) => JsonBytes.OfObject(json =>
    {
        var look = Look.Of(content);
        json.WriteString("id", id);
        json.WriteString(
            "kind", content switch { TrafficFlow => "flow", ParkingSite => "parking", Warning => "warning", _ => "event" });
        json.WriteString("tone", look.Tone);
        json.WriteNumber("rank", look.Rank);
        json.WriteText("symbol", look.Symbol);
        json.WriteText("state", content.State == MessageState.InForce ? null : $"{content.State}".ToLowerInvariant());
        WriteWords(json, content, zone);
        json.WriteText("note", note);
        json.WriteText("remark", remark);
        json.WriteString("source",
            $"{message.Application.Name} {message.MessageId}, version {message.VersionId}, from {ServiceId.Format(message.Sid)}");
        if (message.ExpiryTime != uint.MaxValue)
        {
            json.WriteString("expires", TimeText.Of(DateTimeOffset.FromUnixTimeSeconds(message.ExpiryTime), zone));
            json.WriteNumber("expirySeconds", message.ExpiryTime);
            json.WriteFlag("expired", content.IsExpired);
        }

        if (content.Location.Passage is RoutePassage passage)
        {
            json.WriteString("route", passage.ToString());
            json.WriteNumber("routeMetres", (long)passage.StartMetres);
        }

        json.WriteFlag("both", content.Location.Tmc?.IsBothDirections == true);
        json.WriteFlag("straight", content.Location.Places.Any(place => place.Mismatch != null));
        json.WriteObjects("shapes", ShapesOf(content, look, atlas), drawn => WriteShape(json, drawn, look));
    });

    // The heading is the message's own name, or else that of its place, or else the first thing that it says.
    private static void WriteWords(Utf8JsonWriter json, MessageContent content, TimeZoneInfo zone)
    {
        Brief brief = content.DescribeBriefly(zone);
        Location location = content.Location;
        string where = LocationText.Of(location);
        bool isNamed = location.Names.Count > 0 || location.Places.Any(place => place.Road != null || place.Match != null);
        string[] clauses = brief.Summary.Split("; ", 2);
        (string heading, string text) = brief.Heading switch
        {
            string name when isNamed && content is Warning => (name, Phrases.Join("; ", where, brief.Summary)),
            string name => (name, Phrases.Join("; ", brief.Summary, where)),
            _ when isNamed => (where, brief.Summary),
            _ => (clauses[0], Phrases.Join("; ", clauses.ElementAtOrDefault(1), where)),
        };
        json.WriteString("heading", TextDecoder.Printable(heading));
        json.WriteText("text", text);
        json.WriteText("names", Phrases.Join(", ", NamesAlong(location).Distinct().Where(name => !where.Contains(name))));
        IGrouping<string?, string>[] topics =
        [
            .. brief.Details.SelectMany(detail => detail.Lines, (detail, line) => (detail.Topic, line))
                .GroupBy(each => each.Topic, each => TextDecoder.Printable(each.line)),
        ];
        if (topics.Length > 0)
        {
            json.WriteObjects("topics", topics, topic =>
            {
                json.WriteText("title", topic.Key);
                json.WriteArray("lines", topic, json.WriteStringValue);
            });
        }
    }

    // For the filter, which must find the places that the sentence passes over.
    private static IEnumerable<string> NamesAlong(Location location) => location.Places.SelectMany(place => (IEnumerable<string?>)
    [
        .. place.Names.Select(name => name.Text), place.Road?.ToString(), .. place.Road?.Points.Select(point => point.Name) ?? [],
        place.Match?.Settlement, .. place.Match?.Names ?? [], .. place.Match?.Passed ?? [],
    ]).OfType<string>();

    private static IEnumerable<Drawn> ShapesOf(MessageContent content, Look look, Atlas atlas)
    {
        FlowStretch[] stretches = content is TrafficFlow flow ? Uncovered(FlowStretches.Of(flow)) : [];
        foreach ((FlowSection section, Shape shape) in stretches)
        {
            yield return new(shape, look.ToneOf(section, content), stretches.Length > 1 ? section.ToString() : null);
        }

        foreach (Shape shape in stretches.Length == 0 ? content.Location.Shapes : [])
        {
            yield return new(shape, shape.Kind == ShapeKind.Line ? look.ToneOfLine(content) : look.Tone);
        }

        foreach (SidePlace side in content.SidePlaces())
        {
            atlas.Place(side.Place);
            foreach (Shape shape in side.Place.Shapes)
            {
                yield return new(shape, look.Tone, Role: side.Kind);
            }
        }
    }

    // A section for some vehicles or lanes would hide the one for all that lies on the same stretch.
    private static FlowStretch[] Uncovered(IReadOnlyList<FlowStretch> stretches)
    {
        HashSet<CoursePart?> forAll =
            [.. stretches.Where(stretch => TraffEvents.IsForAll(stretch.Section)).Select(stretch => stretch.Shape.Part)];
        return [.. stretches.Where(stretch => TraffEvents.IsForAll(stretch.Section) || !forAll.Contains(stretch.Shape.Part))];
    }

    private static void WriteShape(Utf8JsonWriter json, Drawn drawn, Look look)
    {
        json.WriteText("form", drawn.Shape.Kind switch { ShapeKind.Point => "point", ShapeKind.Area => "area", _ => null });
        json.WriteText("tone", drawn.Tone == look.Tone ? null : drawn.Tone);
        json.WriteText("label", drawn.Label);
        json.WriteText("role", drawn.Role);
        json.WriteArray("rings", drawn.Shape.Holes.Prepend(drawn.Shape.Points), json.WritePoints);
    }

    /// <summary>A shape with a role lies beside the message's main place, as a diversion does.</summary>
    private sealed record Drawn(Shape Shape, string Tone, string? Label = null, string? Role = null);
}
