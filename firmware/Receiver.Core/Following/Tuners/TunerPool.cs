using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>Owns the tuners. It gives each to the subscription that may steer it, and carries out that one's plans.</summary>
internal sealed class TunerPool(Source[] sources, SubscriptionList subscriptions, Bystanders bystanders)
{
    public int Count => sources.Length;

    public Source At(int index) => sources[index];

    /// <summary>Lets every subscription review every tuner.</summary>
    public void Review(bool isSecondTick)
    {
        for (int i = 0; i < sources.Length; i++)
        {
            for (int rank = 0; rank < subscriptions.Count; rank++)
            {
                Review(sources[i], subscriptions.At(rank), isSecondTick);
            }

            if (sources[i].Visit.IsHeld)
            {
                KeepHeld(sources[i]);
            }
        }
    }

    /// <summary>Decides who steers each tuner. Spare ones go to the most wanted service.</summary>
    public void Allot(bool isAllForFirst)
    {
        Subscription first = subscriptions.First;
        for (int rank = subscriptions.Count - 1; rank >= 0 && !isAllForFirst; rank--)
        {
            first = TunerRule.StandsBack(subscriptions.At(rank).Situation) ? first : subscriptions.At(rank);
        }

        for (int i = 0; i < sources.Length; i++)
        {
            Visit visit = sources[i].Visit;
            Give(visit, visit.IsHeld ? null : isAllForFirst ? first : Keeper(visit) ?? first);
        }

        for (int rank = 0; rank < subscriptions.Count && subscriptions.Count > 1 && !isAllForFirst; rank++)
        {
            if (TunerRule.NeedsTuner(subscriptions.At(rank).Situation))
            {
                Supply(rank);
            }
        }
    }

    /// <summary>Sends each tuner on whose visit is over. All other subscriptions listen wherever it is.</summary>
    public void Dispatch(Survey survey)
    {
        for (int i = 0; i < sources.Length; i++)
        {
            Visit visit = sources[i].Visit;
            int rank = subscriptions.RankOfSteering(visit);
            if (rank >= 0 && subscriptions.At(rank).On(visit).State == SourceState.Free
                && visit.Tuner.State != TunerState.Faulted)
            {
                Dispatch(sources[i], subscriptions.At(rank), survey);
            }

            bool isTunedAnyway = visit.IsHeld;
            for (rank = 0; rank < subscriptions.Count; rank++)
            {
                Reception reception = subscriptions.At(rank).On(visit);
                if (!reception.Steers && reception.State == SourceState.Free)
                {
                    reception.Listen(null);
                }

                reception.IsTunedAnyway = isTunedAnyway;
                isTunedAnyway |= reception.Delivers;
            }
        }
    }

    /// <summary>Lets a subscription take the service that it has just chosen from a tuner that is there already.</summary>
    public void Join(Subscription subscription, Candidate candidate)
    {
        for (int i = 0; i < sources.Length; i++)
        {
            if (sources[i].IsAt(candidate.Channel) && sources[i].Visit.Tuner.State == TunerState.Receiving)
            {
                subscription.On(sources[i].Visit).Listen(candidate);
                subscription.Intake.TakeFrame(sources[i], candidate.Sid);
                return;
            }
        }
    }

    public void Hold(int index, Channel channel)
    {
        Source source = sources[index];
        source.Visit.IsHeld = true;
        Give(source.Visit, null);
        Send(source, channel, true, 0, Reason.TunerHeld);
    }

    public void Release(int index)
    {
        sources[index].Visit.IsHeld = false;
        bystanders.EndGuest(sources[index].Visit, Reason.Requested);
    }

    /// <summary>Stops every tuner but those that the host holds.</summary>
    public void Stop()
    {
        for (int i = 0; i < sources.Length; i++)
        {
            bystanders.EndGuest(sources[i].Visit, Reason.Requested);
            if (!sources[i].Visit.IsHeld)
            {
                sources[i].Stop();
            }
        }
    }

    // Whether it has something to try on that bearer, and no tuner for it but this one.
    private static bool Lacks(Subscription subscription, Bearer bearer, Reception? without) =>
        subscription.Candidates.HasWorkIn(bearer, TunerRule.TriedSinceMs(subscription.Situation))
        && !subscription.Receptions.OtherReaches(bearer, without);

    private static bool CanSpare(Subscription owner, Reception steered)
    {
        bool isNeeded = !owner.Receptions.OtherReaches(Bearer.None, steered);
        for (Bearer bearer = Bearer.Dab; bearer <= Bearer.Url; bearer++)
        {
            isNeeded |= steered.Tuner.Supports(bearer) && Lacks(owner, bearer, steered);
        }

        return !isNeeded || !TunerRule.NeedsTuner(owner.Situation);
    }

    private void Review(Source source, Subscription subscription, bool isSecondTick)
    {
        Reception reception = subscription.On(source.Visit);
        Refusal refusal = subscription.Steering.Review(reception, isSecondTick);

        // A service that comes first and has just been found in this stream keeps it, and gets the tuner.
        if (refusal == Refusal.None || IsNeededAbove(source.Visit, subscription))
        {
            return;
        }

        uint identity = source.Visit.Tuner.Identity;
        Candidate? tried = reception.Candidate;
        if (!source.Visit.IsInternet && source.BeginNextStream(refusal))
        {
            Vacate(source.Visit, Reason.TunerNeeded);
            reception.Listen(tried);
        }
        else
        {
            subscription.Steering.EndTry(reception, refusal, identity);

            // A driver may close the last stream when it is asked for the next, and so end another service there.
            if (source.Visit.Tuner.State == TunerState.NoService)
            {
                Vacate(source.Visit, Reason.TunerNeeded);
            }
        }
    }

