using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>
/// Says where one tuner goes for a subscription whenever it is free: to the untried candidates, then through the bands and back
/// to them.
/// </summary>
internal sealed class SearchPlan(Subscription subscription, AirNotes air, Reception reception)
{
    // Long enough to outweigh two changes of the chip's image, and short enough for the return to the last bearer.
    private const int TurnMs = 10000;

    private readonly Situation _situation = subscription.Situation;
    private readonly CandidateList _candidates = subscription.Candidates;
    private readonly int[] _passes = new int[BandPlan.BandLimit];
    private readonly int[] _passBegins = new int[BandPlan.BandLimit];
    private Bearer _band;
    private long _turnAtMs;
    private int _revisits;
    private ChannelNote? _revisited;
    private long _searchAtMs = -1;
    private bool _hasDwelt;

    /// <summary>Null for a step of the scan.</summary>
    public Candidate? Candidate { get; private set; }

    public Channel Channel { get; private set; } = reception.Visit.Channel;

    public int DwellMs { get; private set; }

    /// <summary>Whether the last source's band has had its turn in this search.</summary>
    public bool HasPassed { get; private set; }

    /// <summary>Whether a visit waits for the GST1 of a service that is not yet described, to learn what that is worth.</summary>
    public bool WaitsForTables => RevisitRule.WantsWorths(subscription.Wanted, _situation);

    /// <summary>The note on the channel, unless it says nothing about this subscription's service.</summary>
    public ChannelNote? NoteOn(Channel channel)
    {
        ChannelNote? note = air.Channels.Find(channel);
        if (note == null || note.Refusal == Refusal.None)
        {
            return null;
        }

        if (note.Sid != StreamListener.NoSid)
        {
            return subscription.Knows(note.Sid) ? note : null;
        }

        // Another subscription may have left while ours was still waiting for its tables.
        for (int i = 0; i < air.Stations.Count && note.Refusal is Refusal.ServiceAbsent or Refusal.NoTables; i++)
        {
            Station station = air.Stations.At(i);
            if (station.SeenAtMs > note.RefusedAtMs - Figures.LongestCycleMs && station.Sid == subscription.Sid
                && station.Channel.IsSamePlace(channel))
            {
                return null;
            }
        }

        return note;
    }

    /// <summary>How long the present visit listens to a stream of strangers.</summary>
    public int ListenMs => RevisitRule.ListenMs(reception, _situation, (WaitsForTables && !CouldChoose) || HearsCompanion());

    // A usable service with a weak signal waits for the end of the pass, so that pass does not linger.
    private bool CouldChoose =>
        subscription.Wanted.IsUnchosen && air.Stations.HasBetter(WorthScale.Usable - 1, StreamListener.NoSid);

    // Where the receiver's own choice gives the driver nothing, a longer look costs nothing. Such looks count as one search.
    private bool LooksInAllBands => _situation.Goal == Goal.FullerSource && subscription.Wanted.Choice == Choice.Scan
        && _situation.ServiceWorth < WorthScale.Usable;

    /// <summary>False if there is nothing to do now.</summary>
    public bool Choose()
    {
        NoteNewSearch();
        bool hasScanned = Candidate == null;
        Candidate = null;
        if (reception.Tuner.Supports(Bearer.Url) && !CandidateRule.MayUseInternet(_situation))
        {
            return false;
        }

        if (!(_situation.Goal == Goal.FullerSource ? ChooseInLook() : ChooseInSearch(hasScanned)))
        {
            return false;
        }

        ChannelNote? note = NoteOn(Channel);
        DwellMs = note != null && MayDwell(note) ? RevisitRule.DwellMs(note, _situation) : 0;
        _hasDwelt |= DwellMs > 0 && note!.IsUndecided;
        return true;
    }

    // Services that share one stream tend to share the next transmitter's too.
    private bool HearsCompanion()
    {
        bool found = false;
        for (int i = 0; _situation.Home != null && !found && i < air.Stations.Count; i++)
        {
            Station station = air.Stations.At(i);
            found = station.SeenAtMs >= reception.Visit.OpenedAtMs && station.Channel.IsSamePlace(reception.Visit.Channel)
                && air.Stations.Find(_situation.Home.Channel, station.Sid) != null;
        }

        return found;
    }

    private void NoteNewSearch()
    {
        long searchAtMs = _situation.Active != null ? _searchAtMs : Numbers.Later(_situation.SinceMs, _situation.LeftAtMs);
        if (searchAtMs != _searchAtMs)
        {
            _searchAtMs = searchAtMs;
            HasPassed = false;
            _hasDwelt = false;
            for (Bearer band = BandPlan.FirstBand; BandPlan.IsBand(band); band++)
            {
                _passes[(int)band] = 0;
                _passBegins[(int)band] = air.Scan.StepsIn(band);
            }

            BeginTurn();
        }
    }

