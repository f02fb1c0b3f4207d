using System.CommandLine;
using Receiver.Cli.Output;
using Receiver.Guide;
using Receiver.Cli.GuideExport;
using Receiver.Guide.Flo;
using Receiver.Guide.Showing;
using Receiver.Guide.Spi;
using Receiver.IO.Files;

namespace Receiver.Cli.Commands;

/// <summary><c>tpeg guide</c>: reads documents and recordings, and shows what they say.</summary>
internal sealed class GuideCommand(GuideOptions options, ParseResult call, Terminal terminal)
{
    private const int MostWarningsShown = 10;

    private readonly GuideInput _input = new(terminal) { Time = call.GetValue(options.At) };
    private readonly DateTimeOffset _time = call.GetValue(options.At) ?? DateTimeOffset.UtcNow;
    private readonly BearerUri? _bearer = call.GetValue(options.Bearer);

    private bool HasClock => call.GetValue(options.At) != null;

    private bool WantsWholeSchedule =>
        call.GetValue(options.Schedule) || call.GetValue(options.Days) != null || (!HasClock && call.GetValue(options.Json));

    public static Command Create(Terminal terminal)
    {
        var options = new GuideOptions();
        var command = new Command("guide", "Show SPI and FLO guides: services, now and next, and what may be used.");
        options.AddTo(command);
        command.SetAction(call => new GuideCommand(options, call, terminal).Run());
        return command;
    }

    private int Run()
    {
        using SpiClient? client = options.CreateClient(call);
        ReadInput(client);
        FileGuard.CheckInputs(_input.GuidePaths);
        if (_input.ImageFiles.Count > 0 && _input.Documents.Count == 0 && _input.Flo == null && _input.Carousels.Count == 0)
        {
            throw new InputException("the files hold images, but no guide");
        }

        var guide = new SpiGuide(_input.Documents, call.GetValue(options.Language));
        IReadOnlyList<GuideService> services = _bearer == null ? guide.View.Services : guide.Match(_bearer);
        if (_bearer != null && services.Count == 0 && _input.DocumentCount > 0)
        {
            throw new InputException($"no service of the guide is on {_bearer}");
        }

        FloSnapshot? flo = _input.Flo?.At(_time);
        FloView? floView = ViewOf(flo);
        List<GuideWarning> departures = [.. guide.View.Warnings, .. _input.Departures, .. flo?.Check() ?? []];
        (bool validate, bool xmltv) = (call.GetValue(options.Validate), call.GetValue(options.Xmltv));
        Lazy<GuideService[]> all = new(() => [.. services, .. floView?.ToServiceGuide().Services ?? []]);
        ListingOptions listing = ListingOf(services);
        Lazy<GuideImages> images = new(() => new(_input, all.Value, client, terminal));
        string? pagePath = call.GetValue(options.Html);
        Lazy<GuidePage> page = new(() => new(all.Value, guide, listing, images.Value.BestOf)
        {
            Flo = floView == null ? null : new(flo!, floView, listing),
            Sources = Sources(departures.Count),
        });
        Terminal shown = xmltv ? terminal with { Output = Stream.Null } : terminal;
        using (var printer = new GuidePrinter(shown, call.GetValue(options.Json), listing))
        {
            _input.Carousels.ForEach(printer.Print);
            if (validate)
            {
                printer.PrintDepartures(departures);
            }
            else if (!xmltv)
            {
                printer.Print(guide, services, isWholeGuide: _bearer == null);
                if (floView != null)
                {
                    printer.Print(flo!, floView, WantsWholeSchedule);
                }
            }

            var files = new GuideFiles(_input, printer, terminal);
            Save(files, guide, all, images, isOnline: client != null);
            if (pagePath != null && !page.Value.IsEmpty)
            {
                files.SavePage(pagePath, page.Value);
            }

            printer.PrintSummary(_input.DocumentCount, departures.Count, validate);
        }

        guide.Notes.Take(MostWarningsShown).ToList().ForEach(note => terminal.Warn($"{note}"));
        Warn(validate ? [] : departures);
        if (xmltv)
        {
            PrintXmltv(all.Value, listing);
        }

        if (pagePath != null && page.Value.IsEmpty)
        {
            throw new InputException($"{pagePath} is not written: the guide has no services");
        }

        // An empty carousel or schedule is a statement too, and has been read.
        bool isDone = validate
            ? departures.Count == 0 && !_input.HasFailed && _input.DocumentCount > 0
            : _input.DocumentCount > 0 || _input.Carousels.Exists(carousel => carousel.Listed != null);
        return isDone ? ExitCode.Done : ExitCode.Failed;
    }

