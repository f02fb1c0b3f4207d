namespace Receiver.Recordings.Dab;

/// <summary>Gives ETI frames their times. Each lasts 24 ms, and the FIC or else the container says when that was.</summary>
internal sealed class EnsembleClock
{
    private static readonly TimeSpan FrameTime = TimeSpan.FromMilliseconds(24);
    private static readonly TimeSpan LargestJitter = TimeSpan.FromSeconds(1);

    private DateTime? _startUtc;
    private DateTime? _lastAnnounced;
    private bool _isFromFic;

    /// <summary>The number of the latest frame. Lost frames count too.</summary>
    public long Frame { get; private set; } = -1;

    public void CountFrame(int lostBefore, DateTime? announced, DateTime? arrivedAt)
    {
        Frame += 1 + lostBefore;
        _startUtc ??= arrivedAt - (Frame * FrameTime);

        // The short form has no seconds, so it is exact only when it changes.
        bool isExact = announced != _lastAnnounced && (_lastAnnounced != null || announced is not { Second: 0, Millisecond: 0 });
        _lastAnnounced = announced;
        if (isExact && announced - (Frame * FrameTime) is DateTime start
            && (!_isFromFic || (start - _startUtc!.Value).Duration() > LargestJitter))
        {
            (_startUtc, _isFromFic) = (start, true);
        }
    }

    public RecordingTime TimeOf(long frame) => new(frame * FrameTime, _startUtc + (frame * FrameTime));
}
