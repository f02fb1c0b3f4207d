namespace Receiver.Messages.Content;

/// <summary>Time that is lost on a stretch of the user's route, which is given in metres from its start.</summary>
internal readonly record struct RouteDelay(double StartMetres, double EndMetres, double Seconds);

/// <summary>Where a message lies on the user's route, in metres from its start, and the time that it costs there.</summary>
internal sealed record RoutePassage(double StartMetres, IReadOnlyList<RouteDelay> Delays, bool IsFlow)
{
    public int DelaySeconds => (int)Math.Min(Delays.Sum(delay => delay.Seconds), 1e9);

    public override string ToString() =>
        StartMetres < 1 ? "at the start of the route" : $"{Phrases.Distance((long)StartMetres)} along the route";
}
