using System.CommandLine;
using Receiver.Cli.Output;
using Receiver.Guide;
using Receiver.Guide.Flo;
using Receiver.Guide.Showing;
using Receiver.Guide.Spi;
using Receiver.IO.Files;

namespace Receiver.Cli.Commands;

/// <summary><c>tpeg guide</c>: reads documents and recordings, and shows what they say.</summary>
internal sealed class GuideCommand(GuideOptions options, ParseResult call, Terminal terminal)
{
    private const int MostWarningsShown = 10;

    private readonly GuideInput _input = new(terminal);
    private readonly DateTimeOffset _time = call.GetValue(options.At) ?? DateTimeOffset.UtcNow;
    private readonly BearerUri? _bearer = call.GetValue(options.Bearer);

    private bool HasClock => call.GetValue(options.At) != null;

    private bool WantsWholeSchedule => call.GetValue(options.Schedule) || (!HasClock && call.GetValue(options.Json));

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
        var guide = new SpiGuide(_input.Documents, call.GetValue(options.Language));
        IReadOnlyList<GuideService> services = _bearer == null ? guide.View.Services : guide.Match(_bearer);
        if (_bearer != null && services.Count == 0 && _input.DocumentCount > 0)
        {
            throw new InputException($"no service of the guide is on {_bearer}");
        }

        FloSnapshot? flo = _input.Flo?.At(_time);
        List<GuideWarning> departures = [.. guide.View.Warnings, .. _input.Departures, .. flo?.Check() ?? []];
        bool validate = call.GetValue(options.Validate);
        using (var printer = new GuidePrinter(terminal, call.GetValue(options.Json), ListingOf(services)))
        {
            _input.Carousels.ForEach(printer.Print);
            if (validate)
            {
                printer.PrintDepartures(departures);
            }
            else
            {
                printer.Print(guide, services, withGroups: _bearer == null);
                PrintFlo(flo, printer);
            }

            new GuideFiles(_input, printer, terminal)
                .Save(call.GetValue(options.XmlFolder), call.GetValue(options.Logos), services, client);
            printer.PrintSummary(_input.DocumentCount, departures.Count, validate);
        }

        Warn(validate ? [] : departures);

        // An empty carousel or schedule is a statement too, and has been read.
        bool isDone = validate
            ? departures.Count == 0 && !_input.HasFailed && _input.DocumentCount > 0
            : _input.DocumentCount > 0 || _input.Carousels.Exists(carousel => carousel.Listed != null);
        return isDone ? ExitCode.Done : ExitCode.Failed;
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
        call.GetValue(options.Language));

    private void PrintFlo(FloSnapshot? flo, GuidePrinter printer)
    {
        if (flo != null)
        {
            string? language = call.GetValue(options.Language);
            printer.Count(options.Flo.Print(call, flo, language, WantsWholeSchedule, printer.Text, printer.Json));
        }
        else if (options.Flo.FirstGiven(call) is string option)
        {
            terminal.Warn($"{option} has no effect without a FLO message");
        }
    }

    private void Warn(List<GuideWarning> departures)
    {
        departures.Take(MostWarningsShown).ToList().ForEach(warning => terminal.Warn($"{warning}"));
        if (departures.Count > MostWarningsShown)
        {
            terminal.Warn($"{departures.Count - MostWarningsShown} more departures from the standard; --validate lists all");
        }
    }
}
