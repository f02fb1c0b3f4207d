using Receiver.Maps.Page;
using Receiver.Cli.Output;
using Receiver.Core.Tuning;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Drives;
using Receiver.Simulation.Scenarios;

namespace Receiver.Cli.Report;

/// <summary>One lane for each transmitter: its margin over time, when it was followed, and the decisions about it.</summary>
internal sealed class Timeline(Html html, Scenario scenario, DriveLog log, DriveResult result)
{
    private const double Width = 1120;
    private const double Left = 170;
    private const double Right = Width - 45;
    private const double Top = 22;
    private const double LaneHeight = 56;
    private const double PlotHeight = 44;
    private const double TopDb = 25;
    private const int Samples = 600;

    private double Bottom => Top + (scenario.Transmitters.Count * LaneHeight);

    public void Write()
    {
        html.Add($"""<svg viewBox="0 0 {Width} {Bottom + 24}" role="img" aria-label="Signal of each transmitter over time">""");
        WriteAxis();
        foreach (Gap gap in result.Gaps.Take(DriveLog.MostRows))
        {
            var (from, to, seconds) = (X(gap.FromMs / 1000.0), X(gap.ToMs / 1000.0), (gap.ToMs - gap.FromMs) / 1000.0);
            html.Add($"""
                <rect class="gap" x="{from:0.0}" y="{Top - 4}" width="{Math.Max(1, to - from):0.0}" height="{Bottom - Top + 4}">
                <title>gap of {seconds:0.0} s</title></rect>
                """);
            if (to - from > 14)
            {
                html.Add($"""<text class="gaplabel" x="{(from + to) / 2:0.0}" y="{Top - 9}">{seconds:0.0} s</text>""");
            }
        }

        foreach (var (index, transmitter) in scenario.Transmitters.Index())
        {
            WriteLane(transmitter, Top + (index * LaneHeight) + PlotHeight + 6);
        }

        html.Add($"</svg>");
    }

    private static double Y(double baseline, double marginDb) => baseline - (Math.Clamp(marginDb, 0, TopDb) / TopDb * PlotHeight);

    private double X(double seconds) => Left + (seconds / scenario.Seconds * (Right - Left));

    private void WriteAxis()
    {
        int[] steps = [1, 2, 5, 10, 20, 30, 60, 120, 300, 600, 1800, 3600, 14400, 86400];
        int step = steps.First(candidate => scenario.Seconds / candidate <= 12);
        for (int seconds = 0; seconds <= scenario.Seconds; seconds += step)
        {
            html.Add($"""
                <path class="grid" d="M{X(seconds):0.0} {Top}V{Bottom}"/>
                <text class="tick" x="{X(seconds):0.0}" y="{Bottom + 16}">{seconds} s</text>
                """);
        }
    }

    private void WriteLane(Transmitter transmitter, double baseline)
    {
        string bearer = BearerNames.Of(transmitter.Bearer);
        string name = transmitter.Name.Length > 22 ? transmitter.Name[..21] + "…" : transmitter.Name;
        html.Add($"""<text class="name" x="0" y="{baseline - 22}">{name}</text>""");
        html.Add($"""
            <text class="note" x="0" y="{baseline - 6}">{ChannelText.Of(transmitter.Bearer, transmitter.FrequencyKHz)}</text>
            """);
        html.Add($"""<path class="signal {bearer}" d="{Area(transmitter, baseline, 0, scenario.Seconds)}"/>""");
        foreach (Leg leg in log.Legs.Where(leg => leg.Transmitter == transmitter))
        {
            html.Add($"""
                <path class="followed {bearer}" d="{Area(transmitter, baseline, leg.From, leg.To)}">
                <title>followed from {leg.From:0.0} to {leg.To:0.0} s</title></path>
                """);
        }

        html.Add($"""
            <path class="base" d="M{Left} {baseline}H{Right}"/>
            <path class="clean" d="M{Left} {Y(baseline, Air.CleanDb):0.0}H{Right}"/>
            """);
        html.Add($"""
            <text class="note" x="{Right + 5}" y="{baseline - PlotHeight + 9}">{TopDb} dB</text>
            <text class="note" x="{Right + 5}" y="{baseline}">0</text>
            """);
        foreach (LoggedDecision decision in log.Decisions.Where(
            d => d.FrequencyKHz == transmitter.FrequencyKHz && d.Kind is "following" or "lost" or "refused" or "standby"))
        {
            html.Add($"""
                <circle class="mark {decision.Kind}" cx="{X(decision.Seconds):0.0}" cy="{baseline}" r="4.5">
                <title>{decision.Seconds:0.0} s, {decision.Kind}: {decision.Text}</title></circle>
                """);
        }
    }

    private string Area(Transmitter transmitter, double baseline, double from, double to)
    {
        int steps = 1 + (int)((to - from) / scenario.Seconds * Samples);
        IEnumerable<string> points = Enumerable.Range(0, steps + 1).Select(step => from + ((to - from) * step / steps))
            .Select(seconds => $"{X(seconds):0.0} {Y(baseline, transmitter.Margin.At((long)(seconds * 1000))):0.0}");
        return $"M{X(from):0.0} {baseline}L{string.Join(' ', points)}V{baseline}Z";
    }
}
