using Receiver.Messages.Content;

namespace Receiver.Maps;

/// <summary>One scale for TEC and TFP: 0 unknown, 1 free, 2 heavy, 3 slow, 4 queuing, 5 stationary, 6 closed.</summary>
internal static class FlowLevel
{
    public static int Of(TrafficEvent traffic) => traffic.Effect is { Value: >= 2 and <= 7 } effect ? effect.Value - 1 : 0;

    // The three low bits of tfp003 are the level, and the others its tendency. A code beyond the table says nothing.
    public static int Of(FlowSection section) =>
        section.LevelOfService is { Value: < 48 } level && (level.Value & 7) < 7 ? level.Value & 7 : 0;
}
