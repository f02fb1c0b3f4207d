using System.Text.Json;
using Receiver.Core;
using Receiver.Messages;
using Receiver.Messages.Content;
using Receiver.Messages.Json;
using Receiver.Messages.Store;
using Receiver.Simulation.Drives;

namespace Receiver.Cli.Output;

/// <summary>One FeatureCollection (RFC 7946), a feature a line: the services' coverage, then the messages valid at the end.</summary>
internal sealed class GeoJsonPrinter(Terminal terminal, PrintOptions options) : Printer(options)
{
    private readonly JsonLines _lines = new(terminal.Output);
    private readonly Coverages _coverages = new();
    private long _features;
    private long _unplaced;
    private bool _isAtEnd;

    public override void Flush() => _lines.Flush();

    public override void Dispose() => _lines.Dispose();

    protected override void PrintComponent(Component component) => _coverages.Note(component);

    protected override void PrintMessage(Message message, MessageChange? change, Novelty novelty)
    {
        if (!_isAtEnd)
        {
            return;
        }

        MessageContent content = Decode(message);
        _unplaced += content.Location.Shapes.Count == 0 ? 1 : 0;
        if (content.Location.Shapes.Count > 0)
        {
            Utf8JsonWriter json = BeginFeature(content.Location.Shapes, "message");
            _lines.WriteFeatureProperties(json, message, content, Options.Zone);
            EndFeature(json);
        }

        foreach (SidePlace side in content.SidePlaces().Where(side => side.Place.Shapes.Count > 0))
        {
            Utf8JsonWriter json = BeginFeature(side.Place.Shapes, side.Kind);
            json.WriteFeatureProperties(message, side);
            EndFeature(json);
        }
    }

    protected override void PrintEnd(StreamCounters counters, DriveResult? drive)
    {
        _lines.WriteRaw("{\"type\":\"FeatureCollection\",\"features\":[\n"u8);
        foreach ((int sid, int scid, Shape area) in _coverages.All)
        {
            if (Options.ApplicationIds.Length == 0
                && (Options.Near is not var (centre, radiusMetres) || area.DistanceMetres(centre) <= radiusMetres))
            {
                Utf8JsonWriter json = BeginFeature([area], "coverage");
                json.WriteString("sid", ServiceId.Format(sid));
                json.WriteNumber("scid", scid);
                EndFeature(json);
            }
        }

        _isAtEnd = true;
        PrintStore();
        _lines.WriteRaw("]}\n"u8);
        if (_unplaced > 0)
        {
            terminal.Warn($"left out for having no coordinates: {_unplaced} of {Store.Count} messages");
        }
    }

    private static void WriteGeometry(Utf8JsonWriter json, Shape shape)
    {
        json.WriteStartObject();
        json.WriteString("type", shape.Kind switch { ShapeKind.Point => "Point", ShapeKind.Line => "LineString", _ => "Polygon" });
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

    private Utf8JsonWriter BeginFeature(IReadOnlyList<Shape> shapes, string kind)
    {
        Utf8JsonWriter json = _lines.BeginBare(_features++ == 0 ? default : ","u8);
        json.WriteString("type", "Feature");
        json.WritePropertyName("geometry");
        if (shapes.Count == 1)
        {
            WriteGeometry(json, shapes[0]);
        }
        else
        {
            json.WriteStartObject();
            json.WriteString("type", "GeometryCollection");
            json.WriteStartArray("geometries");
            foreach (Shape shape in shapes)
            {
                WriteGeometry(json, shape);
            }

            json.WriteEndArray();
            json.WriteEndObject();
        }

        json.WriteStartObject("properties");
        json.WriteString("kind", kind);
        return json;
    }

    private void EndFeature(Utf8JsonWriter json)
    {
        json.WriteEndObject();
        _lines.End();
    }
}
