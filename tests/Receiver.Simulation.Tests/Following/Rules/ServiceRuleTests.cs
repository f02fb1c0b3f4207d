using Receiver.Core;
using Receiver.Core.Following;
using Receiver.Core.Sni;
using Receiver.Encoder.Streams;
using static Receiver.Simulation.Tests.Following.Rules.Desk;

namespace Receiver.Simulation.Tests.Following.Rules;

public class ContentRuleCases
{
    private readonly Desk _desk = Desk.Following();

    [Theory]
    [InlineData("BetterSource", 16, Reason.None, true, Reason.None)]
    [InlineData("BetterSource", 0, Reason.Encrypted, false, Reason.Encrypted)]
    [InlineData("BetterSource", 1, Reason.OutOfCoverage, true, Reason.OutOfCoverage)]
    [InlineData("BetterSource", 1, Reason.OutOfCoverage, false, Reason.None)]
    [InlineData("BetterSource", 1, Reason.None, true, Reason.Unreadable)]
    [InlineData("FullerSource", 16, Reason.None, false, Reason.NoFuller)]
    [InlineData("FullerSource", 32, Reason.None, false, Reason.None)]
    public void Source_of_our_content_is_taken_by_its_worth(
        string goal, int worth, Reason shortfall, bool hasUntried, Reason refusal)
    {
        _desk.Leave(Enum.Parse<Goal>(goal));
        var appraisal = new Appraisal { Worth = worth, Shortfall = (Refusal)shortfall };

        Assert.Equal(
            refusal, (Reason)ContentRule.Weigh(appraisal, _desk.Add(LinkKHz, Origin.Linked), _desk.Situation, hasUntried));
    }

    [Theory]
    [InlineData(2, true, 31000, true)]
    [InlineData(2, true, 10000, false)]
    [InlineData(2, false, 31000, false)]
    [InlineData(1, true, 31000, false)]
    [InlineData(77, true, 31000, false)]
    public void New_acids_under_our_sid_need_the_next_version_known_scids_and_a_vain_search(
        int version, bool keepsScids, int outageMs, bool isOurs)
    {
        _desk.Situation.NoteTables(1 << 16, false);
        _desk.Situation.NoteDelivery();
        _desk.Leave();
        _desk.Pass(outageMs);

        Assert.Equal(isOurs, ContentRule.IsOwnChange(null, false, true, (version << 16) + 5, keepsScids, _desk.Situation));
    }

    [Theory]
    [InlineData(HomeKHz, 0x10000, false, true)]
    [InlineData(HomeKHz, 0x20007, false, false)]
    [InlineData(LinkKHz, 0x10007, false, true)]
    [InlineData(LinkKHz, 0x50000, false, true)]
    [InlineData(LinkKHz, 0x50007, false, false)]
    [InlineData(LinkKHz, 0x10000, true, false)]
    public void Gst1_vouches_for_what_came_before_it_unless_it_is_news(
        int frequencyKHz, int mark, bool hasJustChanged, bool vouches)
    {
        _desk.Situation.NoteTables(0x10000, hasJustChanged);

        Assert.Equal(vouches, ContentRule.VouchesForHeld(_desk.Add(frequencyKHz, Origin.Linked), mark, _desk.Situation));
    }

    [Theory]
    [InlineData(null, 10000, false)]
    [InlineData(null, 30000, true)]
    [InlineData(true, 30000, true)]
    [InlineData(false, 30000, false)]
    public void Unfamiliar_scids_postpone_a_visit_by_what_the_service_did_before(bool? keptScids, int tablesMs, bool postpones)
    {
        _desk.Home.Rhythm.TablesMs = tablesMs;
        if (keptScids is bool areKept)
        {
            _desk.Situation.NoteScids(areKept);
        }

        _desk.Leave();
        _desk.Source.Hear(_desk.Add(LinkKHz, Origin.Linked), Sid);

        Assert.Equal(postpones, ContentRule.Postpones(_desk.Source, _desk.Situation, isFamiliarScid: false));
    }

    [Theory]
    [InlineData(5000, true)]
    [InlineData(23000, false)]
    public void Loss_of_bytes_puts_the_tables_in_doubt_only_near_the_next_GST1(int afterMs, bool holds)
    {
        var trust = new TableTrust();
        trust.NoteTables(Sid, 1000);
        trust.NoteTables(Sid, 31000);

        trust.NoteLoss(31000 + afterMs);

        Assert.Equal(holds, trust.Holds);
    }
}

