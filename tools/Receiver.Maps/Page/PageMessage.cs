using System.Text.Json;
using Receiver.Core.Text;
using Receiver.IO;
using Receiver.Maps.Output;
using Receiver.Maps.Placing;
using Receiver.Maps.Traff;
using Receiver.Messages;
using Receiver.Messages.Content;

namespace Receiver.Maps.Page;

/// <summary>A message as map.js reads it.</summary>
internal static class PageMessage
{
    private const int Full = 1;
    private const double UnitsPerDegree = 100_000;

    /// <summary><paramref name="note"/> stands before the message in the list.</summary>
    public static byte[] Write(
        string id, Message message, MessageContent content, Atlas atlas, TimeZoneInfo zone, string? remark,
        string? note = null) => JsonBytes.Of(json =>
    {
        json.WriteStartObject();
        json.WriteString("id", id);
        json.WriteString(
            "kind", content switch { TrafficFlow => "flow", ParkingSite => "parking", Warning => "warning", _ => "event" });
        json.WriteNumber("level", LevelOf(content));
        json.WriteText("what", Sentences.WhatOf(content, zone));
        json.WriteText("where", LocationText.Of(content.Location));
        json.WriteBoolean("named", content.Location.Road != null || content.Location.Names.Count > 0);
        json.WriteText("note", note);
        json.WriteText("remark", remark);
        json.WriteArray(
            "details", Sentences.DetailsOf(content, zone), line => json.WriteStringValue(TextDecoder.Printable(line)));
        json.WriteString("source",
            $"{message.Application.Name} {message.MessageId}, version {message.VersionId}, from {ServiceId.Format(message.Sid)}");
        json.WriteString("expires", IsoTime.Format(message.ExpiryTime));
        if (content is ParkingSite { AvailableSpaces: int spaces })
        {
            json.WriteNumber("spaces", spaces);
        }

        json.WriteBoolean("both", content.Location.Tmc?.IsBothDirections ?? false);
        json.WriteStartArray("shapes");
        WriteShapes(json, content, atlas);
        json.WriteEndArray();
        json.WriteEndObject();
    });

    /// <summary>Longitude and latitude in 1/100,000 degree, each as the difference from the one before.</summary>
    public static void WritePoints(this Utf8JsonWriter json, IEnumerable<Position> points)
    {
        json.WriteStartArray();
        (long East, long North) last = default;
        foreach (Position point in points)
        {
            (long East, long North) next =
                ((long)Math.Round(point.Longitude * UnitsPerDegree), (long)Math.Round(point.Latitude * UnitsPerDegree));
            json.WriteNumberValue(next.East - last.East);
            json.WriteNumberValue(next.North - last.North);
            last = next;
        }

        json.WriteEndArray();
    }

    public static void WriteText(this Utf8JsonWriter json, string name, string? text) =>
        json.WriteIfPresent(name, TextDecoder.Printable(text ?? ""));

    // What holds for only some vehicles, lanes or slip roads does not colour the road.
    private static int LevelOf(MessageContent content) => content switch
    {
        { Location.IsBesideTheRoad: true } or { State: not MessageState.InForce } => 0,
        TrafficEvent traffic when TraffEvents.IsForAllVehicles(traffic.Event) => FlowLevel.Of(traffic),
        TrafficFlow flow => flow.Present.Select(LevelOf).DefaultIfEmpty().Max(),
        ParkingSite site when site.FillState?.Value == Full || site.AvailableSpaces == 0 => 5,
        _ => 0,
    };

    private static int LevelOf(FlowSection section) =>
        TraffEvents.IsForAll(section) && FlowStretches.RampsOf(section) == Ramps.None ? FlowLevel.Of(section) : 0;

    private static void WriteShapes(Utf8JsonWriter json, MessageContent content, Atlas atlas)
    {
        IReadOnlyList<FlowStretch> stretches = content is TrafficFlow flow ? FlowStretches.Of(flow) : [];
        foreach ((FlowSection section, Shape shape) in stretches)
        {
            WriteShape(json, shape, LevelOf(content) == 0 ? 0 : LevelOf(section), section.ToString());
        }

        foreach (Shape shape in stretches.Count == 0 ? content.Location.Shapes : [])
        {
            WriteShape(json, shape, LevelOf(content));
        }

        foreach (Location place in content.SidePlaces().Where(side => side.Kind == "diversion").Select(side => side.Place))
        {
            atlas.Place(place);
            foreach (Shape shape in place.Shapes)
            {
                WriteShape(json, shape, 0, role: "diversion");
            }
        }
    }

    private static void WriteShape(Utf8JsonWriter json, Shape shape, int level, string? text = null, string? role = null)
    {
        json.WriteStartObject();
        json.WriteString("form", shape.Kind switch { ShapeKind.Point => "point", ShapeKind.Line => "line", _ => "area" });
        json.WriteNumber("level", level);
        json.WriteText("text", text);
        json.WriteText("role", role);
        json.WriteArray("rings", shape.Holes.Prepend(shape.Points), json.WritePoints);
        json.WriteEndObject();
    }
}
