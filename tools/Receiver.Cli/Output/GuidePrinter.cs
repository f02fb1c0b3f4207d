using System.Text.Json;
using Receiver.Guide;
using Receiver.Guide.Flo;
using Receiver.Guide.Showing;
using Receiver.Guide.Spi;
using Receiver.Guide.Spi.Mot;
using Receiver.Messages.Json;
using static Receiver.Guide.Showing.PlainText;

namespace Receiver.Cli.Output;

/// <summary>Prints what <c>tpeg guide</c> has found, as text or as JSON.</summary>
internal sealed class GuidePrinter(Terminal terminal, bool json, ListingOptions options) : IDisposable
{
    private readonly TextLines? _text = json ? null : new(terminal);
    private readonly JsonLines? _json = json ? new(terminal.Output) : null;
    private int _services;
    private int _programmes;

    public static string Departures(int count) => $"{Counted(count, "departure")} from the standard";

    public void Print(SpiCarousel carousel) => Line(Tone.Plain, "carousel", SpiLines.Carousel(carousel).Text, line =>
    {
        line.WriteString("name", carousel.Name);
        line.WriteString("state", carousel.State);
        line.WriteNumber("received", carousel.Received);
        line.WriteNumber("damagedGroups", carousel.DamagedGroups);
        if (carousel.Listed is int listed)
        {
            line.WriteNumber("objects", listed);
        }
    });

    public void Print(SpiGuide guide, IReadOnlyList<GuideService> services, bool isWholeGuide)
    {
        SpiJson? lines = _json == null ? null : new(_json, options);
        foreach (SpiListing listing in services.Select(service => new SpiListing(guide, service, options)))
        {
            _services++;
            _programmes += listing.Programmes.Length;
            lines?.Write(listing);
            foreach (GuideLine line in _text == null ? [] : SpiLines.Of(listing))
            {
                Print(line);
            }
        }

        foreach (SpiProgrammeGroup group in isWholeGuide ? guide.ProgrammeGroups.Where(group => !group.IsHidden) : [])
        {
            lines?.Write(group);
            Print(SpiLines.Group(group, options.Language));
        }

        foreach (SpiDocument document in isWholeGuide ? guide.Merged : [])
        {
            lines?.Write(document);
        }
    }

    public void Print(FloSnapshot snapshot, FloView view, bool wholeSchedule)
    {
        FloPrinter printer = _json != null
            ? new FloJson(snapshot, view, wholeSchedule, _json)
            : new FloLines(snapshot, view, options with { WholeSchedule = wholeSchedule }, Print);
        printer.Print();
        (_services, _programmes) = (_services + printer.Services, _programmes + printer.Programmes);
    }

    public void PrintDepartures(List<GuideWarning> departures) =>
        departures.ForEach(departure => Line(Tone.Warning, "departure", $"{departure}", line =>
    {
        line.WriteString("source", departure.Source);
        if (departure.Line > 0)
        {
            line.WriteNumber("line", departure.Line);
        }

        line.WriteString("message", departure.Message);
    }));

    public void PrintSaved(string name, string path, string? serviceId = null) => Line(Tone.Quiet, "saved", path, line =>
    {
        line.WriteString("name", name);
        line.WriteString("path", path);
        line.Text("service", serviceId);
    });

    public void PrintSummary(int documents, int departures, bool validating) => Line(
        Tone.Quiet,
        "summary",
        $"{Counted(documents, "document")}, "
            + (validating ? "" : $"{Counted(_services, "service")}, {Counted(_programmes, "programme")} shown, ")
            + Departures(departures),
        line =>
        {
            line.WriteNumber("documents", documents);
            line.WriteNumber("services", _services);
            line.WriteNumber("programmes", _programmes);
            line.WriteNumber("departures", departures);

            // Every summary has these; no TPEG is decoded here.
            Array.ForEach(["frames", "components", "messages", "crcErrors", "skippedBytes"], name => line.WriteNumber(name, 0));
        });

    public void Dispose()
    {
        _text?.Dispose();
        _json?.Dispose();
    }

    private void Print(GuideEntry entry) => Array.ForEach(entry.Lines, Print);

    private void Print(GuideLine line) => _text?.Write(
        line.Emphasis switch
        {
            Emphasis.Quiet => Tone.Quiet,
            Emphasis.Good => Tone.Good,
            Emphasis.Warning => Tone.Warning,
            Emphasis.Bad => Tone.Bad,
            _ => Tone.Plain,
        },
        line.Label, line.TimedText);

    private void Line(Tone tone, string label, string text, Action<Utf8JsonWriter> write)
    {
        _text?.Write(tone, label, text);
        if (_json != null)
        {
            write(_json.Begin(label));
            _json.End();
        }
    }
}
