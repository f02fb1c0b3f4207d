using Receiver.Recordings.Logs;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Scenarios;

namespace Receiver.Simulation.Replays;

/// <summary>Where the car went, by the positions in a log.</summary>
internal sealed class LoggedTrack
{
    private const double EverySeconds = 2;

    public List<(double Seconds, double Latitude, double Longitude)> Points { get; } = [];

    public void Take(LoggedCall call)
    {
        double seconds = call.AtMs / 1000.0;
        if (call.Inputs.Position is ( >= -90_000_000 and <= 90_000_000, >= -180_000_000 and <= 180_000_000) position
            && (Points.Count == 0 || seconds - Points[^1].Seconds >= EverySeconds))
        {
            Points.Add((seconds, position.Latitude / 1e6, position.Longitude / 1e6));
        }
    }

    public Route? ToRoute() => Points.Count == 0 ? null : new Route(
        new Curve([.. Points.Select(point => (point.Seconds, point.Latitude))]),
        new Curve([.. Points.Select(point => (point.Seconds, point.Longitude))]));
}
