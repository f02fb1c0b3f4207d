using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>
/// Chooses a service where the user has left that to the receiver, and offers one where the user's choice fails.
/// </summary>
internal sealed class Chooser(Subscription subscription, AirNotes air, Reporter reporter)
{
    private readonly Situation _situation = subscription.Situation;
    private long _outageAtMs;
    private long _otherSinceMs;

    /// <summary>
    /// The station to follow from now on, if there is one. Services that other subscriptions follow are left out.
    /// </summary>
    public Station? Check(SubscriptionList all)
    {
        Choice choice = subscription.Wanted.Choice;
        if (subscription.Wanted.IsUnchosen)
        {
            Station? first = Best(all, _situation.SinceMs, false);
            return first != null
                && ChoiceRule.TakesFirst(first, HasPassed(first.Channel.Bearer), IsAnyOtherStreamUndecided(first)) ? first : null;
        }

        Station? other = CheckGone(all);
        Reason reason = Reason.ServiceGone;
        if (other == null)
        {
            other = Best(all, air.NowMs - ChoiceRule.JustHeardMs, true);
            reason = Reason.CoversTheCar;
            if (other == null || !ChoiceRule.IsWorthAChange(other, _situation))
            {
                return null;
            }

            if (choice == Choice.Channel && subscription.Channel != null && other.Channel.IsSamePlace(subscription.Channel))
            {
                return other;
            }
        }

        if (choice == Choice.Scan)
        {
            return other;
        }

        if (reason == Reason.ServiceGone || ChoiceRule.OffersForCoverage(other, _situation))
        {
            other.OfferedAtMs = air.NowMs;
            reporter.Report(DecisionKind.Offered, reason, subscription.Receptions.At(0).Visit, other.Channel, other.Sid);
        }

        return null;
    }

    // Each station is named once in an outage, with a pause before the next.
    private Station? CheckGone(SubscriptionList all)
    {
        if (_situation.DataAtMs != _outageAtMs)
        {
            _outageAtMs = _situation.DataAtMs;
            _otherSinceMs = 0;
        }

        Station? other = ChoiceRule.MayBeGone(_situation) && !IsAnyTunerHopeful()
            ? Best(all, Numbers.Later(_outageAtMs + 1, air.NowMs - ChoiceRule.StationMemoryMs), false)
            : null;
        other = other != null && ChoiceRule.MayReplace(other, subscription.Wanted) ? other : null;
        if (other == null || _otherSinceMs == 0)
        {
            _otherSinceMs = other == null ? 0 : air.NowMs;
        }

        if (other == null || air.NowMs - _otherSinceMs < ChoiceRule.LastChanceMs)
        {
            return null;
        }

        _otherSinceMs = 0;
        return other;
    }

    private bool IsAnyOtherStreamUndecided(Station station)
    {
        bool found = false;
        for (int i = 0; i < air.Channels.Count; i++)
        {
            ChannelNote note = air.Channels.At(i);
            found |= note.IsUndecided && air.NowMs - note.RefusedAtMs < Figures.LongestTablesMs
                && air.Stations.Find(note.Channel, station.Sid) == null;
        }

        return found;
    }

    private bool IsAnyTunerHopeful()
    {
        bool isHopeful = false;
        for (int i = 0; i < subscription.Receptions.Count; i++)
        {
            Reception reception = subscription.Receptions.At(i);
            isHopeful |= reception.HasService && reception.Candidate!.Refusal != Refusal.WrongContent;
        }

        return isHopeful;
    }

    // A pass is over only when no tuner is still listening to one of its stations, and a held tuner makes none.
    private bool HasPassed(Bearer band)
    {
        if (!subscription.Receptions.OtherReaches(band, null))
        {
            return _situation.OutageMs >= RevisitRule.FirstCycleMs;
        }

        bool hasPassed = air.Bands.PassedAtMs(band) > _situation.SinceMs;
        for (int i = 0; i < subscription.Receptions.Count; i++)
        {
            Reception reception = subscription.Receptions.At(i);
            hasPassed &= !reception.Steers || reception.Visit.Channel.Bearer != band
                || reception.Visit.TunedAtMs >= air.Bands.PassedAtMs(band);
        }

        return hasPassed;
    }

    private Station? Best(SubscriptionList all, long heardSinceMs, bool onlyStrangers)
    {
        Candidate? home = _situation.Home;
        Station? best = null;
        int bestRank = -1;
        for (int i = 0; i < air.Stations.Count; i++)
        {
            Station station = air.Stations.At(i);
            bool hasHomeSid = home != null && station.Sid == home.Sid;
            bool isOurs = onlyStrangers ? subscription.Knows(station.Sid)
                : hasHomeSid && station.Channel.IsSamePlace(home!.Channel);
            int rank = ChoiceRule.Rank(station, hasHomeSid);
            if (station.SeenAtMs >= Numbers.Later(heardSinceMs, 1) && station.OfferedAtMs <= _situation.DataAtMs && !isOurs
                && rank > bestRank && (station.Sid == subscription.Sid || all.IndexOf(station.Sid) < 0))
            {
                best = station;
                bestRank = rank;
            }
        }

        return best;
    }
}
