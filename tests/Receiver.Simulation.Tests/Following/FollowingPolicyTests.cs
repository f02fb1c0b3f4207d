using Receiver.Core.Following;
using Receiver.Core.Tuning;

namespace Receiver.Core.Tests;

/// <summary>The rules alone, on knowledge that is written down by hand: no chip, no bus and no stream.</summary>
public class FollowingPolicyTests
{
    private const int Sid = 1;
    private const int Home = 178352;
    private const int Link = 194064;

    private readonly Readings _tuner = new();
    private readonly Knowledge _known;
    private readonly TunerStatus _source;
    private readonly CandidateRanking _ranking;
    private readonly SearchPlan _plan;

    public FollowingPolicyTests()
    {
        _known = new Knowledge([_tuner], new Limits());
        _source = _known.Tuners[0];
        _ranking = new CandidateRanking(_known);
        _plan = new SearchPlan(_known, _ranking, _source);
        _known.Surroundings.Advance(1000);
        _known.Wanted.Reset(Sid, false);
        Candidate home = Add(Home, Origin.Remembered);
        _source.BeginTry(home.Channel, home, 0);
        _source.Hear(home, Sid);
        _known.Situation.Follow(_source);
    }

    [Theory]
    [InlineData(true, 1000, 1000, 1300)]
    [InlineData(true, 30000, 1800, 2000)]
    [InlineData(false, 1000, 2500, 2800)]
    public void Lost_signal_is_waited_for_longer_where_tables_are_rare_or_only_a_scan_could_help(
        bool hasLink, int tablesMs, int leastMs, int mostMs)
    {
        if (hasLink)
        {
            Add(Link, Origin.Linked);
        }

        _source.Candidate.Rhythm.NoteTables(tablesMs, true);
        Pass(10_000, 15);

        Assert.InRange(TimeToLeaveMs(), leastMs, mostMs);
    }

    [Theory]
    [InlineData(20, 400, 600)]
    [InlineData(7, 5000, 5100)]
    public void Same_shadow_is_left_at_once_after_a_fade_and_borne_where_the_signal_was_never_strong(
        int earlierDb, int leastMs, int mostMs)
    {
        Add(Link, Origin.Linked);
        Pass(60_000, earlierDb);
        Pass(500, 3);
        Pass(15_000, 7);
        Pass(500, 4);

        Assert.InRange(TimeToLeaveMs(), leastMs, mostMs);
    }

    [Theory]
    [InlineData(5, 0)]
    [InlineData(20, 1000)]
    public void Pauses_count_once_they_outlast_a_burst_and_then_on_the_next_transmitter_too(int frames, int pauseMs)
    {
        Rhythm home = _source.Candidate.Rhythm;
        Rhythm next = Add(Link, Origin.Linked).Rhythm;
        foreach (int second in Enumerable.Range(1, frames))
        {
            home.NoteData(1000 * second, 100, 1000, false);
        }

        next.Expect(home, 1000 * frames);

        Assert.Equal((pauseMs, pauseMs), (home.SettledPauseMs, next.SettledPauseMs));
    }

    [Fact]
    public void Among_shadows_brief_losses_are_borne_but_not_a_long_one()
    {
        Pass(10_000, 9);
        Pass(500, 1);
        Pass(500, 9);
        Pass(4000, null);
        Pass(100, 1);

        Assert.InRange(TimeToLeaveMs(), 5000, 5100);
    }

    [Theory]
    [InlineData(false, false, Bearer.HdFm)]
    [InlineData(true, false, Bearer.Dab)]
    [InlineData(false, true, Bearer.Dab)]
    public void Another_band_follows_a_vain_pass_unless_links_or_a_tunnel_speak_against_it(bool hasLink, bool isTunnel, Bearer next)
    {
        _tuner.HasHdRadio = true;
        Add(Link, hasLink ? Origin.Linked : Origin.KnownStation);
        _known.Bands.Note(Bearer.HdFm, BandFinding.Stations);
        _known.Situation.Lose(isTunnel);
        var bands = new BandRanking(_known);
        Bearer first = bands.Best(_tuner, _known.Situation.SinceMs);
        Pass(5000, null);
        _known.Bands.NotePass(Bearer.Dab, _known.NowMs);

        Assert.Equal((Bearer.Dab, next), (first, bands.Best(_tuner, _known.Situation.SinceMs)));
    }

