using Receiver.Maps.Page;
using Receiver.Simulation.Drives;

namespace Receiver.Cli.Report;

/// <summary>A drive as one page that needs no other file and no network.</summary>
internal static class ReportPage
{
    /// <param name="subject">The heading and the route.</param>
    /// <param name="log">The drive, which has ended.</param>
    /// <param name="result">Null for a drive that was not simulated, which has no ideal receiver to compare with.</param>
    public static string Build(ReportSubject subject, DriveLog log, DriveResult? result)
    {
        var html = new Html(0, 0);
        var gaps = new GapList(log.Reception.Accounts);
        WriteHead(html, subject, log);
        Tiles.Write(html, log.Reception, gaps, result);
        new Timeline(html, log, gaps).Write();
        gaps.Write(html, result?.Store);
        WriteMessages(html, subject, log);
        WriteDecisions(html, log);
        html.Add($"</body></html>");
        return html.ToString();
    }

    private static void WriteHead(Html html, ReportSubject subject, DriveLog log)
    {
        using var style = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream("report.css")!);
        html.Add($"""
            <!doctype html><html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{MapPage.PolicyFor(log.Atlas)}">
            <title>{subject.Title}</title><link rel="icon" href="data:,"><style>
            """);
        html.AppendLiteral(MapPage.Style + style.ReadToEnd());
        html.Add($"""</style></head><body><h1>{subject.Title}</h1><p class="note">{subject.Description}</p>""");
    }

    private static void WriteMessages(Html html, ReportSubject subject, DriveLog log)
    {
        bool hasRoute = subject.Route != null || log.Atlas.Route != null;
        html.Add($"<h2>{(hasRoute ? "Route and messages" : "Messages")}</h2>");
        if (hasRoute || log.HasPlaces)
        {
            RouteMap.Write(html, subject.Route, log);
        }
        else if (log.Messages.Count == 0)
        {
            html.Add($"<p>No message was received.</p>");
        }
        else
        {
            IEnumerable<Html> rows = log.Messages.Select(message =>
                Html.Of($"""<tr><td class="time">{message.AtMs / 1000.0:0.0} s</td><td dir="auto">{message.Text}</td></tr>"""));
            html.Add($"""<table id="messages" class="log">{rows}</table>""");
        }

        NoteLeftOut(html, log.MessagesLeftOut);
    }

    private static void WriteDecisions(Html html, DriveLog log)
    {
        html.Add($"""<h2>Decisions</h2><table id="decisions" class="log">""");
        foreach (LoggedDecision decision in log.Decisions)
        {
            html.Add($"""
                <tr><td class="time">{decision.AtMs / 1000.0:0.0} s</td>
                <td class="kind"><i class="dot {decision.Kind}"></i>{decision.Kind}</td><td>{decision.Text}</td></tr>
                """);
        }

        html.Add($"</table>");
        NoteLeftOut(html, log.DecisionsLeftOut);
    }

    private static void NoteLeftOut(Html html, int count)
    {
        if (count > 0)
        {
            html.Add($"""<p class="note">{count} more are left out; <code>--json</code> prints them all.</p>""");
        }
    }
}
