using Receiver.Simulation.Drives;
using Receiver.Simulation.Scenarios;

namespace Receiver.Cli.Report;

/// <summary>A drive as one page that needs no other file, no script and no network.</summary>
internal static class ReportPage
{
    public static string Build(Scenario scenario, DriveLog log, DriveResult result)
    {
        var html = new Html();
        string title = scenario.Title == "" ? "Drive report" : scenario.Title;
        html.Add($"""<!doctype html><html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">""");
        html.Add($"""<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'"><title>{title}</title><style>""");
        using (var style = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream("report.css")!))
        {
            html.AddTrusted(style.ReadToEnd());
        }

        html.Add($"</style></head><body><h1>{title}</h1>");
        html.Add($"""<p class="note">{scenario.Seconds} s from {scenario.Start.UtcDateTime.ToString("u", null)} with {string.Join(" and ", scenario.Tuners)}, on chip models in simulated time</p>""");
        WriteFigures(html, result);
        html.Add($"""<h2>Signal and source</h2><p class="legend"><i class="key solid"></i>followed <i class="key pale"></i>on air <i class="key gap"></i>gap in delivery""");
        html.Add($"""<i class="dot following"></i>following <i class="dot standby"></i>standby <i class="dot refused"></i>refused <i class="dot lost"></i>lost <span>Reception is clean above the dotted line, at 3 dB.</span></p>""");
        new Timeline(html, scenario, log, result).Write();
        html.Add($"""<div class="columns"><section><h2>Route and messages</h2>""");
        RouteMap.Write(html, scenario, log);
        WriteMessages(html, log);
        html.Add($"</section><section><h2>Decisions</h2><table>");
        foreach (LoggedDecision decision in log.Decisions)
        {
            html.Add($"""<tr><td class="time">{decision.Seconds:0.0} s</td><td class="kind"><i class="dot {decision.Kind}"></i>{decision.Kind}</td><td>{decision.Text}</td></tr>""");
        }

        EndTable(html, log.DecisionsLeftOut);
        html.Add($"</section></div></body></html>");
        return html.ToString();
    }

    private static void WriteFigures(Html html, DriveResult result)
    {
        (string Name, string Value)[] figures =
        [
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

    private static void WriteMessages(Html html, DriveLog log)
    {
        html.Add($"<table>");
        foreach (var (index, message) in log.Messages.Index())
        {
            html.Add($"""<tr><td class="kind"><b>{index + 1}</b></td><td class="time">{message.Seconds:0.0} s</td><td class="kind">{message.Application}</td><td dir="auto">{message.Text}</td></tr>""");
        }

        if (log.Messages.Count == 0)
        {
            html.Add($"<tr><td>No message was received.</td></tr>");
        }

        EndTable(html, log.MessagesLeftOut);
    }

    private static void EndTable(Html html, int leftOut)
    {
        html.Add($"</table>");
        if (leftOut > 0)
        {
            html.Add($"""<p class="note">{leftOut} more are left out; <code>--json</code> prints them all.</p>""");
        }
    }
}
