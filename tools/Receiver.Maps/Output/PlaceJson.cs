using System.Text.Json;
using Receiver.Maps.Placing;
using Receiver.Messages.Content;

namespace Receiver.Maps.Output;

/// <summary>Shapes as GeoJSON geometries (RFC 7946), and the member "place" of a message that has been placed.</summary>
internal static class PlaceJson
{
    /// <summary>For a JSON line, which has the geometry inside the place.</summary>
    public static void WritePlace(Utf8JsonWriter json, MessageContent content) =>
        WritePlace(json, content.Location, FlowStretches.Placed(content));

    /// <summary>For a GeoJSON feature, which has a geometry of its own.</summary>
    public static void WritePlace(Utf8JsonWriter json, Location location) => WritePlace(json, location, null);

    public static void WriteGeometry(Utf8JsonWriter json, IReadOnlyList<Shape> shapes)
    {
        if (shapes is [var only])
        {
            WriteGeometry(json, only);
            return;
        }

        json.WriteStartObject();
        json.WriteString("type", "GeometryCollection");
        json.WriteArray("geometries", shapes, shape => WriteGeometry(json, shape));
        json.WriteEndObject();
    }

    public static void WriteGeometry(Utf8JsonWriter json, Shape shape)
    {
        json.WriteStartObject();
        json.WriteString(
            "type", shape.Kind switch { ShapeKind.Point => "Point", ShapeKind.Line => "LineString", _ => "Polygon" });
        json.WritePropertyName("coordinates");
        if (shape.Kind == ShapeKind.Point)
        {
            WritePosition(json, shape.Points[0]);
        }
        else if (shape.Kind == ShapeKind.Line)
        {
            WritePositions(json, shape.Points);
        }
        else
        {
            json.WriteStartArray();
            WritePositions(json, Ring(shape.Points, anticlockwise: true));
            foreach (IReadOnlyList<Position> hole in shape.Holes)
            {
                WritePositions(json, Ring(hole, anticlockwise: false));
            }

            json.WriteEndArray();
        }

        json.WriteEndObject();
    }

    public static void WritePassage(this Utf8JsonWriter json, RoutePassage passage)
    {
        json.WriteNumber("routeMetres", (long)passage.StartMetres);
        json.WriteNumber("delaySeconds", passage.DelaySeconds);
    }

    public static void WriteArray<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            write(item);
        }

        json.WriteEndArray();
    }

    public static void WriteIfPresent(this Utf8JsonWriter json, string name, string? text)
    {
        if (!string.IsNullOrEmpty(text))
        {
            json.WriteString(name, text);
        }
    }

    // It writes nothing if no table, road map or route has added to what the sender says.
    private static void WritePlace(Utf8JsonWriter json, Location location, IReadOnlyList<FlowStretch>? stretches)
    {
        LocationContainer? place =
            Array.Find(location.Places, each => each.Road != null || each.Match != null || each.Mismatch != null);
        place ??= location.Passage == null ? null : location.Places[0];
        if (place == null)
        {
            return;
        }

        json.WriteStartObject("place");
        json.WriteString("text", place.Road?.ToString() ?? place.Match?.ToString() ?? LocationText.Of(location));
        if (place.Road != null)
        {
            WriteNames(json, place.Road);
        }
        else if (place.Match != null)
        {
            WriteNames(json, place.Match);
        }

        if (place.IsMatched || place.Mismatch != null)
        {
            json.WriteBoolean("matched", place.IsMatched);
        }

        if (location.Passage is RoutePassage passage)
        {
            json.WritePassage(passage);
        }

        if (stretches != null && (place.Match?.Shape ?? place.Road?.Shape ?? place.Shapes.ElementAtOrDefault(0)) is Shape shape)
        {
            json.WritePropertyName("geometry");
            WriteGeometry(json, shape);
            if (stretches.Count > 0)
            {
                json.WriteArray("sections", stretches, stretch => WriteGeometry(json, stretch.Shape));
            }
        }

        json.WriteEndObject();
    }

    private static void WriteNames(Utf8JsonWriter json, RoadPlace road)
    {
        json.WriteIfPresent("road", road.RoadNumber);
        json.WriteIfPresent("roadName", road.RoadName);
        json.WriteIfPresent("area", road.AreaName);
        if (road.Points is [var first, ..])
        {
            json.WriteIfPresent("from", first.Name);
            json.WriteIfPresent("to", road.Points[^1].Name);
            json.WriteBoolean("bothDirections", road.IsBothDirections);
            json.WriteArray("names", road.Points, point => json.WriteStringValue(point.ToString()));
            json.WriteArray("codes", road.Points, point => json.WriteNumberValue(point.Code));
        }

        if (road.Kind == RoadKind.Parallel)
        {
            json.WriteBoolean("parallelRoad", true);
        }

        if (road.Ramps != Ramps.None)
        {
            json.WriteString("ramps", road.Ramps switch { Ramps.Entry => "entry", Ramps.Exit => "exit", _ => "all" });
        }
    }

    private static void WriteNames(Utf8JsonWriter json, MatchedRoad road)
    {
        json.WriteIfPresent("road", road.Number);
        json.WriteIfPresent("roadName", road.Name);
        json.WriteIfPresent("near", road.Settlement);
        json.WriteIfPresent("from", road.From);
        json.WriteIfPresent("to", road.To);
        json.WriteArray("names", road.Names, json.WriteStringValue);
    }

    // RFC 7946 3.1.6: closed, and by the right-hand rule.
    private static IEnumerable<Position> Ring(IReadOnlyList<Position> points, bool anticlockwise)
    {
        IEnumerable<Position> closed = points.Append(points[0]);
        double area = points.Zip(closed.Skip(1), (a, b) => (a.Longitude - b.Longitude) * (a.Latitude + b.Latitude)).Sum();
        return (area > 0) == anticlockwise ? closed : closed.Reverse();
    }

    private static void WritePositions(Utf8JsonWriter json, IEnumerable<Position> points)
    {
        json.WriteStartArray();
        foreach (Position point in points)
        {
            WritePosition(json, point);
        }

        json.WriteEndArray();
    }

    private static void WritePosition(Utf8JsonWriter json, Position point)
    {
        json.WriteStartArray();
        json.WriteNumberValue(Math.Round(point.Longitude, 6));
        json.WriteNumberValue(Math.Round(point.Latitude, 6));
        json.WriteEndArray();
    }
}
