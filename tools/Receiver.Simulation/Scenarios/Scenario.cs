using Receiver.Core;
using Receiver.Core.Decrypting;
using Receiver.Core.Following;
using Receiver.Core.Tuning;
using Receiver.Messages.Content;
using Receiver.SampleCipher;
using Receiver.Simulation.Broadcast;

namespace Receiver.Simulation.Scenarios;

/// <summary>A drive: the car's tuners and memory, its route, and what is on air along it.</summary>
internal sealed record Scenario
{
    public string Title { get; init; } = "";

    public DateTimeOffset Start { get; init; } = new(2026, 3, 1, 8, 0, 0, TimeSpan.Zero);

    public required double Seconds { get; init; }

    public int Seed { get; init; } = 1;

    public IReadOnlyList<string> Tuners { get; init; } = ["si4689"];

    /// <summary>The most wanted service.</summary>
    public Memory? Follow { get; init; }

    /// <summary>The further ones, by priority.</summary>
    public IReadOnlyList<Memory> FollowAlso { get; init; } = [];

    /// <summary>Null leaves it to the board, or in a drive means warnings.</summary>
    public Alongside? Alongside { get; init; }

    /// <summary>In the order of time.</summary>
    public IReadOnlyList<PlannedHold> Holds { get; init; } = [];

    public Route? Route { get; init; }

    public required IReadOnlyList<Transmitter> Transmitters { get; init; }

    public IReadOnlyList<PlannedFault> Faults { get; init; } = [];

    /// <summary>Reads the streams that a transmitter encrypts.</summary>
    public static Decryptor CreateDecryptor() => new ToyDecryptor(ushort.MaxValue);

    /// <summary>Tells a receiver the services that it remembers at power-on.</summary>
    public void Remind(TpegReceiver receiver)
    {
        if (Follow != null)
        {
            receiver.Resume(Follow.Sid, Follow.Channel);
        }

        foreach (Memory further in FollowAlso)
        {
            receiver.ResumeAlso(further.Sid, further.Channel);
        }
    }
}

/// <summary>What the receiver remembers at power-on. Without a frequency it scans for the service.</summary>
internal sealed record Memory(int Sid, Bearer Bearer = Bearer.Dab, int FrequencyKHz = 0)
{
    public Channel? Channel => PlannedHold.ChannelOf(Bearer, FrequencyKHz);
}

/// <summary>The host keeps a tuner on a channel from this time on. Without a frequency it lets the tuner go.</summary>
internal sealed record PlannedHold(double Seconds, int Tuner, Bearer Bearer = Bearer.Dab, int FrequencyKHz = 0)
{
    public static Channel? ChannelOf(Bearer bearer, int frequencyKHz)
    {
        var channel = new Channel();
        channel.Set(bearer, frequencyKHz, 0);
        return frequencyKHz == 0 ? null : channel;
    }

    public void Apply(TpegReceiver receiver) =>
        _ = ChannelOf(Bearer, FrequencyKHz) is Channel channel ? receiver.Hold(Tuner, channel) : receiver.Release(Tuner);
}

internal sealed record Route(Curve Latitude, Curve Longitude)
{
    public Position At(long nowMs) => new(Latitude.At(nowMs), Longitude.At(nowMs));
}

internal sealed record PlannedFault(double Seconds, int Tuner, string Name);
