using Receiver.Cli.Output;
using Receiver.Maps.Page;
using Receiver.Simulation.Drives;

namespace Receiver.Cli.Report;

/// <summary>A gap or a wait at the start, and the id of its row.</summary>
internal sealed record GapRow(string Id, ServiceAccount Service, ServiceGap Gap)
{
    public string Kind => Gap.IsGap ? "gap" : "start";
}

/// <summary>When the driver missed something, and why: a table for each followed service.</summary>
internal sealed class GapList
{
    private readonly IReadOnlyList<ServiceAccount> _services;
    private readonly int _leftOut;

    public GapList(IReadOnlyList<ServiceAccount> services)
    {
        GapRow[] all =
        [
            .. services.SelectMany(service => service.Spans, (service, gap) => (service, gap))
                .Select((each, index) => new GapRow($"gap-{index}", each.service, each.gap)),
        ];
        Rows = [.. all.OrderByDescending(row => (row.Gap.IsStart, row.Gap.Seconds)).Take(DriveLog.MostRows)
            .OrderBy(row => row.Gap.FromMs)];
        (_services, _leftOut) = (services, all.Length - Rows.Count);
    }

    public IReadOnlyList<GapRow> Rows { get; }

    public GapRow? Longest => Rows.Where(row => row.Gap.IsGap).MaxBy(row => row.Gap.Seconds);

    /// <summary>Without an ideal receiver's store, nothing is known of what was on air, and two columns are left out.</summary>
    public void Write(Html html, StoreComparison? store)
    {
        Html? moreHeads = store == null ? null : Html.Of($"<th>Messages late</th><th>Avoidable?</th>");
        html.Add($"""<h2 id="gaps">Gaps</h2>""");
        foreach (ServiceAccount service in _services)
        {
            html.Add($"""
                <table class="gaps"><caption><b>{GapText.NameOf(service)}</b>: {DriveText.Total([.. service.Gaps])}</caption>
                <thead><tr><th>When</th><th>Why</th><th>Ended by</th>{moreHeads}</tr></thead><tbody>
                """);
            foreach (GapRow row in RowsOf(service))
            {
                WriteRow(html, row, store);
            }

            html.Add($"</tbody></table>");
        }

        if (_leftOut > 0)
        {
            html.Add($"""<p class="note">The {_leftOut} shortest gaps are left out, here and in the chart.</p>""");
        }
    }

    public IEnumerable<GapRow> RowsOf(ServiceAccount service) => Rows.Where(row => ReferenceEquals(row.Service, service));

    private static void WriteRow(Html html, GapRow row, StoreComparison? store)
    {
        ServiceGap gap = row.Gap;
        string ending = gap.EndedBy is Sender sender ? ChannelText.NameOf(sender) : "the end of the drive";
        string length = gap.IsGap ? $"{gap.Seconds:0.0} s" : $"{gap.Seconds:0.0} s at the start";
        html.Add($"""
            <tr id="{row.Id}" class="{row.Kind}"><td class="when"><b>{length}</b>
            <span>{gap.FromMs / 1000.0:0.0} to {gap.ToMs / 1000.0:0.0} s</span></td>
            <td class="why">{Html.Paragraph("left", GapText.Leaving(gap))}{gap.Parts.Select(part => Describe(part, gap))}</td>
            <td class="ended-by" data-head="Ended by">{ending}</td>
            """);
        if (store != null)
        {
            html.Add($"""
                <td class="late" data-head="Messages late">{GapText.LateMessages(gap, row.Service, store)}</td>
                <td class="avoidable" data-head="Avoidable?">{GapText.Avoidable(gap) ?? "Not known"}</td>
                """);
        }

        html.Add($"</tr>");
    }

    private static Html? Describe(GapPart part, ServiceGap gap)
    {
        const int ShortestShownMs = 50;
        bool isMain = part == gap.Main;
        return part.Ms < ShortestShownMs && !isMain ? null : Html.Of($"""
            <p class="{(isMain ? "part main" : "part")}"><span>{part.Ms / 1000.0:0.0} s</span> <span>{GapText.Of(part)}</span></p>
            """);
    }
}
