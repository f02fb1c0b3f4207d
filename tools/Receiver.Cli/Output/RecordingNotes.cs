using System.Globalization;
using System.Text.Json;
using Receiver.Hal.Dab;
using Receiver.Recordings;

namespace Receiver.Cli.Output;

/// <summary>
/// Prints what a recording holds around its TPEG: ensembles, data services, and the damage in the lower layers.
/// </summary>
internal sealed class RecordingNotes(Printer printer)
{
    private static readonly (Counted What, string Field, string Noun, string Remark)[] Counts =
    [
        (Counted.EtiFrames, "etiFrames", "frame", ""),
        (Counted.LostFrames, "lostEtiFrames", "frame", " lost"),
        (Counted.CutFrames, "damagedEtiFrames", "frame", " cut off or damaged"),
        (Counted.Fibs, "fibs", "FIB", ""),
        (Counted.UninvertedFibs, "uninvertedFibs", "FIB", " whose CRC lacks the inversion"),
        (Counted.BadFibs, "damagedFibs", "damaged FIB", ""),
        (Counted.Packets, "packets", "packet", ""),
        (Counted.FecPackets, "fecPackets", "FEC packet", ""),
        (Counted.CorrectedBytes, "correctedBytes", "byte", " corrected"),
        (Counted.BadPackets, "damagedPackets", "damaged packet", ""),
        (Counted.DataGroups, "dataGroups", "data group", ""),
        (Counted.BadDataGroups, "damagedDataGroups", "damaged data group", ""),
        (Counted.Fragments, "pftFragments", "PFT fragment", ""),
        (Counted.LostFragments, "lostPftFragments", "PFT fragment", " lost"),
        (Counted.DarcBlocks, "darcBlocks", "block", ""),
        (Counted.BadDarcBlocks, "damagedDarcBlocks", "damaged block", ""),
        (Counted.LongMessages, "longMessages", "long message", ""),
    ];

    public void Print(Ensemble ensemble) =>
        printer.PrintNote("ensemble", json => Write(json, ensemble), "ensemble", Lines(ensemble));

    public void Print(DataService service) =>
        printer.PrintNote("dataService", json => Write(json, service), "data", [Line(service)]);

    /// <summary>Plain TPEG gets no line, so it prints the same however it was saved.</summary>
    public void Print(RecordingReport report)
    {
        if (report.Format is null or Contents.Tpeg)
        {
            return;
        }

        var counts = Counts.Where(count => report.Tally[count.What] > 0).ToList();
        string text =
            string.Join(", ", counts.Select(count => Wording.Count(report.Tally[count.What], count.Noun) + count.Remark));
        printer.PrintNote("recording", WriteFields, "recording", text == "" ? [report.Description] : [report.Description, text]);

        void WriteFields(Utf8JsonWriter json)
        {
            json.WriteString("format", report.Format);
            json.WriteString("description", report.Description);
            counts.ForEach(count => json.WriteNumber(count.Field, report.Tally[count.What]));
        }
    }

    private static IEnumerable<string> Lines(Ensemble ensemble)
    {
        yield return Join(
            $"{ensemble.EId:X4}{Quoted(ensemble.Label)}",
            ensemble.Ecc is int ecc ? $"ECC {ecc:X2}" : null,
            Wording.Count(ensemble.SubChannels, "sub-channel"),
            Wording.Count(ensemble.AudioServices, "audio service"),
            TimeOf(ensemble),
            ensemble.LocalOffsetMinutes is int minutes ? $"local time {minutes / 60.0:+0.#;-0.#} h" : null);
        foreach (LinkageSet set in ensemble.Following.LinkageSets)
        {
            yield return $"linkage set {set.Number:X3}, {(set.IsHard ? "hard" : "soft")}, "
                + $"{(set.IsActive ? "active" : "inactive")}"
                + (set.Services.Length == 0 ? "" : $": {string.Join(", ", set.Services)}");
        }

        foreach (var other in ensemble.Following.Frequencies.GroupBy(
            other => $"{(other.IsFm ? "FM" : "ensemble")} {other.Id:X4}"))
        {
            yield return $"{other.Key} on {string.Join(", ", other.Select(entry => entry.FrequencyKHz / 1000.0))} MHz";
        }

        foreach (var service in ensemble.Following.OtherEnsembles.GroupBy(other => other.SId))
        {
            yield return $"{service.Key:X4} also in {string.Join(", ", service.Select(other => $"{other.EId:X4}"))}";
        }
    }

