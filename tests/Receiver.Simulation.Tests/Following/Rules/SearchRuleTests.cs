using Receiver.Core;
using Receiver.Core.Following;
using Receiver.Core.Tuning;
using static Receiver.Simulation.Tests.Following.Rules.Desk;

namespace Receiver.Simulation.Tests.Following.Rules;

public class TryRuleTests
{
    private readonly Desk _desk = Desk.Following();

    [Theory]
    [InlineData(TunerState.Tuning, 0, 5000, 0, Reason.None)]
    [InlineData(TunerState.NoSignal, 0, 0, 0, Reason.NoSignal)]
    [InlineData(TunerState.Faulted, 0, 0, 0, Reason.TunerFault)]
    [InlineData(TunerState.NoService, 9, 0, 0, Reason.NoTpeg)]
    [InlineData(TunerState.Locked, 9, 20000, 0, Reason.None)]
    [InlineData(TunerState.Locked, 9, 31000, 0, Reason.NoTpeg)]
    [InlineData(TunerState.Locked, 2, 100, 3, Reason.None)]
    [InlineData(TunerState.Locked, 2, 250, 3, Reason.NoStronger)]
    [InlineData(TunerState.Locked, 2, 1000, 3, Reason.None)]
    public void Channel_is_left_as_early_as_the_tuner_allows(
        TunerState state, int marginDb, int afterMs, int leastDb, Reason refusal)
    {
        Try(_desk.Other, Dab(LinkKHz), null);
        Show(_desk.Other, marginDb, state);
        _desk.Pass(afterMs);

        Assert.Equal(refusal, (Reason)TryRule.CheckChannel(_desk.Other.Visit, leastDb));
    }

    [Fact]
    public void Dip_does_not_end_a_try_that_had_a_safe_signal()
    {
        Try(_desk.Other, Dab(LinkKHz), null);
        Show(_desk.Other, 10);
        Show(_desk.Other, NoLock);

        Assert.Equal(3100, _desk.TimeUntil(() => TryRule.CheckChannel(_desk.Other.Visit, 0) == Refusal.NoSignal));
    }

    [Theory]
    [InlineData("BetterSource", Reason.NoStronger, LinkKHz, false, 3)]
    [InlineData("BetterSource", Reason.NoStronger, LinkKHz, true, 0)]
    [InlineData("BetterSource", Reason.NoStronger, HomeKHz, false, 0)]
    [InlineData("BetterSource", Reason.NoSignal, LinkKHz, false, 0)]
    [InlineData("FullerSource", Reason.NoFuller, LinkKHz, true, 6)]
    [InlineData("FullerSource", Reason.NoFuller, HomeKHz, false, 0)]
    public void Search_is_choosy_only_while_it_has_something_to_go_back_to(
        string goal, Reason left, int frequencyKHz, bool hasPassed, int leastDb)
    {
        _desk.Leave(Enum.Parse<Goal>(goal), (Refusal)left);

        Assert.Equal(leastDb, TryRule.LeastMarginDb(Dab(frequencyKHz), _desk.Situation, hasPassed));
    }
}

public class ListeningRuleTests
{
    [Theory]
    [InlineData("nothing", false, 0, 0, false, 10050, Reason.NoTables)]
    [InlineData("nothing", true, 0, 0, false, 40050, Reason.NoTables)]
    [InlineData("nothing", true, 1000, 0, false, 3250, Reason.NoTables)]
    [InlineData("described", false, 0, 0, false, 1200, Reason.ServiceAbsent)]
    [InlineData("described", true, 5000, 0, false, 5200, Reason.ServiceAbsent)]
    [InlineData("described", false, 0, 20000, true, 20000, Reason.ServiceAbsent)]
    [InlineData("encrypted", true, 0, 20000, false, 20000, Reason.ServiceAbsent)]
    [InlineData("undescribed", false, 0, 0, false, 1200, Reason.NoTables)]
    [InlineData("undescribed", false, 0, 0, true, 65000, Reason.NoTables)]
    public void Only_the_time_listened_ends_a_visit_among_strangers(
        string heard, bool isCandidate, int pauseMs, int listenMs, bool waitsForTables, int afterMs, Reason refusal)
    {
        var desk = new Desk();
        Candidate tried = isCandidate ? desk.Add(LinkKHz, Origin.Linked) : null;
        Visit visit = desk.Source.Visit;
        Try(desk.Source, Dab(LinkKHz), tried);
        Show(desk.Source, 10);
        if (heard != "nothing")
        {
            visit.NoteService(7, false);
        }

        if (heard is "described" or "encrypted")
        {
            visit.NoteDescribed(7, heard == "described");
        }

        Refusal Check() => ListeningRule.Check(visit, tried, pauseMs, listenMs, waitsForTables);
        Assert.Equal((afterMs, refusal), (desk.TimeUntil(() => Check() != Refusal.None), (Reason)Check()));
    }
}