    private bool ChooseInSearch(bool hasScanned)
    {
        bool mayScan = MayScan();
        if (_band == Bearer.None || (mayScan && air.NowMs - _turnAtMs >= TurnMs))
        {
            EndTurn();
        }

        // Retries and the scan take turns, so that neither starves the other.
        Candidate? next = subscription.Ranking.Best(reception, mayScan ? _band : Bearer.None);
        bool goesFirst = next != null && (hasScanned || CandidateRule.GoesBeforeScan(next, _situation));
        return (!goesFirst && mayScan && (StepScan() || StepScan())) || Take(next);
    }

    // A look goes to the candidates that promise more, then to better services that were heard before, and then through the band.
    private bool ChooseInLook()
    {
        Candidate home = _situation.Home!;
        Candidate? promising = subscription.Ranking.Promising(reception, _situation.HomeWorth, false);
        if (promising != null && promising.IsUntriedSince(_situation.SinceMs))
        {
            return Take(promising);
        }

        if (!reception.Tuner.Supports(home.Channel.Bearer))
        {
            return false;
        }

        if (_situation.LookScans && (!HasPassed || LooksInAllBands) && _situation.OutageMs < LookRule.LongestScanMs
            && (VisitBetterStation() || StepScan() || (LooksInAllBands && StepScan())))
        {
            return true;
        }

        return subscription.Receptions.OtherAt(home.Channel, reception) == null && Take(home);
    }

    private bool Take(Candidate? candidate)
    {
        Candidate = candidate;
        Channel = candidate == null ? Channel : candidate.Channel;
        return candidate != null;
    }

    private bool VisitBetterStation()
    {
        for (int i = 0; subscription.Wanted.Choice == Choice.Scan && i < air.Stations.Count; i++)
        {
            Station station = air.Stations.At(i);
            if (station.IsBetterThan(_situation.ServiceWorth) && station.TriedAtMs < _situation.SinceMs
                && !subscription.Knows(station.Sid) && reception.Tuner.Supports(station.Channel.Bearer))
            {
                station.TriedAtMs = air.NowMs;
                air.Channels.Find(station.Channel)?.Forget();
                Channel = station.Channel;
                return true;
            }
        }

        return false;
    }

    private bool MayScan()
    {
        if (subscription.Sid == StreamListener.NoSid)
        {
            return subscription.Wanted.IsUnchosen;
        }

        // The place that was remembered or asked for has its chance first.
        for (int i = 0; _situation.Home == null && i < subscription.Receptions.Count; i++)
        {
            Candidate? tried = subscription.Receptions.At(i).Candidate;
            if (tried != null && tried.Origin != Origin.FoundByScan && tried.IsUntriedSince(_situation.SinceMs))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>False at the end of a pass through the band.</summary>
    private bool StepScan()
    {
        if (_band == Bearer.None)
        {
            return false;
        }

        // Only a revisit that met the stranger again has cost time.
        _revisits += _revisited is { Refusal: not Refusal.NoSignal } && _revisited.SkipUntilMs > air.NowMs ? 1 : 0;
        _revisited = null;
        while (air.Scan.StepsIn(_band) - _passBegins[(int)_band] < BandPlan.ChannelCount(_band))
        {
            Channel = air.Scan.Next(_band);
            if (IsWorthAVisit(Channel))
            {
                _revisited = air.Channels.Find(Channel);
                return true;
            }
        }

        air.Bands.NotePass(_band, air.NowMs);
        _passes[(int)_band]++;
        _passBegins[(int)_band] = air.Scan.StepsIn(_band);
        _hasDwelt = false;
        _revisits = 0;
        EndTurn();
        return false;
    }

    private void EndTurn()
    {
        Bearer home = _candidates.HomeBand;
        HasPassed |= _band == home || !reception.Tuner.Supports(home);
        BeginTurn();
    }

    private void BeginTurn()
    {
        long sinceMs = LooksInAllBands ? _situation.HandoverAtMs : _searchAtMs;
        _band = BandRule.Best(reception.Tuner, air.Bands, _candidates, _situation, sinceMs);
        _turnAtMs = air.NowMs;
    }

    private bool IsWorthAVisit(Channel channel)
    {
        ChannelNote? note = NoteOn(channel);
        bool isSkipped = note != null && !MayDwell(note) && RevisitRule.Skips(note, _revisits, _passes[(int)_band], _situation);
        return !isSkipped && subscription.Receptions.OtherAt(channel, reception) == null
            && !subscription.Ranking.IsWatched(channel);
    }

    private bool MayDwell(ChannelNote note) => RevisitRule.MayDwell(
        note, _situation, Candidate is { IsExpected: true },
            (HasPassed || _situation.Active != null) && !(_hasDwelt && note.IsUndecided));
}