public class WorthScaleTests
{
    [Theory]
    [InlineData(Sid, Applications.Tec, 3, 0, 52.2, WorthScale.Traffic)]
    [InlineData(Sid, Applications.Pki, 1, 0, 52.2, WorthScale.Traffic / 2)]
    [InlineData(Sid, Applications.Eaw, 1, 0, 52.2, WorthScale.Usable)]
    [InlineData(Sid, Applications.Tec, 3, 0, 48.0, WorthScale.Elsewhere)]
    [InlineData(Sid, Applications.Tec, 4, 0, 52.2, WorthScale.Unreadable)]
    [InlineData(Sid, 1, 1, 0, 52.2, WorthScale.Unreadable)]
    [InlineData(0x007FFF, Applications.Tec, 3, 0, 52.2, WorthScale.TechnicalTest)]
    [InlineData(0x008000, Applications.Tec, 3, 0, 52.2, WorthScale.Traffic)]
    [InlineData(Sid, Applications.Tec, 3, 128, 52.2, WorthScale.Nothing)]
    [InlineData(Sid, 6, 1, 0, 52.2, WorthScale.Nothing)]
    public void Service_is_worth_its_readable_content_that_covers_the_car(
        int sid, int applicationId, byte major, int encryption, double latitude, int worth)
    {
        var car = new Surroundings();
        car.SetPosition((int)(latitude * 1e6), 13_400_000);

        Assert.Equal(worth, new WorthScale(car).WorthOf(Service(sid, applicationId, major, encryption)));
    }

    [Theory]
    [InlineData(Applications.Tec, WorthScale.Unreadable)]
    [InlineData(1, WorthScale.Traffic / 2)]
    public void Board_says_what_its_head_unit_reads(int applicationId, int worth)
    {
        var scale = new WorthScale(new Surroundings());
        scale.Applications.Clear();
        scale.Applications.Add(1, ApplicationList.AnyVersion);

        Assert.Equal(worth, scale.WorthOf(Service(Sid, applicationId, 3, 0)));
    }

    private static Service Service(int sid, int applicationId, byte major, int encryption) =>
        Decoded.From(FrameWriter.Service(sid, SniWriter.Frame(
            SniWriter.FastTuning(1, SniWriter.Row(1, 1, applicationId, encryption: encryption)),
            SniWriter.Table(SniId.Versioning, 1, [1, major, 0]),
            SniWriter.Table(SniId.GeographicalCoverage, 1, Hex.Bytes("01 0514 1482 0578 1450"))))).Decoder.FindService(sid);
}

public class ChoiceRuleTests
{
    [Theory]
    [InlineData(WorthScale.Usable, 6, false, true, true)]
    [InlineData(WorthScale.Traffic, 5, false, false, false)]
    [InlineData(WorthScale.Traffic, 5, true, true, true)]
    [InlineData(WorthScale.TechnicalTest, 20, false, false, false)]
    [InlineData(WorthScale.TechnicalTest, 20, true, true, false)]
    [InlineData(WorthScale.TechnicalTest, 20, true, false, true)]
    public void First_usable_service_is_taken_at_once_and_any_other_last(
        int worth, int marginDb, bool hasPassed, bool isUndecided, bool takes) =>
        Assert.Equal(takes, ChoiceRule.TakesFirst(Station(worth, marginDb), hasPassed, isUndecided));

    [Fact]
    public void Use_ranks_before_a_safe_signal_and_that_before_worth()
    {
        Station[] order =
        [
            Station(96, 6), Station(64, 20), Station(64, 9), Station(96, 4), Station(WorthScale.Unknown, 20),
            Station(WorthScale.Elsewhere, 20), Station(WorthScale.Unreadable, 20), Station(WorthScale.TechnicalTest, 30),
        ];

        Assert.Equal(order, order.Reverse().OrderByDescending(station => ChoiceRule.Rank(station, false)));
        Assert.Equal(-1, ChoiceRule.Rank(Station(WorthScale.Nothing, 30), true));
    }

