using Receiver.Cli.Output;
using Receiver.Core.Tuning;
using Receiver.Maps.Page;
using Receiver.Messages;
using Receiver.Messages.Content;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Drives;

namespace Receiver.Cli.Report;

/// <summary>
/// The chart: a bar for each followed service with its gaps, and a lane for each transmitter with its margin, the times when it
/// was the source, and the decisions about it. Only the shapes stretch with the page, so the text keeps its size on a phone.
/// </summary>
internal sealed class Timeline(Html html, DriveLog log, GapList gaps)
{
    private const double TopDb = 25;
    private const int Samples = 1000;
    private const int MostTicks = 12;

    private static readonly int[] TickSeconds = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21600, 86400];

    private readonly long _endMs = Math.Max(1, log.Reception.NowMs);

    private long TickMs => 1000L * TickSeconds.FirstOrDefault(seconds => _endMs <= 1000L * seconds * MostTicks, TickSeconds[^1]);

    public void Write()
    {
        html.Add($"""
            <h2>Signal and source</h2><p class="legend"><span><i class="key solid"></i>source</span>
            <span><i class="key pale"></i>signal</span> <span><i class="key start"></i>wait at the start</span>
            <span><i class="key gap"></i>gap</span> <span><i class="dot following"></i>following</span>
            <span><i class="dot standby"></i>standby</span> <span><i class="dot refused"></i>refused</span>
            <span><i class="dot lost"></i>lost</span></p><div class="chart" style="--tick:{X(TickMs):0.###}%">
            """);
        foreach (ServiceAccount service in log.Reception.Accounts)
        {
            WriteService(service);
        }

        foreach (var (sender, margin) in log.Reception.Signals)
        {
            WriteLane(sender, margin);
        }

        WriteAxis();
        html.Add($"""
            </div><p class="note">Each lane shows a margin of 0 to {TopDb} dB. Reception is clean above the dotted line, at
            {Air.CleanDb} dB.</p>
            """);
    }

    // The shapes are drawn in a box of 100 by 100.
    private static double Y(double marginDb) => 100 - (Math.Clamp(marginDb, 0, TopDb) / TopDb * 100);

    private double X(long atMs) => 100.0 * atMs / _endMs;

    private Html Span(long fromMs, long toMs) => $"left:{X(fromMs):0.##}%;width:{X(toMs - fromMs):0.##}%";

    private void WriteService(ServiceAccount service)
    {
        html.Add($"""<div class="lane service"><p><b>{GapText.NameOf(service)}</b> <span>service</span></p><div class="plot">""");
        foreach (Leg leg in service.Legs)
        {
            html.Add($"""<i class="{BearerNames.Of(leg.Sender.Bearer)}" style="{Span(leg.FromMs, leg.ToMs)}"></i>""");
        }

        foreach (GapRow row in gaps.RowsOf(service))
        {
            ServiceGap gap = row.Gap;
            string title = $"{gap.Seconds:0.0} s from {gap.FromMs / 1000.0:0.0} s: {GapText.Of(gap.Main)}";
            html.Add($"""<a class="{row.Kind}" href="#{row.Id}" style="{Span(gap.FromMs, gap.ToMs)}" title="{title}"></a>""");
        }

        html.Add($"</div></div>");
    }

    private void WriteLane(Sender sender, Curve margin)
    {
        string bearer = BearerNames.Of(sender.Bearer);
        Leg[] legs = [.. log.Reception.Legs.Where(leg => leg.Sender == sender)];
        bool hasSeveralServices = log.Reception.Legs.DistinctBy(leg => leg.Sid).Skip(1).Any();
        string below = Phrases.Join(", ",
        [
            sender.Transmitter == null ? null : ChannelText.Of(sender.Bearer, sender.FrequencyKHz),
            .. hasSeveralServices ? legs.Select(leg => ServiceId.Format(leg.Sid)).Distinct() : [],
        ]);
        html.Add($"""
            <div class="lane sender"><p><b>{ChannelText.NameOf(sender)}</b> <span>{below}</span></p><div class="plot">
            <svg viewBox="0 0 100 100" preserveAspectRatio="none" role="img" aria-label="Signal over time">
            <path class="signal {bearer}" d="{Area(margin, 0, _endMs)}"/>
            <path class="followed {bearer}" d="{legs.Select(leg => Area(margin, leg.FromMs, leg.ToMs))}"/>
            {Stripes(sender, "start")}{Stripes(sender, "gap")}
            <path class="clean" d="M0 {Y(Air.CleanDb):0.#}H100"/></svg>
            """);
        foreach (LoggedDecision decision in log.Decisions.Where(
            one => one.Sender == sender && one.Kind is "following" or "lost" or "refused" or "standby"))
        {
            html.Add($"""
                <i class="dot {decision.Kind}" style="left:{X(decision.AtMs):0.##}%"
                title="{decision.AtMs / 1000.0:0.0} s, {decision.Kind} {decision.Text}"></i>
                """);
        }

        html.Add($"</div></div>");
    }

    // A gap is drawn only across the transmitters of its own service.
    private Html Stripes(Sender sender, string kind)
    {
        IEnumerable<Html> boxes = gaps.Rows.Where(row => row.Kind == kind && row.Service.Senders.Contains(sender))
            .Select(row => Html.Of($"M{X(row.Gap.FromMs):0.##} 0V100H{X(row.Gap.ToMs):0.##}V0Z"));
        return $"""<path class="{kind}" d="{boxes}"/>""";
    }

    private void WriteAxis()
    {
        html.Add($"""<div class="lane axis"><div class="plot">""");
        for (long atMs = 0; atMs <= _endMs; atMs += TickMs)
        {
            html.Add($"""<span style="left:{X(atMs):0.##}%">{atMs / 1000} s</span>""");
        }

        html.Add($"</div></div>");
    }

    private Html Area(Curve margin, long fromMs, long toMs)
    {
        int steps = 1 + (int)((toMs - fromMs) * Samples / _endMs);
        IEnumerable<Html> points = Enumerable.Range(0, steps + 1).Select(step => fromMs + ((toMs - fromMs) * step / steps))
            .Select(atMs => Html.Of($" {X(atMs):0.##} {Y(margin.At(atMs)):0}"));
        return $"M{X(fromMs):0.##} 100L{points}V100Z";
    }
}