    [Theory]
    [InlineData(null, 10000, false)]
    [InlineData(null, 30000, true)]
    [InlineData(true, 10000, true)]
    [InlineData(false, 30000, false)]
    public void Unfamiliar_scids_postpone_a_visit_by_what_the_service_did_before(bool? keptScids, int tablesMs, bool postpones)
    {
        _source.Candidate.Rhythm.NoteTables(tablesMs, true);
        if (keptScids is bool areKept)
        {
            _known.Situation.NoteScids(areKept);
        }

        Leave();
        _source.Hear(Add(Link, Origin.Linked), Sid);

        Assert.Equal(postpones, new ContentRules(_known, _ranking).Postpones(_source, 50));
    }

    [Fact]
    public void Search_takes_links_then_suggestions_then_the_band()
    {
        Add(222064, Origin.Suggested);
        Add(Link, Origin.Linked);
        Leave();

        Assert.Equal([Link, 222064, 174928], Enumerable.Range(0, 3).Select(_ => VisitEmptyChannel()));
    }

    [Fact]
    public void First_pass_leaves_out_what_was_refused_and_the_second_does_not()
    {
        _known.Channels.Add(Dab(176640), 0xE01234).Refuse(Refusal.NoTpeg, _known.NowMs);
        Leave();

        int[] visits = [.. Enumerable.Range(0, 42).Select(_ => VisitEmptyChannel())];

        Assert.Equal(40, Array.IndexOf(visits, 176640));
    }

    [Theory]
    [InlineData(5000, true)]
    [InlineData(23000, false)]
    public void Loss_of_bytes_puts_the_tables_in_doubt_only_near_the_next_GST1(int afterMs, bool holds)
    {
        var trust = new TableTrust();
        trust.NoteTables(_source.Candidate, 1000);
        trust.NoteTables(_source.Candidate, 31000);

        trust.NoteLoss(31000 + afterMs);

        Assert.Equal(holds, trust.HoldsFor(_source.Candidate));
    }

    private static Channel Dab(int frequencyKHz)
    {
        var channel = new Channel();
        channel.Set(Bearer.Dab, frequencyKHz, 0);
        return channel;
    }

    private Candidate Add(int frequencyKHz, Origin origin) => _known.Candidates.Add(Dab(frequencyKHz), Sid, origin, false);

    private void Pass(int milliseconds, int? marginDb)
    {
        _tuner.Show(marginDb);
        for (int passed = 0; passed < milliseconds; passed += 50)
        {
            _known.Surroundings.Advance(_known.NowMs + 50);
            _source.Observe();
        }
    }

    private int TimeToLeaveMs()
    {
        var rules = new StayRules(_known, _ranking);
        return 50 * Enumerable.Range(1, 1000).First(_ =>
        {
            Pass(50, null);
            return rules.Check(_source) == Loss.SignalLost;
        });
    }

    private void Leave()
    {
        _known.Situation.Lose(false);
        _source.Candidate.Refuse(Refusal.NoSignal, _known.NowMs, 100);
        _source.Release();
    }

    // No time passes, so nothing falls due again.
    private int VisitEmptyChannel()
    {
        Assert.True(_plan.Choose());
        _plan.Candidate?.Refuse(Refusal.NoSignal, _known.NowMs, 100);
        return _plan.Channel.FrequencyKHz;
    }

    private sealed class Readings : Tuner
    {
        public override string Name => "readings";

        public bool HasHdRadio { get; set; }

        public void Show(int? marginDb)
        {
            Enter(marginDb == null ? TunerState.NoSignal : TunerState.Receiving);
            MarginDb = marginDb ?? 0;
        }

        public override bool Supports(Bearer bearer) => bearer == Bearer.Dab || (HasHdRadio && bearer == Bearer.HdFm);

        public override int TuneCostMs(Bearer bearer) => 1600;

        public override void Tune(Channel channel) => Assert.Fail("The policy only decides.");

        public override void Stop() => Assert.Fail("The policy only decides.");

        public override long Poll(long nowMs) => Never;
    }
}
