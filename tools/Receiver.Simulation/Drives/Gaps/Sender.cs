using Receiver.Core.Tuning;
using Receiver.Simulation.Broadcast;

namespace Receiver.Simulation.Drives;

/// <summary>A channel, and the transmitter that is meant by it. Only a simulation knows its transmitters.</summary>
internal readonly record struct Sender(Bearer Bearer, int FrequencyKHz, Transmitter? Transmitter = null)
{
    public static Sender Of(Transmitter transmitter) => new(transmitter.Bearer, transmitter.FrequencyKHz, transmitter);

    /// <summary>Of several on the channel, the one with the identity that is expected there, and then the strongest.</summary>
    public static Sender Expected(Channel channel, Air? air)
    {
        var place = new Sender(channel.Bearer, channel.FrequencyKHz);
        return place with
        {
            Transmitter = air?.Transmitters.Where(place.IsChannelOf)
                .MaxBy(one => (!channel.Contradicts(IdentityOf(one)), one.Margin.At(air.NowMs))),
        };
    }

    public bool IsChannelOf(Transmitter transmitter) => transmitter.Bearer == Bearer && transmitter.FrequencyKHz == FrequencyKHz;

    private static uint IdentityOf(Transmitter transmitter) => transmitter.Bearer switch
    {
        Bearer.Dab => (uint)((transmitter.Ecc << 16) | transmitter.Eid),
        Bearer.Darc => (uint)((transmitter.Ecc << 16) | transmitter.ServiceId),
        _ => transmitter.StationId,
    };
}