    private static string Line(DataService service) => Join(
        $"{service.SId:X4}{Quoted(service.Label)}: {service.ApplicationName}",
        $"sub-channel {service.SubChannel}",
        service.Transport switch
        {
            Transport.Packets => $"address {service.Address}",
            Transport.Stream => "stream mode",
            _ => "in X-PAD (not read)",
        },
        service.Kbps is int kbps ? $"{kbps} kbit/s" : null,
        service.UsesDataGroups ? "data groups" : null,
        service.HasFec ? "FEC" : null,
        service.HasConditionalAccess ? "conditional access" : null);

    private static void Write(Utf8JsonWriter json, Ensemble ensemble)
    {
        json.WriteNumber("eid", ensemble.EId);
        WriteKnown(json, "ecc", ensemble.Ecc);
        WriteKnown(json, "label", ensemble.Label);
        WriteKnown(json, "time", TimeOf(ensemble));
        WriteKnown(json, "localOffsetMinutes", ensemble.LocalOffsetMinutes);
        json.WriteNumber("subChannels", ensemble.SubChannels);
        json.WriteNumber("audioServices", ensemble.AudioServices);
        WriteObjects(json, "linkageSets", ensemble.Following.LinkageSets, set =>
        {
            json.WriteNumber("lsn", set.Number);
            json.WriteBoolean("active", set.IsActive);
            json.WriteBoolean("hard", set.IsHard);
            json.WriteStartArray("services");
            Array.ForEach(set.Services, json.WriteStringValue);
            json.WriteEndArray();
        });
        WriteObjects(json, "frequencies", ensemble.Following.Frequencies, alternative =>
        {
            json.WriteNumber(alternative.IsFm ? "pi" : "eid", alternative.Id);
            json.WriteNumber("frequencyKHz", alternative.FrequencyKHz);
        });
        WriteObjects(json, "otherEnsembles", ensemble.Following.OtherEnsembles, other =>
        {
            json.WriteString("serviceId", $"{other.SId:X4}");
            json.WriteNumber("eid", other.EId);
        });
    }

    private static void Write(Utf8JsonWriter json, DataService service)
    {
        json.WriteString("serviceId", $"{service.SId:X4}");
        WriteKnown(json, "label", service.Label);
        json.WriteString("application", service.ApplicationName);
        WriteKnown(json, "applicationType", (int?)service.Application);
        json.WriteString(
            "transport", service.Transport switch { Transport.Packets => "packets", Transport.Stream => "stream", _ => "xpad" });
        WriteKnown(json, "dataType", service.Transport == Transport.XPad ? null : service.DataType);
        json.WriteNumber("subChannel", service.SubChannel);
        WriteKnown(json, "kbps", service.Kbps);
        json.WriteBoolean("conditionalAccess", service.HasConditionalAccess);
        if (service.Transport == Transport.Packets)
        {
            json.WriteNumber("componentId", service.ScId);
            json.WriteNumber("address", service.Address);
            json.WriteBoolean("dataGroups", service.UsesDataGroups);
            json.WriteBoolean("fec", service.HasFec);
        }
    }

    private static void WriteObjects<T>(Utf8JsonWriter json, string name, T[] items, Action<T> writeFields)
    {
        if (items.Length == 0)
        {
            return;
        }

        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeFields(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteKnown(Utf8JsonWriter json, string name, int? value)
    {
        if (value != null)
        {
            json.WriteNumber(name, value.Value);
        }
    }

    private static void WriteKnown(Utf8JsonWriter json, string name, string? value)
    {
        if (value != null)
        {
            json.WriteString(name, value);
        }
    }

    private static string? TimeOf(Ensemble ensemble) =>
        ensemble.Time?.ToString("yyyy-MM-dd'T'HH:mm:ss.FFF'Z'", CultureInfo.InvariantCulture);

    private static string Quoted(string? label) => label == null ? "" : $" \"{label}\"";

    private static string Join(params string?[] parts) => string.Join(", ", parts.OfType<string>());
}
