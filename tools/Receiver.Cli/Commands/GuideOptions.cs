using System.CommandLine;
using System.CommandLine.Parsing;
using System.Net;
using Receiver.Cli.Output;
using Receiver.Guide.Spi;
using Receiver.Guide.Spi.Forms;
using Receiver.IO;
using Receiver.IO.Net;
using Receiver.Messages;

namespace Receiver.Cli.Commands;

/// <summary>The arguments of <c>tpeg guide</c>.</summary>
internal sealed class GuideOptions
{
    private const int DnsPort = 53;

    private readonly Option<bool> _online = new("--online")
    {
        Description = "SPI: use the internet. FILE may be a web address; without one, --bearer is looked up.",
    };

    private readonly Option<IPEndPoint?> _dns = Parsed(
        "--dns", "ADDRESS", "With --online: the name server to ask, instead of the system's.",
        "an address such as 192.0.2.1 or 192.0.2.1:53",
        text => IPEndPoint.TryParse(text, out IPEndPoint? server)
            ? new IPEndPoint(server.Address, server.Port == 0 ? DnsPort : server.Port)
            : null);

    private readonly Option<bool> _allowLocal =
        new("--allow-local") { Description = "With --online: allow local and private addresses." };

    private readonly Option<string[]?> _client = Parsed(
        "--client-id", "DOMAIN=ID", "With --online: the identifier that a provider has issued for its domain.", "DOMAIN=ID",
        text => text.Split('=', 2) is [not "", not ""] parts && text.All(letter => letter is > ' ' and <= '~') ? parts : null);

    public Argument<string[]> Files { get; } = new("FILE")
    {
        Description =
            "XML documents, binary SPI objects, logos, ETI and packet recordings, or folders of them; - for standard input.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    public Option<bool> Json { get; } = new("--json") { Description = "Print one JSON object a line." };

    public Option<DateTimeOffset?> At { get; } = Parsed<DateTimeOffset?>(
        "--at", "TIME", "Set the clock. A time without a zone is UTC.", "a time such as 2026-03-01T08:00:00Z",
        text => IsoTime.TryParse(text, out DateTimeOffset time) ? time : null);

    public Option<bool> Schedule { get; } = new("--schedule") { Description = "List every programme, not only now and next." };

    public Option<bool> Details { get; } =
        new("--details") { Description = "Show the programmes' descriptions, genres and links." };

    public Option<bool> Xmltv { get; } = new("--xmltv") { Description = "Print the schedules as XMLTV." };

    public Option<string?> Html { get; } = Parsed(
        "--html", "FILE", "Save the guide as one self-contained page.", "a file name",
        text => text is "" or ['-', ..] || Directory.Exists(text) ? null : text).Writes();

    public Option<int?> Days { get; } = Parsed<int?>(
        "--days", "N", "With --online: fetch and list this many days, such as 7.",
        $"a number from 1 to {SpiClientOptions.MostDays}",
        text => int.TryParse(text, out int days) && days is >= 1 and <= SpiClientOptions.MostDays ? days : null);

    public Option<bool> Validate { get; } =
        new("--validate") { Description = "List the departures from the standard, and fail if there are any." };

    public Option<string?> Language { get; } = Parsed(
        "--language", "TAG", "Prefer names and descriptions in this language.", "a language tag such as de or en-GB",
        text => SpiValues.LanguageTag.Read(text.Replace('_', '-'), out _));

    public Option<BearerUri?> Bearer { get; } = Parsed(
        "--bearer", "URI", "SPI: show only the services and programmes on this bearer.",
        "a bearer URI such as dab:de0.10bc.d210.0",
        text => BearerUri.TryParse(text, out BearerUri? bearer) ? bearer : null);

    public Option<GeoPoint?> Position { get; } = Parsed<GeoPoint?>(
        "--position", "LAT,LON", "SPI: where the receiver is, in degrees.", "a position such as 52.52,13.40",
        text => SpiValues.ParsePoints(text.Replace(',', ' ')) is [var point] ? point : null);

    public Option<string?> Country { get; } = Parsed(
        "--country", "CODE", "SPI: the country that the receiver is in.", "a country code such as DE",
        text => SpiValues.Country.Read(text, out _));

    public Option<string?> Logos { get; } =
        Folder("--logos", "SPI: save the logos that a recording carries, or that --online can fetch, by service and size.");

    public Option<string?> XmlFolder { get; } = Folder("--xml", "SPI: save every document as valid XML of version 3.3.");

    public FloOptions Flo { get; } = new();

    public static Uri? AsUrl(string file) => AddressRule.ParseWebUrl(file);

    public void AddTo(Command command)
    {
        command.Arguments.Add(Files);
        Array.ForEach<Option>(
            [
                Json, Xmltv, Html, At, Schedule, Details, Validate, Language, Bearer, Position, Country, Logos, XmlFolder,
                _online,
                Days, _dns, _allowLocal, _client,
            ],
            command.Options.Add);
        Flo.AddTo(command);
        command.Validators.Add(result => Mistakes(result).ToList().ForEach(result.AddError));
    }

    /// <summary>Null unless the call asks for the internet.</summary>
    public SpiClient? CreateClient(ParseResult call) => !call.GetValue(_online) ? null : new(new SpiClientOptions
    {
        NameServers = call.GetValue(_dns) is IPEndPoint server ? [server] : [],
        AllowLocalAddresses = call.GetValue(_allowLocal),
        Days = call.GetValue(Days) ?? 1,
        Language = call.GetValue(Language),
        ClientIdentifiers = call.GetValue(_client) is [var domain, var id]
            ? new Dictionary<string, string> { [domain] = id }
            : [],
    });

    private static Option<string?> Folder(string name, string description) =>
        Parsed(name, "FOLDER", description, "a folder", text => text.Length == 0 || File.Exists(text) ? null : text);

    private static Option<T?> Parsed<T>(
        string name, string helpName, string description, string expected, Func<string, T?> parse) => new(name)
        {
            HelpName = helpName,
            Description = description,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                T? value = parse(result.Tokens[0].Value);
                if (value == null)
                {
                    result.AddError($"{name}: \"{result.Tokens[0].Value}\" is not {expected}");
                }

                return value;
            },
        };

    private IEnumerable<string> Mistakes(CommandResult result)
    {
        bool online = Given(_online);
        string[] files = [.. result.GetResult(Files)?.Tokens.Select(token => token.Value) ?? []];
        if (files.Length == 0 && !(online && Given(Bearer)))
        {
            yield return "give a FILE, or --online with --bearer";
        }

        foreach (Option option in new Option[] { Days, _dns, _allowLocal, _client }.Where(option => !online && Given(option)))
        {
            yield return $"{option.Name} needs --online";
        }

        foreach (Option option in new Option[] { Json, Validate }.Where(option => Given(Xmltv) && Given(option)))
        {
            yield return $"--xmltv cannot be combined with {option.Name}";
        }

        foreach (string file in files.Where(file => file != "-" && !Path.Exists(file) && !(online && AsUrl(file) != null)))
        {
            yield return AsUrl(file) != null ? $"{file}: a web address needs --online"
                : $"{file}: no such {(file.StartsWith('-') ? "option" : "file")}";
        }

        bool Given(Option option) => result.GetResult(option) is { Implicit: false };
    }
}
