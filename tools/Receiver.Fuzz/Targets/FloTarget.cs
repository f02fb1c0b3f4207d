using System.CommandLine;
using Receiver.Cli.Commands;
using Receiver.Cli.Output;
using Receiver.Fuzz.Checks;
using Receiver.Fuzz.Inputs;
using Receiver.Guide;
using Receiver.Guide.Flo;
using Receiver.Guide.Showing;
using Receiver.Guide.Spi;
using Receiver.IO.Files;

namespace Receiver.Fuzz.Targets;

/// <summary>FLO messages, one a piece, with the checks across them and what a device makes of them.</summary>
internal sealed class FloTarget : Target
{
    private const int Edited = 1;
    private const int Json = 2;
    private const int WholeSchedule = 4;
    private const int CallShift = 3;

    private static readonly DateTimeOffset Now = new(2026, 3, 1, 8, 10, 0, TimeSpan.Zero);

    private readonly byte[][] _messages = [.. Samples.Own("flo", "*.xml"), .. Samples.Own("", "flo-*.xml")];
    private readonly FloOptions _options = new();
    private readonly ParseResult[] _calls;
    private readonly TextEdits _edits;

    public FloTarget()
    {
        var command = new Command("guide");
        _options.AddTo(command);
        _edits = new TextEdits(_messages);
        _calls =
        [
            command.Parse(""), command.Parse("--packages"),
            command.Parse("--packages --subscribed 1:1 --provider 1 --currency EUR"),
            command.Parse("--loi 1 --woi 1 --profile 1 --storage 100 --hide 1:1"),
        ];
    }

    public override IEnumerable<byte[]> Seeds() =>
    [
        .. _messages.Select(message => Input.Of(Json, message)),
        .. from mode in Enumerable.Range(0, 16)
           let messages = _edits.Seeds.Take(mode % 5 == 0 ? _messages.Length : _messages.Length - 1)
           select Input.Of(Edited | (mode << 1), messages.Select(edits => mode % 3 == 0 ? edits[..1] : edits)),
    ];

    protected override void Run(Input input) => Printed.By(input.Has(Json) ? Form.JsonLines : Form.Text, terminal =>
    {
        var guide = new FloGuide();
        List<GuideWarning> departures = [];
        foreach (byte[] piece in input.Pieces().Take(_messages.Length + 3))
        {
            Add(guide, input.Has(Edited) ? _edits.Apply(piece) : piece, departures);
        }

        FloSnapshot snapshot = guide.At(Now);
        var options = new ListingOptions(Now, input.Has(WholeSchedule), new Whereabouts(), null) { Details = true };
        using var printer = new GuidePrinter(terminal, input.Has(Json), options);
        printer.PrintDepartures([.. departures, .. snapshot.Check()]);
        Note("common view", snapshot.For(new FloDevice()).ToServiceGuide().Services.Count > 0);
        try
        {
            ParseResult call = _calls[(input.Mode >> CallShift) % _calls.Length];
            FloView view = _options.ViewOf(call, snapshot, "en");
            printer.Print(snapshot, view, options.WholeSchedule);
            Note("programmes", view.Services.Any(service => view.Schedule(service).Any()));
            SpiTarget.Export(view.ToServiceGuide().Services, new SpiGuide([]), options, new(snapshot, view, options));
        }
        catch (InputException)
        {
            // The call names a package that these messages lack.
        }
    });

    private static void Add(FloGuide guide, byte[] message, List<GuideWarning> departures)
    {
        var warnings = new WarningList("message");
        try
        {
            System.Xml.Linq.XElement root = GuideXml.Load(message, warnings);
            if (FloGuide.IsMessage(root))
            {
                guide.Add(root, warnings);
                departures.AddRange(warnings.ToList());
            }
        }
        catch (GuideException)
        {
            // That is how a message is refused.
        }
    }
}
