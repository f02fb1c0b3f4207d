using Receiver.Maps.Placing;
using Receiver.Maps.Traff;
using Receiver.Messages.Content;

namespace Receiver.Maps.Page;

/// <summary>How a message stands out on the page.</summary>
/// <param name="Tone">Its colour, a variable of map.css.</param>
/// <param name="Rank">A higher one comes first in the list, and its marker lies on top.</param>
/// <param name="Symbol">What its marker shows. A line that says nothing but how traffic flows needs none.</param>
internal sealed record Look(string Tone, int Rank, string? Symbol)
{
    private const int Closed = 6;
    private const int Full = 1;
    private const int WrongWayDriver = 14;
    private const int MostDanger = 3;

    private const int RankOfWarnings = 60;
    private const int RankOfDangers = 50;
    private const int RankOfEvents = 40;
    private const int RankOfJams = 30;
    private const int RankOfParking = 22;
    private const int RankOfFreeFlow = 21;
    private const int RankOfUnknownFlow = 20;

    public static Look Of(MessageContent content) => content.State switch
    {
        MessageState.InForce => InForce(content),
        MessageState.Planned => new("planned", 10, InForce(content).Symbol ?? "!"),
        MessageState.Closed => new("ended", 3, "P closed"),
        MessageState.Test => new("ended", 1, "test"),
        _ => new("ended", 2, "✓"),
    };

    /// <summary>A message's line shows how traffic flows, whatever its marker shows.</summary>
    public string ToneOfLine(MessageContent content) =>
        content is TrafficEvent traffic && content.State == MessageState.InForce && LevelOf(traffic) is > 1 and int level
            ? $"level{level}"
            : Tone;

    public string ToneOf(FlowSection section, MessageContent flow) => flow.State != MessageState.InForce ? Tone
        : section.LevelOfService?.Value is null or 0 ? "unknown"
        : $"level{LevelOf(section, flow)}";

    private static Look InForce(MessageContent content) => content switch
    {
        // Table eaw004 runs from 1, extreme, to 4, minor.
        Warning warning =>
            new("warning", RankOfWarnings + (warning.Severity?.Value is >= 1 and <= 4 and int at ? 4 - at : 1), "!"),
        TrafficEvent traffic when DangerOf(traffic) is > 0 and int danger => new("danger", RankOfDangers + danger, "!!"),
        TrafficEvent traffic => OfEvent(traffic, LevelOf(traffic)),
        TrafficFlow flow => OfFlow(flow, flow.Present.Select(section => LevelOf(section, flow)).DefaultIfEmpty().Max()),
        ParkingSite site when site.FillState?.Value == Full || site.AvailableSpaces == 0 => new("full", RankOfParking, "P full"),
        _ => new("parking", RankOfParking, Phrases.Join(" ", "P", Phrases.Say("", (content as ParkingSite)?.AvailableSpaces))),
    };

    private static Look OfEvent(TrafficEvent traffic, int level) => new(
        $"level{level}", RankOfEvents + level, level == Closed ? "–" : level == 0 || traffic.Causes.Count > 0 ? "!" : null);

    private static Look OfFlow(TrafficFlow flow, int level) =>
        flow.Present.All(section => section.LevelOfService?.Value is null or 0)
            ? new("unknown", RankOfUnknownFlow, null)
            : new($"level{level}", level > 1 ? RankOfJams + level : RankOfFreeFlow, null);

    // Table tec003 starts with 1, informative.
    private static int DangerOf(TrafficEvent traffic) => traffic.Causes.Select(cause => cause switch
    {
        { MainCause.Value: WrongWayDriver } => MostDanger,
        { WarningLevel.Value: > 1 and <= MostDanger + 1 and int level } => level - 1,
        _ => 0,
    }).DefaultIfEmpty().Max();

    // What holds for only some vehicles, lanes or side roads does not colour the road.
    private static int LevelOf(TrafficEvent traffic) =>
        TraffEvents.IsForAllVehicles(traffic.Event) && !traffic.Location.IsBesideTheRoad ? FlowLevel.Of(traffic) : 0;

    private static int LevelOf(FlowSection section, MessageContent flow) =>
        TraffEvents.IsForAll(section) && FlowStretches.RampsOf(section) == Ramps.None && !flow.Location.IsBesideTheRoad
            ? FlowLevel.Of(section)
            : 0;
}