public class RevisitRuleTests
{
    private readonly Desk _desk = Desk.Following();

    [Theory]
    [InlineData(1000, 1200, 20000)]
    [InlineData(1000, 20000, 40000)]
    [InlineData(1000, 40000, 65000)]
    [InlineData(30000, 1200, 40000)]
    public void Dwells_last_a_cycle_of_our_service_and_then_double(int tablesMs, int listenedMs, int dwellMs)
    {
        _desk.Home.Rhythm.TablesMs = tablesMs;

        Assert.Equal(dwellMs, RevisitRule.DwellMs(Note(Reason.ServiceAbsent, listenedMs), _desk.Situation));
    }

    [Theory]
    [InlineData(Reason.ServiceAbsent, 1200, true, 0)]
    [InlineData(Reason.ServiceAbsent, 1200, false, 40000)]
    [InlineData(Reason.ServiceAbsent, 20000, false, 80000)]
    [InlineData(Reason.ServiceAbsent, 65000, true, -1)]
    [InlineData(Reason.NoTpeg, 0, true, -1)]
    public void Stream_of_strangers_is_dwelt_on_at_once_only_where_the_service_is_expected(
        Reason refusal, int listenedMs, bool isExpected, int afterMs)
    {
        _desk.Leave();
        ChannelNote note = Note(refusal, listenedMs);

        Assert.Equal(afterMs, _desk.TimeUntil(() => RevisitRule.MayDwell(note, _desk.Situation, isExpected, true), 200_000));
    }

    [Theory]
    [InlineData(Reason.NoTpeg, 0, Reason.None, 600000, true)]
    [InlineData(Reason.NoTpeg, 0, Reason.Linked, 0, false)]
    [InlineData(Reason.ServiceAbsent, 1200, Reason.None, 30000, true)]
    [InlineData(Reason.ServiceAbsent, 1200, Reason.None, 61000, false)]
    [InlineData(Reason.ServiceAbsent, 1200, Reason.Linked, 0, false)]
    [InlineData(Reason.ServiceAbsent, 65000, Reason.Linked, 600000, true)]
    [InlineData(Reason.ServiceAbsent, 65000, Reason.Remembered, 0, false)]
    [InlineData(Reason.WrongContent, 0, Reason.None, 30000, true)]
    public void Station_is_refused_unheard_only_on_a_verdict_that_lasts(
        Reason refusal, int listenedMs, Reason origin, int ageMs, bool recalls)
    {
        ChannelNote note = Note(refusal, listenedMs);
        _desk.Pass(ageMs);
        Candidate tried = origin == Reason.None ? null : _desk.Add(LinkKHz, (Origin)origin);

        Assert.Equal(recalls, RevisitRule.Recalls(note, tried, _desk.Situation, false));
    }

    [Theory]
    [InlineData(Reason.NoTpeg, 0, 0, true)]
    [InlineData(Reason.NoTpeg, 0, 1, false)]
    [InlineData(Reason.NoTpeg, 1, 1, true)]
    [InlineData(Reason.NoSignal, 1, 0, false)]
    public void Each_pass_of_an_outage_revisits_one_more_stranger(Reason refusal, int revisits, int passes, bool skips)
    {
        _desk.Leave();

        Assert.Equal(skips, RevisitRule.Skips(Note(refusal, 0), revisits, passes, _desk.Situation));
    }

