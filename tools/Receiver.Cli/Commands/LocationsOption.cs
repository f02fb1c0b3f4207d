using System.CommandLine;
using Receiver.Cli.Output;
using Receiver.Maps;
using Receiver.Maps.Output;
using Receiver.Maps.Tables;
using Receiver.Messages;
using Receiver.Messages.Content;

namespace Receiver.Cli.Commands;

/// <summary><c>--locations</c>, and the count of what its tables could not place.</summary>
internal sealed class LocationsOption
{
    private const string SamplePrefix = "table/";
    private const int MostRemarks = 10;

    private readonly Option<string[]> _paths = new("--locations")
    {
        Description = "Place messages by this TMC location table, a folder or a ZIP file. May be repeated.",
        HelpName = "PATH",
    };

    /// <summary>The invented table of the demo: samples/maps/table.</summary>
    public static Atlas Sample()
    {
        var folder = new TableFolder("the built-in table");
        System.Reflection.Assembly tool = typeof(LocationsOption).Assembly;
        foreach (string name in tool.GetManifestResourceNames()
            .Where(name => name.StartsWith(SamplePrefix, StringComparison.Ordinal)))
        {
            folder.Add(name[SamplePrefix.Length..], name, () => tool.GetManifestResourceStream(name)!);
        }

        return new Atlas(LocationTables.Read(folder));
    }

    public static PrintOptions Placing(PrintOptions options, Atlas atlas) => options with
    {
        Place = content => atlas.Place(content),
        WritePlace = (json, content) => PlaceJson.WritePlace(json, content.Location, withGeometry: true),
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
        string hint = atlas.Tables.Tables.Count == 0 ? "; see --locations" : "";
        foreach ((string remark, int count) in counts.Take(MostRemarks))
        {
            terminal.Warn($"{count} {(count == 1 ? "message" : "messages")} {remark}{hint}");
        }

        if (counts.Length > MostRemarks)
        {
            terminal.Warn($"{counts.Skip(MostRemarks).Sum(pair => pair.Value)} more messages need other tables or editions");
        }
    }

    public void AddTo(Command command)
    {
        _paths.Validators.Add(result =>
        {
            foreach (string path in result.Tokens.Select(token => token.Value).Where(path => !Path.Exists(path)))
            {
                result.AddError($"--locations: {path}: no such file or folder");
            }
        });
        command.Options.Add(_paths);
    }

    /// <summary>Null if the option is not given.</summary>
    public Atlas? Load(ParseResult call, Terminal terminal)
    {
        if (call.GetValue(_paths) is not [_, ..] paths)
        {
            return null;
        }

        var tables = LocationTables.Load(paths);
        foreach (string warning in tables.Warnings)
        {
            terminal.Warn(warning);
        }

        return new Atlas(tables);
    }
}
