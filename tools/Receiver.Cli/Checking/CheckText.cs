using Receiver.Cli.Output;
using Receiver.Core;
using Receiver.Encoder.Rules;
using Receiver.Messages;
using Receiver.Recordings;

namespace Receiver.Cli.Checking;

/// <summary>The results of a check for a person.</summary>
internal static class CheckText
{
    public static void Write(Terminal terminal, Checker checker, StreamCounters counters, bool namesSources)
    {
        using var lines = new TextLines(terminal);
        foreach (ServiceCheck service in checker.Services)
        {
            lines.Write(Tone.Plain, "service", Describe(new ServiceFigures(service), namesSources));
        }

        foreach (Finding finding in checker.Findings.All)
        {
            Severity severity = finding.Rule.Severity;
            Tone tone = severity switch { Severity.Error => Tone.Bad, Severity.Warning => Tone.Warning, _ => Tone.Plain };
            lines.Write(tone, WordFor(severity), Describe(finding, namesSources));
        }

        IEnumerable<string> counts =
            Enum.GetValues<Severity>().Select(severity => Wording.Count(checker.Findings.CountOf(severity), WordFor(severity)));
        lines.Write(
            checker.Findings.CountOf(Severity.Error) > 0 ? Tone.Bad : Tone.Plain, "summary",
            $"{Wording.List(counts)} in {Wording.Count(counters.Frames, "frame")}");
    }

    public static string WordFor(Severity severity) => severity.ToString().ToLowerInvariant();

    public static IEnumerable<string> Describe(Finding finding, bool namesSource)
    {
        yield return $"{finding.Rule.Name}: {finding.Text}";
        string place = Describe(finding.Place, namesSource);
        yield return finding.Count == 1 ? $"once, at {place}" : $"{finding.Count} times, first at {place}";
        if (finding.Sids.Count > 1)
        {
            yield return $"in the services {Wording.List(finding.Sids.Order().Select(sid => ServiceId.Format(sid)))}";
        }

        if (finding.Rule != Rule.OverLimit)
        {
            yield return finding.Rule.Clause;
        }
    }

    private static string Describe(Place place, bool namesSource) => Join(
        namesSource || place is { Sid: null, Frame: null } ? place.Source : null,
        place.Sid is int sid ? ServiceId.Format(sid) : null,
        place.Scid is int scid ? $"SCID {scid}" : null,
        place.MessageId is uint id ? $"message {id}" : null,
        BearerOf(place),
        place.Frame is FramePlace frame ? $"offset {frame.Offset}" : null,
        place.Frame?.Time is RecordingTime time ? $"{time.Elapsed.TotalSeconds:0.###} s" : null);

    private static IEnumerable<string> Describe(ServiceFigures service, bool namesSource)
    {
        yield return Join(
            ServiceId.Format(service.Place.Sid!.Value) + (service.Name == null ? "" : $" \"{service.Name}\""),
            service.HasTestSid ? "a SID for tests" : null,
            namesSource ? service.Place.Source : null,
            BearerOf(service.Place),
            service.Frames is long frames ? Wording.Count(frames, "frame") : null,
            service.Seconds is double seconds ? $"measured over {seconds:0.#} s" : null);
        if (service.Kbps is double kbps)
        {
            yield return Join(
                $"{kbps:0.##} kbit/s",
                service.PaddingKbps > 0 ? $"{service.PaddingKbps:0.##} kbit/s of padding" : null,
                service.SubChannelKbps is int room ? $"in a sub-channel of {room} kbit/s" : null);
        }

        if (service.SniPeriodSeconds is double period)
        {
            yield return $"GST1 every {period:0.##} s; the longest gap is {service.LongestSniGapSeconds:0.##} s";
        }

        foreach (ComponentFigures component in service.Components)
        {
            yield return Join(
                $"SCID {component.Scid} {component.Application}".TrimEnd(),
                component.Messages > 0 ? Wording.Count(component.Messages, "message") : null,
                component.Kbps is double rate ? $"{rate:0.##} kbit/s" : null,
                component.CarouselSeconds is double round ? $"carousel of {round:0.##} s" : null);
        }

        foreach ((Wait? wait, string goal) in new[] { (service.FirstMessage, "its first message"), (service.AllMessages, "all") })
        {
            if (wait is var (mean, worst))
            {
                yield return $"a receiver waits {mean:0.#} s for {goal}, and {worst:0.#} s at worst";
            }
        }
    }

    private static string BearerOf(Place place) => Join(
        place.Frame?.SubChannel is int subChannel ? $"sub-channel {subChannel}" : null,
        place.Frame?.Address is int address ? $"address {address}" : null);

    private static string Join(params string?[] parts) => string.Join(", ", parts.Where(part => !string.IsNullOrEmpty(part)));
}