    private void Save(GuideFiles files, SpiGuide guide, Lazy<GuideService[]> services, Lazy<GuideImages> images, bool isOnline)
    {
        if (call.GetValue(options.XmlFolder) is string xmlFolder)
        {
            files.SaveDocuments(xmlFolder, guide.Merged.Where(document => document.IsUnderstood));
        }

        if (call.GetValue(options.Logos) is string folder
            && !files.SaveLogos(folder, services.Value, images.Value, _bearer == null))
        {
            terminal.Warn($"no logos to save{(isOnline ? "" : ": no carousel has any, and fetching them needs --online")}");
        }
    }

    private GuideLine[] Sources(int departures) =>
    [
        .. _input.Carousels.Select(SpiLines.Carousel),
        new("", $"{PlainText.Counted(_input.DocumentCount, "document")}, {GuidePrinter.Departures(departures)}"),
    ];

    // Programs that import XMLTV would take an empty file for the end of all programmes.
    private void PrintXmltv(GuideService[] services, ListingOptions listing)
    {
        GuideChannel[] channels = [.. services.SelectMany(service => GuideChannel.Of(service, _bearer))];
        if (channels.Length == 0)
        {
            throw new InputException("no XMLTV is written: the guide has no programmes");
        }

        new XmltvWriter(listing).Write(channels, terminal.Output);
    }

    private void ReadInput(SpiClient? client)
    {
        string[] files = call.GetValue(options.Files) ?? [];
        foreach (string file in files)
        {
            if (client != null && GuideOptions.AsUrl(file) is Uri url)
            {
                _input.Download(() => client.FetchAsync(url, _time));
            }
            else
            {
                _input.Read(file);
            }
        }

        if (client != null && _bearer != null && files.Length == 0)
        {
            _input.Download(() => client.FetchAsync(_bearer, _time));
        }
    }

    // Unless the clock is set, a program that reads JSON gets every programme, and so does a person whose schedule is over.
    private ListingOptions ListingOf(IReadOnlyList<GuideService> services) => new(
        _time,
        WantsWholeSchedule || (!HasClock && services.All(service => service.Programmes.All(programme => programme.End <= _time))),
        new Whereabouts(call.GetValue(options.Position), call.GetValue(options.Country)),
        call.GetValue(options.Language))
    {
        Bearer = _bearer,
        Details = call.GetValue(options.Details),
    };

    private FloView? ViewOf(FloSnapshot? flo)
    {
        if (flo == null && options.Flo.FirstGiven(call) is string option)
        {
            terminal.Warn($"{option} has no effect without a FLO message");
        }

        return flo == null ? null : options.Flo.ViewOf(call, flo, call.GetValue(options.Language));
    }

    // A file that repeats one mistake must not crowd out the others.
    private void Warn(List<GuideWarning> departures)
    {
        List<GuideWarning> shown = [.. departures.DistinctBy(warning => warning.Message).Take(MostWarningsShown)];
        shown.ForEach(warning => terminal.Warn($"{warning}"));
        if (departures.Count > shown.Count)
        {
            terminal.Warn($"{departures.Count - shown.Count} more departures from the standard; --validate lists all");
        }
    }
}
