using System.Text.Json;
using Receiver.Guide;
using Receiver.Guide.Showing;
using Receiver.Guide.Spi;
using Receiver.Guide.Spi.Mot;
using Receiver.Messages.Json;

namespace Receiver.Cli.Output;

/// <summary>Prints what <c>tpeg guide</c> has found, as text or as JSON.</summary>
internal sealed class GuidePrinter(Terminal terminal, bool json, ListingOptions options) : IDisposable
{
    private int _services;
    private int _programmes;

    /// <summary>Null when printing JSON.</summary>
    public TextLines? Text { get; } = json ? null : new(terminal);

    public JsonLines? Json { get; } = json ? new(terminal.Output) : null;

    public void Print(SpiCarousel carousel) => Line(Tone.Plain, "carousel", $"{carousel.Name}: {carousel.State}", line =>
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

    public void Print(SpiGuide guide, IReadOnlyList<GuideService> services, bool withGroups)
    {
        SpiJson? lines = Json == null ? null : new(Json, options);
        foreach (SpiListing listing in services.Select(service => new SpiListing(guide, service, options)))
        {
            _services++;
            _programmes += listing.Programmes.Length;
            lines?.Write(listing);
            foreach ((string label, string text) in Text == null ? [] : SpiLines.Of(listing))
            {
                Text!.Write(label switch { "service" => Tone.Good, "  barred" => Tone.Warning, _ => Tone.Plain }, label, text);
            }
        }

        foreach (SpiProgrammeGroup group in guide.Documents.SelectMany(d => d.ProgrammeGroups)
            .Where(group => withGroups && !group.IsHidden))
        {
            lines?.Write(group);
            Text?.Write(Tone.Plain, "group", SpiLines.Group(group, options.Language));
        }
    }

    public void Count(FloPrinter printed) =>
        (_services, _programmes) = (_services + printed.Services, _programmes + printed.Programmes);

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

    public void PrintSaved(string name, string path) => Line(Tone.Quiet, "saved", path, line =>
    {
        line.WriteString("name", name);
        line.WriteString("path", path);
    });

    public void PrintSummary(int documents, int departures, bool validating) => Line(
        Tone.Quiet,
        "summary",
        $"{Counted(documents, "document")}, "
            + (validating ? "" : $"{Counted(_services, "service")}, {Counted(_programmes, "programme")} shown, ")
            + $"{Counted(departures, "departure")} from the standard",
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
        Text?.Dispose();
        Json?.Dispose();
    }

    private static string Counted(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    private void Line(Tone tone, string label, string text, Action<Utf8JsonWriter> write)
    {
        Text?.Write(tone, label, text);
        if (Json != null)
        {
            write(Json.Begin(label));
            Json.End();
        }
    }
}
