using System.CommandLine;
using Receiver.Cli.Output;
using Receiver.Guide;
using Receiver.Guide.Flo;
using Receiver.Guide.Showing;
using Receiver.Guide.Spi;
using Receiver.Messages.Files;

namespace Receiver.Cli.Commands;

/// <summary><c>tpeg guide</c>: reads documents and recordings, and shows what they say.</summary>
internal sealed class GuideCommand(GuideOptions options, ParseResult call, Terminal terminal)
{
    private const int MostWarningsShown = 10;

    private readonly GuideInput _input = new(terminal);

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
        string? language = call.GetValue(options.Language);
        DateTimeOffset? at = call.GetValue(options.At);
        DateTimeOffset time = at ?? DateTimeOffset.UtcNow;
        BearerUri? bearer = call.GetValue(options.Bearer);
        using SpiClient? client = options.CreateClient(call);
        string[] files = call.GetValue(options.Files) ?? [];
        foreach (string file in files)
        {
            if (GuideOptions.AsUrl(file) is Uri url)
            {
                _input.Download(() => client!.FetchAsync(url, time));
            }
            else
            {
                _input.Read(file);
            }
        }

        if (client != null && bearer?.IsBroadcast == true && !files.Any(file => GuideOptions.AsUrl(file) != null))
        {
            _input.Download(() => client.FetchAsync(bearer, time));
        }

        var guide = new SpiGuide(_input.Documents, language);
        IReadOnlyList<GuideService> services = bearer == null ? guide.View.Services : guide.Match(bearer);
        if (bearer != null && services.Count == 0 && _input.DocumentCount > 0)
        {
            throw new InputException($"no service of the guide is on {bearer}");
        }

        // Without a clock of the user's, a pipe gets everything, and so does a reader whose schedule is over.
        bool json = call.GetValue(options.Json);
        bool whole = call.GetValue(options.Schedule)
            || (at == null && (json || services.All(service => service.Programmes.All(programme => programme.End <= time))));
        var here = new Whereabouts(call.GetValue(options.Position), call.GetValue(options.Country));
        bool validate = call.GetValue(options.Validate);
        List<GuideWarning> departures = [.. guide.View.Warnings, .. _input.Departures];
        FloSnapshot? flo = _input.Flo?.At(time);
        departures.AddRange(flo?.Check() ?? []);
        using (var printer = new GuidePrinter(terminal, json, new ListingOptions(time, whole, here, language)))
        {
            _input.Carousels.ForEach(printer.Print);
            if (validate)
            {
                printer.PrintDepartures(departures);
            }
            else
            {
                printer.Print(guide, services, withGroups: bearer == null);
                if (flo != null)
                {
                    bool schedule = call.GetValue(options.Schedule) || (at == null && json);
                    printer.Count(options.Flo.Print(call, flo, language, schedule, printer.Text, printer.Json));
                }
                else if (options.Flo.FirstGiven(call) is string option)
                {
                    terminal.Warn($"{option} has no effect without a FLO message");
                }
            }

            new GuideFiles(_input, printer, terminal).Save(call.GetValue(options.Output), call.GetValue(options.Logos), services, client);
            printer.PrintSummary(_input.DocumentCount, departures.Count, validate);
        }

        Warn(validate ? [] : departures);
        return IsDone(validate, departures.Count) ? ExitCode.Done : ExitCode.Failed;
    }

    // A carousel that is empty, or that has only logos so far, has been read as well as it can be.
    private bool IsDone(bool validate, int departures) => validate
        ? departures == 0 && !_input.HasFailed && _input.DocumentCount > 0
        : _input.DocumentCount > 0 || _input.Carousels.Exists(carousel => carousel.Listed != null);

    private void Warn(List<GuideWarning> departures)
    {
        departures.Take(MostWarningsShown).ToList().ForEach(warning => terminal.Warn($"{warning}"));
        if (departures.Count > MostWarningsShown)
        {
            terminal.Warn($"{departures.Count - MostWarningsShown} more departures from the standard; --validate lists all");
        }
    }
}
