using System.CommandLine;
using System.CommandLine.Parsing;
using Receiver.Cli.Output;
using Receiver.IO.Files;
using Receiver.Maps;
using Receiver.Maps.Output;
using Receiver.Maps.Page;
using Receiver.Maps.Roads.Extracts;
using Receiver.Maps.Routes;
using Receiver.Maps.Tables;
using Receiver.Messages;
using Receiver.Messages.Content;

namespace Receiver.Cli.Commands;

/// <summary>The options that make an <see cref="Atlas"/>, and the count of what that could not place.</summary>
internal sealed class LocationsOption
{
    private const string SamplePrefix = "table/";
    private const int MostRemarks = 10;

    private readonly Option<string[]> _paths = new("--locations")
    {
        Description = "Place messages by this TMC location table, a folder or a ZIP file. May be repeated.",
        HelpName = "PATH",
    };

    private readonly Option<string> _roads = new("--roads")
    {
        Description = "Lay messages on the roads of this OpenStreetMap extract, an .osm.pbf file.",
        HelpName = "FILE",
    };

    private readonly Option<string> _route = new("--route")
    {
        Description = "Keep only the messages on this GPX track, and add up their delay.",
        HelpName = "FILE",
    };

    private readonly Option<string> _tiles = new("--tiles")
    {
        Description = "Offer the map a background from this tile server, instead of OpenStreetMap's.",
        HelpName = "URL",
    };

    private Option[] All => [_paths, _roads, _route, _tiles];

    /// <summary>The invented table of the demo: samples/maps/table.</summary>
    public static LocationTables Sample()
    {
        var folder = new TableFolder("the built-in table");
        System.Reflection.Assembly tool = typeof(LocationsOption).Assembly;
        foreach (string name in tool.GetManifestResourceNames()
            .Where(name => name.StartsWith(SamplePrefix, StringComparison.Ordinal)))
        {
            folder.Add(name[SamplePrefix.Length..], name, () => tool.GetManifestResourceStream(name)!);
        }

        return LocationTables.Read(folder);
    }

    public static PrintOptions Placing(PrintOptions options, Atlas atlas) => options with
    {
        Place = content => atlas.Place(content),
        WritePlace = PlaceJson.WritePlace,
        Route = atlas.Route,
    };

    /// <summary>Whether a placed message passes the filters.</summary>
    public static bool Passes(PrintOptions options, Message message, MessageContent content) =>
        options.Shows(message.Sid, message.ApplicationId)
        && (options.Near is not var (centre, radiusMetres) || content.Location.DistanceMetres(centre) <= radiusMetres);

    /// <summary>Says how many of the store's messages the tables could not place, or perhaps placed wrongly, and why.</summary>
    public static void Report(MessageStore store, PrintOptions options, Atlas? atlas, Terminal terminal)
    {
        atlas ??= new Atlas();
        List<string?> remarks = [];
        foreach (Message message in store)
        {
            if (options.Shows(message.Sid, message.ApplicationId))
            {
                remarks.Add(atlas.Place(message.Decode()).Remark);
            }
        }

        Report(remarks, atlas, terminal);
    }

    public static void Report(IEnumerable<string?> remarks, Atlas atlas, Terminal terminal)
    {
        KeyValuePair<string, int>[] counts =
            [.. remarks.OfType<string>().CountBy(remark => remark).OrderByDescending(pair => pair.Value)];
        foreach ((string remark, int count) in counts.Take(MostRemarks))
        {
            string hint = atlas.Tables.Tables.Count == 0 && remark.Contains("TMC table") ? "; see --locations" : "";
            terminal.Warn($"{count} {(count == 1 ? "message" : "messages")} {remark}{hint}");
        }

        if (counts.Length > MostRemarks)
        {
            terminal.Warn($"{counts.Skip(MostRemarks).Sum(pair => pair.Value)} more messages need other tables or editions");
        }
    }

    public void AddTo(Command command)
    {
        foreach (Option option in All)
        {
            option.Validators.Add(option == _tiles ? RequireTileAddress : RequirePaths);
            command.Options.Add(option);
        }
    }

    /// <summary>Null if none of the options is given, and the command has no tables of its own for that case.</summary>
    public Atlas? Load(ParseResult call, Terminal terminal, Func<LocationTables>? usualTables = null) =>
        usualTables != null || Array.Exists(All, option => call.GetResult(option) is { Implicit: false })
            ? LoadFiles(call, terminal, usualTables)
            : null;

    private static void RequirePaths(OptionResult result)
    {
        foreach (string path in result.Tokens.Select(token => token.Value).Where(path => !Path.Exists(path)))
        {
            result.AddError($"{result.Option.Name}: {path}: no such file or folder");
        }
    }

    private static void RequireTileAddress(OptionResult result)
    {
        if (result.Tokens is [var given] && TileServer.Parse(given.Value) == null)
        {
            result.AddError(
                $"--tiles is \"{given.Value}\"; expected an address such as https://example.org/{{z}}/{{x}}/{{y}}.png");
        }
    }

    // In a method of its own, so that a call without these options loads none of the libraries behind them.
    private Atlas LoadFiles(ParseResult call, Terminal terminal, Func<LocationTables>? usualTables)
    {
        string[] paths = call.GetValue(_paths) ?? [];
        LocationTables tables = paths.Length == 0 && usualTables != null ? usualTables() : LocationTables.Load(paths);
        foreach (string warning in tables.Warnings)
        {
            terminal.Warn(warning);
        }

        return new Atlas(tables)
        {
            Tiles = call.GetValue(_tiles) is string tiles ? TileServer.Parse(tiles)! : TileServer.OpenStreetMap,
            Route = call.GetValue(_route) is string route ? GpxReader.Read(TextFile.ReadBytes(route), route) : null,
            Roads = call.GetValue(_roads) is string roads ? ExtractReader.Load(roads, terminal.Warn) : null,
        };
    }
}
