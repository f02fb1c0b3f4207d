using Receiver.Core.Tuning;
using Receiver.Hal.Dab.Tuning;
using Receiver.IO.Files;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Scenarios;

namespace Receiver.Simulation.Signals;

/// <summary>Makes a test signal of what a scenario's transmitter sends to the chip models.</summary>
internal static class TransmitterSignal
{
    // Scenarios of version 1 may list FM frequencies on any bearer.
    private const int HighestFmKHz = 108_000;

    /// <summary>The DAB transmitter of this name, or else the first on this block, such as "5C".</summary>
    public static Transmitter Find(Scenario scenario, string scenarioName, string wanted)
    {
        Transmitter[] dab = [.. scenario.Transmitters.Where(transmitter => transmitter.Bearer == Bearer.Dab)];
        int block = DabBlocks.Named(wanted);
        string names = dab.Length == 0 ? "none" : string.Join(", ", dab.Select(transmitter => transmitter.Name));
        return dab.FirstOrDefault(transmitter => transmitter.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase))
            ?? dab.FirstOrDefault(transmitter => block != DabBlocks.None && DabBlocks.IndexOf(transmitter.FrequencyKHz) == block)
            ?? throw new InputException(block == DabBlocks.None
                ? $"{scenarioName}: has no DAB transmitter \"{wanted}\"; it has {names}"
                : $"{scenarioName}: has no transmitter on block {wanted}");
    }

    /// <summary>The other services that the models list beside TPEG have no real content, and are left out.</summary>
    public static Signal Of(Transmitter transmitter, PacketMode packets) => new(
        transmitter.Name, transmitter.Ecc, transmitter.Eid, packets,
        [.. transmitter.ServicesAt(0).Except(transmitter.OtherServices).Select(one => ServiceOf(one, transmitter, packets))])
    {
        AlternativesKHz = [.. transmitter.AlternativesKHz.Where(kHz => kHz > HighestFmKHz)],
        OtherEnsembles = transmitter.OtherEnsembles,
    };

    private static SignalService ServiceOf(DabService service, Transmitter transmitter, PacketMode packets) =>
        new(service.ServiceId, service.Label, KbpsFor(service.Feed!, packets), Groups(service.Feed!, transmitter))
        {
            UserApplication = service.UserApplication,
            Wrapping = service.Wrapping,
        };

    // A scenario's rate is that of the bare stream, so packets and FEC may need a larger sub-channel to keep up with it.
    private static int KbpsFor(Feed feed, PacketMode packets)
    {
        int kbps = PacketMode.SubChannelKbps(feed.Kbps);
        double loopMs = feed.Bytes.Length * 8 / feed.Kbps;
        while (kbps <= Multiplexer.MostKbps
            && feed.Groups.Sum(group => packets.MsToSend(group.End.Value - group.Start.Value, kbps)) > loopMs)
        {
            kbps += 8;
        }

        return kbps;
    }

    private static IEnumerable<TimedData> Groups(Feed feed, Transmitter transmitter)
    {
        var cursor = new GroupCursor(feed, 0);
        while (feed.Groups.Length > 0)
        {
            long endMs = cursor.NextArrivalMs;
            byte[] data = cursor.Take();
            yield return new TimedData(endMs - feed.TimeOfMs(data.Length), transmitter.IsSilentAt(endMs) ? [] : data);
        }
    }
}
