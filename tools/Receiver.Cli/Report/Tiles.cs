using Receiver.Cli.Output;
using Receiver.Maps.Page;
using Receiver.Simulation.Drives;
using static Receiver.Messages.Content.Phrases;

namespace Receiver.Cli.Report;

/// <summary>The figures at the top of a report, each with what it means.</summary>
internal static class Tiles
{
    public static void Write(Html html, ReceptionLog log, GapList gaps, DriveResult? result)
    {
        string? ofFirst = Say(" of ", DriveText.FirstOfSeveral(log));
        html.Add($"""<div class="tiles">""");
        if (result?.Store is { Ideal.Count: > 0 } store)
        {
            html.Add(Tile("Messages up to date", $"{store.Agreement * 100:0.0} %", "compared with an ideal receiver's"));
            html.Add(Tile("Mean delay", $"{store.MeanDelaySeconds:0.0} s", "of a new message, behind that receiver"));
            html.Add(Tile("Long delay", $"{store.P95DelaySeconds:0.0} s", "95 % of new messages came within it"));
        }

        html.Add(GapTile(log, gaps));
        if (DriveText.HasShares(result))
        {
            html.Add(Tile("Data delivered", $"{result.DeliveredShare * 100:0.0} %", DriveText.MeaningOfShare(log)));
        }

        html.Add(Tile("Handovers", $"{log.Accounts.Sum(service => service.Handovers)}", "changes of transmitter"));
        string remarks = Join(", ",
            DriveText.HasShares(result) ? $"Availability{ofFirst} {result.Availability * 100:0.0} %" : null,
            Count(result?.Components, "component"), Count(log.Receiver.Counters.CrcErrors, "CRC error"),
            Say("", Count(result?.AllocatedBytes, "byte"), " allocated"));
        string? ideal = result == null ? null
            : result.Store.Ideal.Count == 0 ? DriveText.NoMessages
            : "An ideal receiver always hears the best clean transmitter, and needs no time to tune.";
        html.Add($"""</div><p class="note">{Join(" ", ideal, remarks)}.</p>""");
    }

    private static Html GapTile(ReceptionLog log, GapList gaps)
    {
        ServiceGap[] all = [.. log.Accounts.SelectMany(service => service.Gaps)];
        if (gaps.Longest is not GapRow longest)
        {
            return $"""<a class="tile" href="#gaps">{Figure("Longest gap", "none", "after the wait at the start")}</a>""";
        }

        string whose = log.Accounts.Count > 1 ? $"in {GapText.NameOf(longest.Service)}; " : "";
        Html figure = Figure("Longest gap", $"{longest.Gap.Seconds:0.0} s", whose + DriveText.Total(all));
        return $"""<a class="tile" href="#{longest.Id}">{figure}</a>""";
    }

    private static Html Tile(string name, string value, string meaning) =>
        $"""<div class="tile">{Figure(name, value, meaning)}</div>""";

    private static Html Figure(string name, string value, string meaning) =>
        $"<span>{name}</span> <b>{value}</b> <small>{meaning}</small>";
}
