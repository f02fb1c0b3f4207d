using System.CommandLine;
using Receiver.Cli.Output;
using Receiver.Cli.Sources;
using Receiver.Core;
using Receiver.IO;
using Receiver.IO.Files;
using Receiver.Maps;
using Receiver.Messages;
using Receiver.Recordings;

namespace Receiver.Cli.Commands;

internal sealed class DecodeCommand(Terminal terminal)
{
    private readonly CommonOptions _common = new(storeGrows: true);
    private readonly LocationsOption _locations = new();
    private readonly SourceOptions _source = new(usualIntervalSeconds: 0);
    private readonly Option<bool> _geoJson =
        new("--geojson") { Description = "Print all that has a place as one GeoJSON document." };
    private readonly Option<bool> _traff = new("--traff") { Description = "Print a TraFF feed for a navigator." };
    private readonly Option<bool> _tpegMl = new("--tpegml", "--xml") { Description = "Print the SNI, TEC and TFP as tpegML." };
    private readonly Option<bool> _store =
        new("--store") { Description = "Print only the assembled messages that are valid at the end." };
    private readonly Option<string> _map =
        new Option<string>("--map") { Description = "Also write the messages as one HTML map.", HelpName = "FILE" }.Writes();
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

    private bool _hasFailed;

    // Messages that were printed as they came, and so are not lost if the store drops them later.
    private long _passedOn;

    public static void WarnIfFull(MessageStore store, Terminal terminal)
    {
        if (store.Counters.Dropped > 0)
        {
            terminal.Warn($"the message store was full: {store.Counters.Dropped} dropped; see --max-messages");
        }
    }

    public Command Create()
    {
        var command = new Command("decode", "Decode recordings and live sources.")
        {
            _geoJson, _traff, _tpegMl, _map, _store, _at, _logos,
        };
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

    private static string CreateLogoFolder(string path, SourceSet sources)
    {
        string folder = path == "" || File.Exists(path)
            ? throw new InputException($"--logos: \"{path}\" is not a folder")
            : Path.TrimEndingDirectorySeparator(Directory.CreateDirectory(path).FullName);
        return sources.Sources.Find(source => LogoFiles.MayReplace(folder, source.Name)) is Source endangered
            ? throw new InputException($"{endangered.Name}: is being read, and a logo might replace it")
            : folder;
    }

    private static TrafficMap MapFor(Atlas? atlas, PrintOptions given) => new(FixedClock.At(given.UtcSeconds), atlas)
    {
        Filter = (message, content) => LocationsOption.Passes(given, message, content),
        Zone = given.Zone,
    };

    private int Run(ParseResult call)
    {
        Atlas? atlas = _locations.Load(call, terminal);
        using SourceSet sources = _source.Open(call, terminal);
        PrintOptions options = _common.Read(call) with
        {
            StoreOnly = call.GetValue(_store) && !call.GetValue(_geoJson),
            UtcSeconds = call.GetValue(_at) ?? 0,
            LogoFolder = call.GetValue(_logos) is string folder ? CreateLogoFolder(folder, sources) : null,
        };
        string? mapPath = call.GetValue(_map);
        bool writesFiles = mapPath != null || options.LogoFolder != null || sources.Saving != null;
        using var ending = new Ending(terminal, needsOutput: !(writesFiles && sources.AreAllFiles));
        (MessageStore store, StreamCounters counters) =
            call.GetValue(_traff) ? PrintTraff(sources, atlas, options, ending) : Print(call, sources, atlas, options, ending);
        if (mapPath != null && counters.Components > 0)
        {
            WriteMap(mapPath, Wording.List(sources.Sources.Select(source => source.ShortName)), store, atlas, options);
        }

        if (atlas != null || mapPath != null || options.Near != null || call.GetValue(_traff) || call.GetValue(_geoJson))
        {
            LocationsOption.Report(store, options, atlas, terminal);
        }

        if (ending.IsInterrupted && sources.AreAllFiles)
        {
            terminal.Warn("interrupted; these are the results so far");
        }

        WarnIfFull(store, terminal);
        Complain(ending.OutputFault);
        bool hasLostMost = store.Counters.Dropped > (mapPath == null ? Math.Max(store.Count, _passedOn) : store.Count);
        return _hasFailed || hasLostMost || sources.Saving is { HasFailed: true } ? ExitCode.Failed : ExitCode.Done;
    }

    private (MessageStore, StreamCounters) Print(
        ParseResult call, SourceSet sources, Atlas? atlas, PrintOptions options, Ending ending)
    {
        PrintOptions chosen = atlas == null ? options : LocationsOption.Placing(options, atlas);
        using Printer printer = call.GetValue(_geoJson) ? new GeoJsonPrinter(ending.Terminal, chosen, atlas)
            : call.GetValue(_tpegMl) ? new TpegMlPrinter(ending.Terminal, chosen)
            : _common.CreatePrinter(call, ending.Terminal, chosen);
        var input = new RecordingInput(printer, terminal)
        {
            Store = printer.Store,
            Frames = printer.Frames,
            Saving = sources.Saving,
            Flush = printer.Flush,
        };
        sources.Read(input.Open, Complain, ending.Token);
        printer.PrintSummary(input.Counters, null);
        _passedOn = options.StoreOnly || call.GetValue(_geoJson) ? 0 : printer.NewMessages;
        Complain(printer.LogoFault);
        if (printer.Unplaced > 0)
        {
            terminal.Warn($"--near cannot place messages that have no coordinates: {printer.Unplaced} left out");
        }

        return (printer.Store, input.Counters);
    }

    private (MessageStore, StreamCounters) PrintTraff(SourceSet sources, Atlas? atlas, PrintOptions options, Ending ending)
    {
        using TrafficMap map = MapFor(atlas, options);
        var feed = new MapFeed(map, options.Limits, () => options.UtcSeconds);
        var input = new RecordingInput(feed, terminal) { Store = feed.Store, Saving = sources.Saving };
        sources.Read(input.Open, Complain, ending.Token);
        map.WriteTraff(ending.Terminal.Output);
        if (map.Snapshot.Entries.Values.Count(entry => entry.Traff.Length == 0 && entry.Features.Length > 0) is > 0 and int count)
        {
            terminal.Warn(
                $"left out for having no effect on routes that TraFF can carry: {count} of {feed.Store.Count} messages");
        }

        return (feed.Store, input.Counters);
    }

    private void Complain(string? complaint)
    {
        if (complaint != null)
        {
            _hasFailed = true;
            terminal.Warn(complaint);
        }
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
