namespace Receiver.Messages.Content;

/// <summary>Where a message lies on the user's route, in metres from its start, and the time that it costs there.</summary>
internal sealed record RoutePassage(double StartMetres, double EndMetres, int DelaySeconds, bool IsFlow)
{
    public override string ToString() =>
        StartMetres < 1 ? "at the start of the route" : $"{Phrases.Distance((long)StartMetres)} along the route";
}
