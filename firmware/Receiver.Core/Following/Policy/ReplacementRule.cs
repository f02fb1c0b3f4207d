using static Receiver.Core.Following.Thresholds;

namespace Receiver.Core.Following;

/// <summary>Says when the followed service is gone for good, and which other is on air.</summary>
internal sealed class ReplacementRule(Knowledge known)
{
    private long _outageAtMs;
    private long _otherSinceMs;

    /// <summary>The station to take or offer now. Each is named once in an outage, with a pause before the next.</summary>
    public Station? Check()
    {
        Situation situation = known.Situation;
        if (situation.DataAtMs != _outageAtMs)
        {
            _outageAtMs = situation.DataAtMs;
            _otherSinceMs = 0;
        }

        if (situation.Active != null || known.NowMs - _outageAtMs < GoneMs - LastChanceMs)
        {
            return null;
        }

        long heardSinceMs = Numbers.Later(_outageAtMs + 1, known.NowMs - StationMemoryMs);
        Station? other = known.Stations.Best(heardSinceMs, _outageAtMs, situation.Home);
        if (other == null || other.Worth == 0 || IsAnyTunerHopeful())
        {
            _otherSinceMs = 0;
            return null;
        }

        if (_otherSinceMs == 0)
        {
            _otherSinceMs = known.NowMs;
        }

        if (known.NowMs - _otherSinceMs < LastChanceMs)
        {
            return null;
        }

        _otherSinceMs = 0;
        return other;
    }

    private bool IsAnyTunerHopeful()
    {
        bool hopeful = false;
        for (int i = 0; i < known.Tuners.Length; i++)
        {
            hopeful |= known.Tuners[i].HasService && known.Tuners[i].Candidate!.Refusal != Refusal.WrongContent;
        }

        return hopeful;
    }
}
