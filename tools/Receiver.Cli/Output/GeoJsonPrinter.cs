using System.Text.Json;
using Receiver.Core;
using Receiver.Maps;
using Receiver.Maps.Output;
using Receiver.Messages;
using Receiver.Messages.Content;
using Receiver.Messages.Json;
using Receiver.Messages.Store;
using Receiver.Simulation.Drives;

namespace Receiver.Cli.Output;

/// <summary>
/// One FeatureCollection (RFC 7946), a feature a line: the services' coverage, then the messages valid at the end.
/// </summary>
internal sealed class GeoJsonPrinter : Printer
{
    private readonly Terminal _terminal;
    private readonly JsonLines _lines;
    private readonly FeatureWriter _features;
    private readonly Coverages _coverages = new();
    private long _unplaced;
    private bool _isAtEnd;

    public GeoJsonPrinter(Terminal terminal, PrintOptions options, Atlas? atlas = null)
        : base(options)
    {
        _terminal = terminal;
        _lines = new JsonLines(terminal.Output);
        _features = new FeatureWriter(_lines, atlas, options.Zone);
    }

    public override void Flush() => _lines.Flush();

    public override void Dispose() => _lines.Dispose();

    protected override void PrintComponent(Component component) => _coverages.Note(component);

    protected override void PrintMessage(Message message, MessageChange? change, Novelty novelty)
    {
        if (_isAtEnd)
        {
            MessageContent content = Decode(message);
            _unplaced += content.Location.Shapes.Count == 0 ? 1 : 0;
            _features.Write(message, content);
        }
    }

    protected override void PrintEnd(StreamCounters counters, DriveResult? drive)
    {
        _lines.WriteRaw(FeatureWriter.CollectionStart);
        foreach ((int sid, int scid, Shape area) in _coverages.All)
        {
            if (Options.ApplicationIds.Length == 0 && Options.Route == null
                && (Options.Near is not var (centre, radiusMetres) || area.DistanceMetres(centre) <= radiusMetres))
            {
                Utf8JsonWriter json = _features.Begin($"coverage:{ServiceId.Format(sid)}:{scid}", [area], "coverage");
                json.WriteString("sid", ServiceId.Format(sid));
                json.WriteNumber("scid", scid);
                _features.End(json);
            }
        }

        _isAtEnd = true;
        PrintStore();
        _lines.WriteRaw(FeatureWriter.CollectionEnd(ListRoute()?.Total));
        if (_unplaced > 0)
        {
            _terminal.Warn($"left out for having no coordinates: {_unplaced} of {Store.Count} messages");
        }
    }
}
