using Receiver.Core.Following;
using Receiver.Core.Tuning;
using static Receiver.Simulation.Tests.Following.Rules.Desk;

namespace Receiver.Simulation.Tests.Following.Rules;

public class StayRuleTests
{
    private readonly Desk _desk = Desk.Following();

    [Theory]
    [InlineData(1000, 1000, 1300)]
    [InlineData(30000, 1800, 2000)]
    public void Lost_signal_is_waited_for_longer_where_tables_are_rare(int tablesMs, int leastMs, int mostMs)
    {
        _desk.Home.Rhythm.TablesMs = tablesMs;
        _desk.Pass(10_000);

        Assert.InRange(TimeToLose(), leastMs, mostMs);
    }

    [Theory]
    [InlineData(20, 400, 600)]
    [InlineData(7, 5000, 5100)]
    public void Same_shadow_is_left_at_once_after_a_fade_and_borne_where_the_signal_was_never_strong(
        int earlierDb, int leastMs, int mostMs)
    {
        _desk.PassAt(earlierDb, 180_000);
        _desk.PassAt(3, 500);
        _desk.PassAt(7, 15_000);
        _desk.PassAt(4, 500);

        Assert.InRange(TimeToLose(), leastMs, mostMs);
    }

    [Theory]
    [InlineData(1000, 4000)]
    [InlineData(10000, 30000)]
    [InlineData(0, 40000)]
    public void Silence_is_three_of_the_services_pauses_and_longer_while_they_are_unknown(int pauseMs, int silenceMs)
    {
        _desk.Pass(pauseMs == 0 ? 0 : 59_000, pauseMs);

        Assert.InRange(_desk.TimeUntil(() => Check() == Loss.ServiceSilent, pauseMs: 0), silenceMs, silenceMs + 100);
    }

    [Theory]
    [InlineData(30000, 2, true, false, true)]
    [InlineData(30000, 1, true, false, false)]
    [InlineData(1000, 2, true, false, false)]
    [InlineData(30000, 2, false, false, false)]
    [InlineData(30000, 2, true, true, false)]
    public void Second_lost_long_frame_frees_the_only_tuner_for_a_link(
        int pauseMs, int lost, bool hasLink, bool hasPartner, bool leaves)
    {
        for (int i = 0; i < lost; i++)
        {
            _desk.Pass(60_000, pauseMs);
            _desk.Source.Visit.NoteFrame();
            _desk.Source.NoteLostData(true);
        }

        Assert.Equal(leaves ? Loss.LostFrames : Loss.None, StayRule.Check(_desk.Source, _desk.Situation, hasPartner, hasLink));
    }

    [Theory]
    [InlineData(true, false, true)]
    [InlineData(true, true, false)]
    [InlineData(false, false, false)]
    public void Weak_signal_is_left_only_by_the_one_tuner_that_could_search(bool steers, bool hasPartner, bool leaves)
    {
        _desk.Source.Steers = steers;
        _desk.PassAt(4, 10_000);
        Show(_desk.Source, 1);
        _desk.Source.NoteLostData(false);
        _desk.Pass(15_000, pauseMs: 0);
        _desk.Source.NoteLostData(false);

        Assert.Equal(leaves ? Loss.WeakSignal : Loss.None, StayRule.Check(_desk.Source, _desk.Situation, hasPartner, true));
    }

    [Theory]
    [InlineData(TunerState.Faulted, Reason.TunerFault)]
    [InlineData(TunerState.NoService, Reason.StreamMoved)]
    [InlineData(TunerState.Tuning, Reason.None)]
    public void State_of_the_tuner_may_settle_it(TunerState state, Reason loss)
    {
        Show(_desk.Source, 10, state);

        Assert.Equal(loss, (Reason)Check());
    }

    private Loss Check() => StayRule.Check(_desk.Source, _desk.Situation, false, true);

    private int TimeToLose()
    {
        Show(_desk.Source, NoLock);
        return _desk.TimeUntil(() => Check() == Loss.SignalLost);
    }
}