    private bool IsNeededAbove(Visit visit, Subscription steering)
    {
        for (int rank = 0; subscriptions.At(rank) != steering; rank++)
        {
            if (subscriptions.At(rank).DependsOn(visit))
            {
                return true;
            }
        }

        return false;
    }

    // A held tuner is tuned only to bring it back after a fault. There is no way back from the channel's next stream, so it
    // leaves only one whose services have all had their turn and were of no use. One that is silent may come to life.
    private void KeepHeld(Source source)
    {
        Visit visit = source.Visit;
        if (visit.Tuner.State == TunerState.Idle)
        {
            source.BeginVisit(visit.Channel, true, 0);
        }
        else if (subscriptions.HaveServiceOn(visit))
        {
            visit.WasOfUse = true;
            bystanders.EndGuest(visit, Reason.BetterService);
        }
        else if (bystanders.GuestOf(visit) != StreamListener.NoSid)
        {
            visit.WasOfUse = true;
        }
        else if (!visit.WasOfUse && visit.HasServices && visit.UndescribedSid == StreamListener.NoSid
            && Numbers.Min(visit.OpenMs, Numbers.Span(visit.ServicesAtMs, visit.NowMs)) >= Figures.LongestCycleMs)
        {
            source.BeginNextStream(Refusal.None);
        }
    }

    private void Dispatch(Source source, Subscription subscription, Survey survey)
    {
        SearchPlan? plan = survey.IsRunning ? null : subscription.Steering.Plan(source.Visit);
        Channel? channel = survey.IsRunning ? survey.Next(source.Visit.Tuner) : plan?.Channel;
        if (channel != null)
        {
            Reception reception = subscription.On(source.Visit);
            Candidate? candidate = plan?.Candidate;
            Send(source, channel, candidate != null, plan == null ? RevisitRule.FirstCycleMs : plan.DwellMs, Reason.TunerNeeded);
            reception.Listen(candidate);
            subscription.Steering.ReportVisit(reception);
        }
        else if (source.Visit.IsInternet)
        {
            source.Stop();
        }
    }

    private void Send(Source source, Channel channel, bool isExpected, int dwellMs, Reason reason)
    {
        if (!source.IsAt(channel))
        {
            Vacate(source.Visit, reason);
        }

        source.BeginVisit(channel, isExpected, dwellMs);
    }

    private void Vacate(Visit visit, Reason reason)
    {
        bystanders.EndGuest(visit, reason);
        for (int rank = 0; rank < subscriptions.Count; rank++)
        {
            Subscription subscription = subscriptions.At(rank);
            if (subscription.On(visit).Delivers)
            {
                subscription.Delivery.Stop(reason);
            }

            subscription.On(visit).Release();
        }
    }

    // The first that has the service there and nowhere better, or else the one whose visit is not over.
    private Subscription? Keeper(Visit visit)
    {
        Subscription? visiting = null;
        for (int rank = 0; rank < subscriptions.Count; rank++)
        {
            Subscription subscription = subscriptions.At(rank);
            Reception reception = subscription.On(visit);
            if (subscription.DependsOn(visit))
            {
                return visiting ?? subscription;
            }

            // A further service that delivers elsewhere gives its spare tuner back.
            bool isSpare = rank > 0 && subscription.Situation.Active != null && !TunerRule.NeedsTuner(subscription.Situation);
            if (reception.Steers && reception.State != SourceState.Free && !isSpare)
            {
                visiting = subscription;
            }
        }

        return visiting;
    }

    // A subscription gets a tuner for each bearer on which it has a place to try, and in any case one that can scan.
    private void Supply(int rank)
    {
        Subscription subscription = subscriptions.At(rank);
        for (Bearer bearer = Bearer.Dab; bearer <= Bearer.Url; bearer++)
        {
            if (Lacks(subscription, bearer, null)
                && !(subscription.Situation.Goal == Goal.FullerSource && subscription.Receptions.OtherReaches(Bearer.None, null)))
            {
                Take(rank, bearer);
            }
        }

        for (Bearer band = BandPlan.FirstBand; BandPlan.IsBand(band); band++)
        {
            if (!subscription.Receptions.OtherReaches(Bearer.None, null))
            {
                Take(rank, band);
            }
        }
    }

    private void Take(int rank, Bearer bearer)
    {
        Visit? cheapest = null;
        int leastPrice = TunerRule.Never;
        Subscription taker = subscriptions.At(rank);
        bool mayInterrupt = TunerRule.MayInterrupt(taker.Situation, taker.Receptions.OtherReaches(Bearer.None, null));
        for (int i = 0; i < sources.Length; i++)
        {
            Visit visit = sources[i].Visit;
            int ownerRank = subscriptions.RankOfSteering(visit);
            if (ownerRank < 0 || !visit.Tuner.Supports(bearer) || visit.Tuner.State == TunerState.Faulted)
            {
                continue;
            }

            Subscription owner = subscriptions.At(ownerRank);
            Reception steered = owner.On(visit);
            int price = TunerRule.Price(steered, CanSpare(owner, steered), ownerRank - rank, mayInterrupt);
            if (price < leastPrice)
            {
                cheapest = visit;
                leastPrice = price;
            }
        }

        if (cheapest != null)
        {
            Give(cheapest, taker);
        }
    }

    private void Give(Visit visit, Subscription? steering)
    {
        for (int rank = 0; rank < subscriptions.Count; rank++)
        {
            Reception reception = subscriptions.At(rank).On(visit);
            bool steers = subscriptions.At(rank) == steering;

            // Where the tuner happens to be is no plan of the new one's.
            if (steers && !reception.Steers && !reception.HasService)
            {
                reception.Release();
            }

            reception.Steers = steers;
        }
    }
}