    [Theory]
    [InlineData(32, 0, 64, 9, true)]
    [InlineData(64, 0, 64, 20, false)]
    [InlineData(64, 0, 96, 5, false)]
    [InlineData(32, 0, 64, 3, true)]
    [InlineData(32, 0, 64, 2, false)]
    [InlineData(WorthScale.Nothing, 0, WorthScale.Unknown, 20, false)]
    [InlineData(WorthScale.Elsewhere, 10000, 64, 9, true)]
    [InlineData(WorthScale.Elsewhere, 10000, 32, 9, false)]
    [InlineData(WorthScale.Elsewhere, 80000, 32, 9, true)]
    public void Only_a_better_service_replaces_ours_and_traffic_events_only_with_a_safe_signal(
        int ours, int unusableForMs, int other, int marginDb, bool changes)
    {
        Desk desk = Desk.Following();
        (desk.Situation.ServiceWorth, desk.Situation.UsableAtMs) = (ours, desk.NowMs);
        desk.Pass(unusableForMs);

        Assert.Equal(changes, ChoiceRule.IsWorthAChange(Station(other, marginDb), desk.Situation));
    }

    [Theory]
    [InlineData(1000, 56000)]
    [InlineData(30000, 85000)]
    public void Service_may_be_gone_after_a_minute_beyond_its_own_pause(int pauseMs, int afterMs)
    {
        Desk desk = Desk.Following();
        desk.Pass(59_000, pauseMs);
        desk.Situation.NoteDelivery();
        desk.Leave();

        Assert.Equal(afterMs, desk.TimeUntil(() => ChoiceRule.MayBeGone(desk.Situation)));
    }

    [Theory]
    [InlineData("Scan", 7, WorthScale.TechnicalTest, true)]
    [InlineData("User", 7, WorthScale.Unknown, false)]
    [InlineData("User", Sid + 1, WorthScale.Unreadable, false)]
    [InlineData("User", Sid + 1, WorthScale.Unknown, true)]
    public void Driver_is_offered_no_test_and_nothing_unreadable(string choice, int sid, int worth, bool mayReplace)
    {
        var wanted = new WantedContent(1);
        wanted.Reset(Sid, Enum.Parse<Choice>(choice));

        Assert.Equal(mayReplace, ChoiceRule.MayReplace(new Station { Sid = sid, Worth = worth }, wanted));
    }

    private static Station Station(int worth, int marginDb) => new() { Worth = worth, MarginDb = marginDb };
}

public class TunerRuleTests
{
    [Theory]
    [InlineData(0, true)]
    [InlineData(74000, true)]
    [InlineData(76000, false)]
    [InlineData(226000, true)]
    [InlineData(256000, false)]
    public void Service_that_is_gone_needs_a_tuner_only_now_and_then(int outageMs, bool needs)
    {
        Desk desk = Desk.Following();
        desk.Leave();
        desk.Pass(outageMs);

        Assert.Equal(needs, TunerRule.NeedsTuner(desk.Situation));
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, true)]
    public void Service_in_anothers_stream_needs_one_only_once_it_was_silent_there(bool wasSilent, bool needs)
    {
        Desk desk = Desk.Following();
        desk.Source.Steers = false;
        if (wasSilent)
        {
            desk.Home.Rhythm.NoteSilence();
        }

        Assert.Equal(needs, TunerRule.NeedsTuner(desk.Situation));
    }

    [Fact]
    public void Spare_tuner_is_taken_first_then_the_least_wanted_services_and_never_a_more_wanted_ones()
    {
        Desk desk = Desk.Following();
        int[] prices =
        [
            TunerRule.Price(desk.Other, true, -1, true), TunerRule.Price(desk.Source, true, 2, true),
            TunerRule.Price(desk.Source, true, 1, true), TunerRule.Price(desk.Source, true, -1, true),
        ];

        Assert.Equal(prices.Distinct().Order(), prices);
        Assert.Equal(TunerRule.Never, prices[^1]);
        Assert.Equal(TunerRule.Never, TunerRule.Price(desk.Source, true, 1, mayInterrupt: false));
    }
}

public class AlongsideRuleTests
{
    [Theory]
    [InlineData(Alongside.None, Sid, Applications.Eaw, true, false)]
    [InlineData(Alongside.Warnings, Sid, Applications.Eaw, false, true)]
    [InlineData(Alongside.Warnings, Sid, Applications.Tec, true, true)]
    [InlineData(Alongside.Warnings, Sid, Applications.Tec, false, false)]
    [InlineData(Alongside.All, Sid, Applications.Pki, false, true)]
    [InlineData(Alongside.All, 7, Applications.Eaw, true, false)]
    public void Setting_says_what_comes_along_but_never_a_technical_test(
        Alongside alongside, int sid, int applicationId, bool isSafety, bool takes) =>
        Assert.Equal(takes, AlongsideRule.Takes(alongside, sid, applicationId, isSafety));
}
