using Receiver.Core.Tuning;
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

    public Memory? Follow { get; init; }

    public Route? Route { get; init; }

    public required IReadOnlyList<Transmitter> Transmitters { get; init; }

    public IReadOnlyList<PlannedFault> Faults { get; init; } = [];
}

/// <summary>What the receiver remembers at power-on. Without a frequency it scans for the service.</summary>
internal sealed record Memory(int Sid, Bearer Bearer = Bearer.Dab, int FrequencyKHz = 0);

internal sealed record Route(Curve Latitude, Curve Longitude);

internal sealed record PlannedFault(double Seconds, int Tuner, string Name);