    [Theory]
    [InlineData(HomeKHz, false, 65000)]
    [InlineData(LinkKHz, true, 20000)]
    [InlineData(LinkKHz, false, 0)]
    public void First_visit_stays_where_the_service_was_before_or_a_companion_is(int frequencyKHz, bool isPromising, int listenMs)
    {
        _desk.Home.Rhythm.TablesMs = 1000;
        _desk.Leave();
        Try(_desk.Source, Dab(frequencyKHz), _desk.Add(frequencyKHz, Origin.Linked));

        Assert.Equal(listenMs, RevisitRule.ListenMs(_desk.Source, _desk.Situation, isPromising));
    }

    private ChannelNote Note(Reason refusal, int listenedMs)
    {
        var note = new ChannelNote();
        note.Refuse((Refusal)refusal, StreamListener.NoSid, listenedMs, _desk.NowMs);
        return note;
    }
}

public class CandidateRuleTests
{
    private readonly Desk _desk = Desk.Following();

    [Theory]
    [InlineData(HomeKHz, Reason.Remembered, Reason.NoSignal, 100, 1000)]
    [InlineData(LinkKHz, Reason.Linked, Reason.NoSignal, 100, 3000)]
    [InlineData(LinkKHz, Reason.Linked, Reason.NoSignal, 4000, 20000)]
    [InlineData(LinkKHz, Reason.KnownStation, Reason.NoSignal, 100, 10000)]
    [InlineData(LinkKHz, Reason.Linked, Reason.WrongIdentity, 100, 0)]
    [InlineData(LinkKHz, Reason.Linked, Reason.ServiceAbsent, 100, 6000)]
    [InlineData(LinkKHz, Reason.Linked, Reason.WrongContent, 100, 60000)]
    public void Retry_waits_by_the_cause_and_the_cost_of_the_last_try(
        int frequencyKHz, Reason origin, Reason refusal, int tryMs, int waitMs)
    {
        _desk.Leave();
        Candidate candidate = _desk.Add(frequencyKHz, (Origin)origin);
        candidate.Refuse((Refusal)refusal, _desk.NowMs, tryMs);

        Assert.Equal(waitMs, _desk.TimeUntil(() => CandidateRule.IsDue(candidate, _desk.Situation, Bearer.Dab)));
    }

    [Fact]
    public void Whole_links_go_first_then_partial_ones_then_the_last_source_then_hearsay_then_retries()
    {
        _desk.Situation.NoteWorth(2 * WorthScale.Usable, true);
        _desk.Leave();
        Candidate retry = _desk.Add(174928, Origin.Linked);
        retry.Refuse(Refusal.NoSignal, _desk.NowMs, 100);
        Candidate partial = _desk.Add(176640, Origin.KnownStation);
        partial.Link(WorthScale.Usable, false);
        Candidate[] order = [_desk.Add(LinkKHz, Origin.Linked), partial, _desk.Home, _desk.Add(222064, Origin.Suggested), retry];

        Assert.Equal(order, order.Reverse().OrderBy(candidate => CandidateRule.PriceMs(candidate, _desk.Situation, 1600)));
    }
}

public class BandRuleTests
{
    [Theory]
    [InlineData(false, Bearer.HdFm)]
    [InlineData(true, Bearer.Dab)]
    public void Another_band_follows_a_vain_pass_unless_it_has_been_found_empty(bool isEmpty, Bearer next)
    {
        Desk desk = Desk.Following(hasHdRadio: true);
        var bands = new BandNotes();
        if (isEmpty)
        {
            bands.NotePass(Bearer.HdFm, desk.NowMs);
        }

        desk.Leave();
        Bearer Best() => BandRule.Best(desk.Source.Tuner, bands, desk.Candidates, desk.Situation, desk.Situation.SinceMs);
        Bearer first = Best();

        desk.Pass(60_000);
        bands.NotePass(Bearer.Dab, desk.NowMs);

        Assert.Equal((Bearer.Dab, next), (first, Best()));
    }
}