public class LookRuleTests
{
    private readonly Desk _desk = Desk.Following();

    [Theory]
    [InlineData("Lack", 1000, 0, 20_800)]
    [InlineData("Lack", 1000, 2, 83_200)]
    [InlineData("Lack", 1000, 9, 166_400)]
    [InlineData("Lack", 24000, 0, 204_800)]
    [InlineData("Curiosity", 1000, 0, 332_800)]
    [InlineData("None", 1000, 0, -1)]
    public void Wait_grows_with_the_cost_of_a_look_and_with_each_vain_one(string need, int pauseMs, int looks, int waitMs)
    {
        _desk.Pass(2 * pauseMs, pauseMs);
        _desk.Situation.Leave(_desk.Home, Goal.FullerSource);
        for (int i = 0; i < looks; i++)
        {
            _desk.Situation.BeginLook(false);
        }

        _desk.Situation.Follow(_desk.Source);

        Assert.Equal(waitMs, _desk.TimeUntil(
            () => LookRule.IsDueForCandidate(Enum.Parse<Need>(need), _desk.Source, _desk.Situation), 400_000, pauseMs));
    }

    [Theory]
    [InlineData("User", Reason.None, WorthScale.Traffic, false, "None")]
    [InlineData("User", Reason.OutOfCoverage, WorthScale.Elsewhere, true, "Lack")]
    [InlineData("User", Reason.OutOfCoverage, WorthScale.Elsewhere, false, "Curiosity")]
    [InlineData("Scan", Reason.OutOfCoverage, WorthScale.Elsewhere, false, "Lack")]
    [InlineData("Scan", Reason.None, WorthScale.Traffic / 2, true, "Lack")]
    [InlineData("Scan", Reason.None, WorthScale.Traffic, true, "Curiosity")]
    public void Scan_is_for_a_service_of_no_use_here_and_for_the_receivers_own_choice(
        string choice, Reason shortfall, int serviceWorth, bool wasUsable, string need)
    {
        _desk.Pass(Figures.LongestCycleMs);
        _desk.Source.NoteWorth(shortfall == Reason.None ? WorthScale.Usable : 1, (Refusal)shortfall);
        (_desk.Situation.ServiceWorth, _desk.Situation.UsableAtMs) = (serviceWorth, wasUsable ? 1 : 0);

        Assert.Equal(need, $"{LookRule.NeedForScan(_desk.Source, _desk.Situation, Enum.Parse<Choice>(choice), false)}");
    }

    [Fact]
    public void Choice_is_not_reviewed_before_its_own_stream_has_been_heard_for_a_cycle() => Assert.Equal(
        Figures.LongestCycleMs,
            _desk.TimeUntil(() => LookRule.NeedForScan(_desk.Source, _desk.Situation, Choice.Scan, true) == Need.Lack));

    [Theory]
    [InlineData(Reason.Linked, 15, 16, "Curiosity")]
    [InlineData(Reason.Linked, 8, 16, "None")]
    [InlineData(Reason.Suggested, 15, 16, "None")]
    [InlineData(Reason.Suggested, 8, 32, "Lack")]
    public void Unknown_candidate_is_looked_at_for_missing_content_or_as_a_link_behind_a_steady_signal(
        Reason origin, int marginDb, int bestWorth, string need)
    {
        _desk.PassAt(marginDb, 300_000);

        Assert.Equal(need, $"{LookRule.NeedForCandidate(_desk.Add(LinkKHz, (Origin)origin), _desk.Source, bestWorth)}");
    }

    [Theory]
    [InlineData(0, false, true)]
    [InlineData(500, false, false)]
    [InlineData(0, true, false)]
    public void Look_starts_as_a_frame_ends(int afterDataMs, bool isMoreToCome, bool starts)
    {
        _desk.Pass(10_000 + afterDataMs);
        _desk.Source.Visit.NoteBytes();
        _desk.Source.Visit.NotePending(isMoreToCome ? Sid : -1);

        Assert.Equal(starts, LookRule.MayStart(_desk.Source, true));
    }
}

