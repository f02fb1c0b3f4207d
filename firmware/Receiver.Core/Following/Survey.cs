namespace Receiver.Core.Following;

/// <summary>A scan that only lists what is on air, with every tuner.</summary>
internal sealed class Survey(Source[] sources, Scanner[] scanners, StationList stations, Surroundings surroundings)
{
    private const int QuietMs = 10000;

    private bool _whole;

    public bool IsRunning { get; private set; }

    public long StartedAtMs { get; private set; }

    /// <summary>Unless <paramref name="whole"/>, the first band that has a service ends it.</summary>
    public void Start(bool whole)
    {
        IsRunning = true;
        StartedAtMs = Numbers.Later(surroundings.NowMs, 1);
        _whole = whole;
        for (int i = 0; i < sources.Length; i++)
        {
            sources[i].Release();
            scanners[i].Restart();
        }
    }

    public void Cancel() => IsRunning = false;

    public void Step()
    {
        bool busy = false;
        for (int i = 0; i < sources.Length; i++)
        {
            Source source = sources[i];
            Scanner scanner = scanners[i];
            if (source.Phase == SourcePhase.Trying && source.CheckAttempt() == Reason.None)
            {
                busy = true;
                continue;
            }

            source.Release();
            int bandsDone = scanner.BandsDone;
            if (source.Tuner.State != Tuning.TunerState.Faulted && scanner.Passes == 0 && scanner.Next(Scanner.AllBearers)
                && scanner.Passes == 0)
            {
                source.Try(scanner.Channel, null, 0);
                source.Attempt.QuietMs = QuietMs;
                busy = true;
            }

            if (!_whole && scanner.BandsDone != bandsDone && stations.Best(StartedAtMs) != null)
            {
                IsRunning = false;
            }
        }

        IsRunning &= busy;
    }
}
