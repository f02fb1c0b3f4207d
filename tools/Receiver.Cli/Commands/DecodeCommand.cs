using System.CommandLine;
using Receiver.Cli.Output;
using Receiver.Cli.Sources;
using Receiver.IO;
using Receiver.Maps;
using Receiver.Messages;

namespace Receiver.Cli.Commands;

internal sealed class DecodeCommand(Terminal terminal)
{
    private readonly CommonOptions _common = new(storeGrows: true);
    private readonly LocationsOption _locations = new();
    private readonly SourceOptions _source = new();
    private readonly Option<bool> _geoJson =
        new("--geojson") { Description = "Print all that has a place as one GeoJSON document." };
    private readonly Option<bool> _traff = new("--traff") { Description = "Print a TraFF feed for a navigator." };
    private readonly Option<bool> _tpegMl = new("--tpegml", "--xml") { Description = "Print the SNI, TEC and TFP as tpegML." };
    private readonly Option<bool> _store =
        new("--store") { Description = "Print only the assembled messages that are valid at the end." };
    private readonly Option<string> _map =
        new("--map") { Description = "Also write the messages as one HTML map.", HelpName = "FILE" };
    private readonly Option<string> _logos =
        new("--logos") { Description = "Save the services' logos in this folder.", HelpName = "FOLDER" };

    private readonly Option<uint?> _at = new("--at")
    {
        Description = "Set the clock. Without it, nothing expires.",
        HelpName = "TIME",
        CustomParser = result => IsoTime.TryParse(result.Tokens[0].Value, out DateTimeOffset time)
            ? (uint)time.ToUnixTimeSeconds()
            : FilterOptions.Refuse<uint>(result, "a time such as 2026-03-01T08:00:00Z"),
    };

    public static void WarnIfFull(MessageStore store, Terminal terminal)
    {
        if (store.Counters.Dropped > 0)
        {
            terminal.Warn($"the message store was full: {store.Counters.Dropped} dropped; see --max-messages");
        }
    }

    public Command Create()
    {
        var command = new Command("decode", "Decode a recording.") { _geoJson, _traff, _tpegMl, _map, _store, _at, _logos };
        _source.AddTo(command);
        _locations.AddTo(command);
        _common.AddTo(command);
        Exclusive(command, _common.Json, _geoJson, _traff, _tpegMl);
        Exclusive(command, _store, _tpegMl);
        Exclusive(command, _traff, _logos);
        command.SetAction(Run);
        return command;
    }

    private static void Exclusive(Command command, params Option[] options) => command.Validators.Add(result =>
    {
        string[] given =
            [.. options.Where(option => result.GetResult(option) is { Implicit: false }).Select(option => option.Name)];
        if (given.Length > 1)
        {
            result.AddError($"{string.Join(" and ", given)} cannot be used together");
        }
    });

    private static string CreateFolder(string path) =>
        path == "" || File.Exists(path)
            ? throw new IOException($"--logos: \"{path}\" is not a folder")
            : Directory.CreateDirectory(path).FullName;

    private static TrafficMap MapFor(Atlas? atlas, PrintOptions given) => new(FixedClock.At(given.UtcSeconds), atlas)
    {
        Filter = (message, content) => LocationsOption.Passes(given, message, content),
        Zone = given.Zone,
    };

    private int Run(ParseResult call)
    {
        PrintOptions options = _common.Read(call) with
        {
            StoreOnly = call.GetValue(_store) && !call.GetValue(_geoJson),
            UtcSeconds = call.GetValue(_at) ?? 0,
            LogoFolder = call.GetValue(_logos) is string folder ? CreateFolder(folder) : null,
        };
        Atlas? atlas = _locations.Load(call, terminal);
        using RecordingSource source = _source.Open(call, terminal);
        source.EndOnInterrupt();
        string? mapPath = call.GetValue(_map);
        if (mapPath != null)
        {
            OutputFile.Check(mapPath, source.Name);
        }

        (MessageStore store, string? complaint) =
            call.GetValue(_traff) ? PrintTraff(source, atlas, options) : Print(call, source, atlas, options);
        if (mapPath != null && complaint == null)
        {
            WriteMap(mapPath, Path.GetFileName(source.Name), store, atlas, options);
        }

        if (atlas != null || mapPath != null || options.Near != null || call.GetValue(_traff) || call.GetValue(_geoJson))
        {
            LocationsOption.Report(store, options, atlas, terminal);
        }

        WarnIfFull(store, terminal);
        if (complaint != null)
        {
            terminal.Warn(complaint);
        }

        return complaint == null && store.Counters.Dropped <= store.Count ? ExitCode.Done : ExitCode.Failed;
    }

    private (MessageStore, string?) Print(ParseResult call, RecordingSource source, Atlas? atlas, PrintOptions options)
    {
        PrintOptions chosen = atlas == null ? options : LocationsOption.Placing(options, atlas);
        using Printer printer = call.GetValue(_geoJson) ? new GeoJsonPrinter(terminal, chosen, atlas)
            : call.GetValue(_tpegMl) ? new TpegMlPrinter(terminal, chosen)
            : _common.CreatePrinter(call, terminal, chosen);
        RecordingResult result = RecordingInput.Read(source.Stream, source.Name, printer, printer.Flush, terminal, source.Saving);
        printer.PrintSummary(result.Counters, null);
        if (printer.Unplaced > 0)
        {
            terminal.Warn($"--near cannot place messages that have no coordinates: {printer.Unplaced} left out");
        }

        return (printer.Store, result.Complaint);
    }

    private (MessageStore, string?) PrintTraff(RecordingSource source, Atlas? atlas, PrintOptions options)
    {
        using TrafficMap map = MapFor(atlas, options);
        var feed = new MapFeed(map, options.Limits, () => options.UtcSeconds);
        RecordingResult result = RecordingInput.Read(source.Stream, source.Name, feed, () => { }, terminal, source.Saving);
        map.WriteTraff(terminal.Output);
        if (map.Snapshot.Entries.Values.Count(entry => entry.Traff.Length == 0 && entry.Features.Length > 0) is > 0 and int count)
        {
            terminal.Warn(
                $"left out for having no effect on routes that TraFF can carry: {count} of {feed.Store.Count} messages");
        }

        return (feed.Store, result.Complaint);
    }

    private static void WriteMap(string path, string source, MessageStore store, Atlas? atlas, PrintOptions options)
    {
        using TrafficMap map = MapFor(atlas, options);
        foreach (Message message in store)
        {
            map.OnMessage(message, MessageChange.New);
        }

        OutputFile.Write(path, file => map.WritePage(file, $"Traffic from {source}"));
    }
}