public class StandbyRuleTests
{
    [Theory]
    [InlineData(15, 2, 25000, false, false, Reason.WeakSignal)]
    [InlineData(15, 2, 10000, false, false, Reason.None)]
    [InlineData(15, 9, 25000, false, false, Reason.None)]
    [InlineData(15, 9, 25000, true, false, Reason.PartialService)]
    [InlineData(15, 9, 25000, false, true, Reason.Reviewing)]
    [InlineData(4, 9, 25000, true, true, Reason.None)]
    public void Poor_standby_is_given_up_and_a_good_one_only_behind_a_safe_signal(
        int activeDb, int standbyDb, int afterMs, bool knowsFuller, bool isScanDue, Reason loss)
    {
        Desk desk = Desk.Following();
        desk.Confirm(desk.Other, desk.Add(LinkKHz, Origin.Linked), standbyDb, WorthScale.Usable);
        desk.PassAt(activeDb, afterMs);

        Assert.Equal(loss, (Reason)StandbyRule.Check(desk.Other, desk.Source, knowsFuller, isScanDue));
    }
}

public class HandoverRuleTests
{
    private readonly Desk _desk = Desk.Following();

    [Theory]
    [InlineData(15, 20, 16, 100, Reason.None)]
    [InlineData(5, 8, 16, 100, Reason.StrongerSignal)]
    [InlineData(5, 7, 16, 100, Reason.None)]
    [InlineData(15, 6, 32, 100, Reason.FullerService)]
    [InlineData(15, 5, 32, 100, Reason.None)]
    [InlineData(5, 20, 1, 100, Reason.None)]
    [InlineData(3, 20, 1, 100, Reason.StrongerSignal)]
    [InlineData(3, 20, 0, 100, Reason.None)]
    [InlineData(15, 9, 16, 200, Reason.FasterCarousel)]
    [InlineData(15, 9, 16, 140, Reason.None)]
    [InlineData(15, 9, 1, 900, Reason.None)]
    public void Standby_takes_over_for_content_speed_or_signal(int activeDb, int standbyDb, int worth, int bytes, Reason takeover)
    {
        _desk.Confirm(_desk.Other, _desk.Add(LinkKHz, Origin.Linked), standbyDb, worth);
        Show(_desk.Source, activeDb);
        _desk.Pass(40_000, otherBytes: bytes);

        Assert.Equal(takeover, (Reason)HandoverRule.Compare(_desk.Other, _desk.Source));
    }

    [Theory]
    [InlineData(true, 15, Reason.SharedStream)]
    [InlineData(true, 7, Reason.None)]
    [InlineData(false, 15, Reason.None)]
    public void Strong_stream_that_is_tuned_anyway_frees_the_services_own_tuner(bool isTunedAnyway, int marginDb, Reason takeover)
    {
        _desk.Confirm(_desk.Other, _desk.Add(LinkKHz, Origin.Linked), marginDb, WorthScale.Usable);
        _desk.Other.IsTunedAnyway = isTunedAnyway;
        _desk.Pass(2000);

        Assert.Equal(takeover, (Reason)HandoverRule.Compare(_desk.Other, _desk.Source));
    }

    [Theory]
    [InlineData(false, 15, 0)]
    [InlineData(true, NoLock, 0)]
    [InlineData(true, 15, 3000)]
    public void After_a_tunnel_another_source_waits_briefly_while_the_last_one_is_opening(bool isAbrupt, int homeDb, int waitMs)
    {
        _desk.Situation.Lose(isAbrupt);
        _desk.PassAt(NoLock, 10_000);
        Show(_desk.Source, homeDb, homeDb == NoLock ? TunerState.NoSignal : TunerState.Locked);
        _desk.Confirm(_desk.Other, _desk.Add(LinkKHz, Origin.Linked), 15, WorthScale.Usable);

        Assert.Equal(
            waitMs, _desk.TimeUntil(() => HandoverRule.FillGap(_desk.Other, _desk.Situation, _desk.Source) == Takeover.FillsGap));
    }
}
