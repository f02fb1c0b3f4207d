using Receiver.Maps.Page;
using Receiver.Simulation.Drives;
using Receiver.Simulation.Scenarios;

namespace Receiver.Cli.Report;

/// <summary>A drive as one page that needs no other file and no network.</summary>
internal static class ReportPage
{
    public static string Build(Scenario scenario, DriveLog log, DriveResult result)
    {
        var html = new Html(0, 0);
        string title = scenario.Title == "" ? "Drive report" : scenario.Title;
        html.Add($"""
            <!doctype html><html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            """);
        html.Add($"""<meta http-equiv="Content-Security-Policy" content="{MapPage.PolicyFor(log.Atlas)}">""");
        html.Add($"""<title>{title}</title><link rel="icon" href="data:,"><style>""");
        html.AppendLiteral(MapPage.Style);
        using (var style = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream("report.css")!))
        {
            html.AppendLiteral(style.ReadToEnd());
        }

        html.Add($"</style></head><body><h1>{title}</h1>");
        html.Add($"""
            <p class="note">{scenario.Seconds} s from {scenario.Start.UtcDateTime.ToString("u", null)}
            with {string.Join(" and ", scenario.Tuners)}, on chip models in simulated time</p>
            """);
        WriteFigures(html, result);
        html.Add($"""
            <h2>Signal and source</h2><p class="legend"><i class="key solid"></i>followed <i class="key pale"></i>on air
            <i class="key gap"></i>gap in delivery
            """);
        html.Add($"""
            <i class="dot following"></i>following <i class="dot standby"></i>standby <i class="dot refused"></i>refused
            <i class="dot lost"></i>lost <span>Reception is clean above the dotted line, at 3 dB.</span></p>
            """);
        new Timeline(html, scenario, log, result).Write();
        html.Add($"<h2>Route and messages</h2>");
        RouteMap.Write(html, scenario, log);
        NoteLeftOut(html, log.MessagesLeftOut);
        html.Add($"<h2>Decisions</h2><table>");
        foreach (LoggedDecision decision in log.Decisions)
        {
            html.Add($"""
                <tr><td class="time">{decision.Seconds:0.0} s</td>
                <td class="kind"><i class="dot {decision.Kind}"></i>{decision.Kind}</td><td>{decision.Text}</td></tr>
                """);
        }

        html.Add($"</table>");
        NoteLeftOut(html, log.DecisionsLeftOut);
        html.Add($"</body></html>");
        return html.ToString();
    }

    private static void WriteFigures(Html html, DriveResult result)
    {
        (string Name, string Value)[] figures =
        [
            ("delivered", $"{result.DeliveredShare * 100:0.0} %"),
            ("availability", $"{result.Availability * 100:0.0} %"), ("handovers", $"{result.Handovers}"),
            ("longest gap", $"{result.LongestGapSeconds:0.0} s"),
            ("components", $"{result.Components}"), ("CRC errors", $"{result.Counters.CrcErrors}"),
            ("bytes allocated", $"{result.AllocatedBytes}"),
        ];
        html.Add($"<dl>");
        foreach (var (name, value) in figures)
        {
            html.Add($"<div><dt>{name}</dt><dd>{value}</dd></div>");
        }

        html.Add($"</dl>");
    }

    private static void NoteLeftOut(Html html, int count)
    {
        if (count > 0)
        {
            html.Add($"""<p class="note">{count} more are left out; <code>--json</code> prints them all.</p>""");
        }
    }
}
