using System.Text;
using Receiver.Core;
using Receiver.Core.Following;
using Receiver.Core.Sni;
using Receiver.Core.Tuning;
using Receiver.Encoder.Streams;
using Receiver.Guide.Receiving;
using Receiver.Guide.Spi;
using Receiver.Simulation;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Drives;
using Receiver.Simulation.Scenarios;
using static Receiver.Guide.Tests.Spi.Samples;

namespace Receiver.Guide.Tests.Spi;

/// <summary>Ensemble A fades. Its SNI links to B, and only its guide, sent in a carousel, lists C.</summary>
public sealed class FollowingTests : ReceiverListener
{
    private const int Sid = 0x00C801;
    private const int A = 178352;
    private const int B = 194064;
    private const int C = 222064;

    private static readonly byte[] Listed = BinarySi("Traffic", "50 E0 1001 E0D01006", "50 E0 1003 E0D01006");

    private readonly List<(DecisionKind Kind, Reason Reason, int FrequencyKHz)> _steps = [];
    private readonly HashSet<int> _contentIds = [];
    private readonly List<SpiDocument> _added = [];

    private IEnumerable<int> Followed =>
        _steps.Where(step => step.Kind == DecisionKind.Following).Select(step => step.FrequencyKHz);

    [Fact]
    public void Link_of_the_sni_goes_before_the_guide()
    {
        KnowFrequencyOfC();

        Drive(marginOfB: 5, contentOfC: 1);

        Assert.Equal([A, B], Followed);
    }

    [Fact]
    public void Bearer_of_the_guide_is_followed_when_the_links_have_failed()
    {
        KnowFrequencyOfC();

        Drive(marginOfB: -10, contentOfC: 1);

        Assert.Equal([B, C], _steps.Where(step => step.Kind == DecisionKind.Trying && step.FrequencyKHz != A)
            .Select(step => step.FrequencyKHz).Take(2));
        Assert.Contains((DecisionKind.Following, Reason.Suggested, C), _steps);
    }

    [Fact]
    public void Bearer_of_the_guide_with_other_content_delivers_nothing()
    {
        KnowFrequencyOfC();

        Drive(marginOfB: -10, contentOfC: 7);

        Assert.Contains((DecisionKind.Refused, Reason.WrongContent, C), _steps);
        Assert.Equal([A], Followed);
        Assert.Equal([1], _contentIds);
    }

    [Fact]
    public void Ensemble_is_not_suggested_while_nothing_tells_its_frequency()
    {
        GuideReceiver guide = Drive(marginOfB: -10, contentOfC: 1);

        Assert.Equal("Traffic", guide.Guide.View.Services.Single().Name);
        Assert.DoesNotContain(_steps, step => step.Reason == Reason.Suggested);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Ensemble_or_hd_station_is_suggested_where_a_scan_has_found_it(bool isHd)
    {
        var station = new Transmitter
        {
            Name = "HD",
            Bearer = Core.Tuning.Bearer.HdFm,
            FrequencyKHz = 98500,
            StationId = 0xA480FF87,
            Margin = Curve.Level(20),
            Feed = FeedOf(Sid, 1),
        };
        Transmitter other = isHd ? station : Ensemble(C, 0x1003, Curve.Level(20), 1);
        string bearers = Samples.Bearer("dab:de0.1001.e0d01006.0") + Samples.Bearer("hd:292.0ff87")
            + Samples.Bearer("dab:de0.1003.e0d01006.0");

        // While it is scanned the other one sends another service, so the scan alone gives no reason to go there.
        other.Feed = FeedOf(Sid + 1, 7);
        Run(200, [Guided(Encoding.UTF8.GetBytes(Si(Service("Traffic", bearers))), fadesAt: 160), other], (drive, second) =>
        {
            if (second == 0)
            {
                drive.Receiver.Scan();
            }

            if (second == 150)
            {
                Assert.False(drive.Receiver.IsScanning);
                other.Feed = FeedOf(Sid, 1);
            }
        });

        Assert.Contains((DecisionKind.Following, Reason.Suggested, other.FrequencyKHz), _steps);
    }

    [Fact]
    public void Ensemble_is_suggested_where_fig_0_21_has_placed_it()
    {
        // The car first follows another service, whose ensemble names C as its neighbour.
        var first = new Transmitter
        {
            Name = "First",
            Bearer = Core.Tuning.Bearer.Dab,
            FrequencyKHz = B,
            Ecc = 0xE0,
            Eid = 0x1005,
            Margin = new Curve((0, 20), (150, 20), (151, -10)),
            Feed = FeedOf(Sid + 1, 7),
            OtherEnsembles = [(0x1003, C)],
        };
        Transmitter c = Ensemble(C, 0x1003, new Curve((0, -10), (160, -10), (161, 20)), 1);

        Run(200, [Guided(Listed, fadesAt: 170), first, c], (drive, second) =>
        {
            if (second is 0 or 150)
            {
                var channel = new Channel();
                channel.Set(Core.Tuning.Bearer.Dab, second == 0 ? B : A, 0);
                drive.Receiver.Follow(second == 0 ? Sid + 1 : Sid, channel);
            }
        });

        Assert.Contains((DecisionKind.Following, Reason.Suggested, C), _steps);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Bearer_that_a_newer_guide_drops_is_no_longer_suggested(bool drops)
    {
        string own = Samples.Bearer("dab:de0.1001.e0d01006.0");
        KnowFrequencyOfC();

        Run(40, [Guided(Listed, fadesAt: 15), Ensemble(C, 0x1003, Curve.Level(20), 1)], (drive, second) =>
        {
            if (drops && second == 10)
            {
                drive.Bench.Guide.Receiver.Add(Load(Si(Service("Traffic", own), "version='2'"), "newer"));
            }
        });

        Assert.Equal(!drops, _steps.Exists(step => step.Reason == Reason.Suggested));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Sample_drive_hands_over_on_the_guides_advice_alone(bool hasGuide)
    {
        string text = File.ReadAllText(Repository.PathOf("samples/guide-drive/drive.jsonc"));
        using var temp = new TempFolder();
        string path = temp.Write("drive.jsonc", hasGuide ? text : text.Replace("\"guide\": [\"SI.xml\"],", ""));
        Scenario scenario = new ScenarioReader(name => File.ReadAllBytes(Repository.PathOf($"samples/guide-drive/{name}")))
            .Read(IO.Files.JsonFile.Load(path));
        using var drive = new Drive(scenario, _ => this);

        DriveResult result = drive.Run();

        Assert.Equal(hasGuide, _steps.Contains((DecisionKind.Standby, Reason.Suggested, 100700)));
        Assert.Equal(hasGuide, result.LongestGapSeconds < 2);
        Assert.Equal([A, 100700], Followed);
        Assert.Equal((0, 0), (result.Violations.Count, result.AllocatedBytes));
    }

    [Fact]
    public void Only_bearers_that_can_carry_tpeg_everywhere_are_suggested_cheapest_first()
    {
        string bearers = Samples.Bearer("dab:de0.1001.e0d01006.1.004") + Samples.Bearer("http://example.org/tpeg", 50, mime: "")
            + Samples.Bearer("fm:de0.d301.10070", 30) + Samples.Bearer("fm:de0.d301.*")
            + Samples.Bearer("dab:de0.1002.e0d01007.0.007")
            + Samples.Bearer("http://example.org/home", 1, "<geolocation allow='false'><country>FR</country></geolocation>", "")
            + "<bearer id='http://example.org/audio' cost='1' mimeValue='audio/mpeg'/>";
        var guide = GuideOf(
            Si(Service("Traffic", bearers) + Service("Radio", Samples.Bearer(Harbour) + Samples.Bearer("fm:de0.d301.09130"))));

        Assert.Equal(
            [(Core.Tuning.Bearer.Darc, 100700, ""), (Core.Tuning.Bearer.Url, 0, "http://example.org/tpeg")],
            Advice.From(guide, new(0xE01001, 0xE0D01006), default).Channels.Select(
                c => (c.Bearer, c.FrequencyKHz, Encoding.UTF8.GetString(c.Url))));
        Assert.Empty(Advice.From(guide, new(0xE01001, 0xD301), default).Channels);
    }

    [Fact]
    public void Hd_bearer_becomes_a_station_id_and_what_is_beyond_the_limit_is_counted()
    {
        string stations = string.Concat(Enumerable.Range(65415, 20).Select(facility => Samples.Bearer($"hd:292.{facility:x5}")));

        var advice = Advice.From(
            GuideOf(Si(Service("Traffic", Samples.Bearer("dab:de0.1001.e0d01006.0") + stations))), new(0xE01001, 0xE0D01006),
            default);

        Assert.Equal((0xA480FF87, 16, 4), (advice.Channels[0].Identity, advice.Channels.Length, advice.LeftOut));
    }

    public override void OnDecision(Decision decision)
    {
        using var _ = AllocationMeter.Exclude();
        _steps.Add((decision.Kind, decision.Reason, decision.Channel.FrequencyKHz));
    }

    public override void OnComponent(Component component)
    {
        using var _ = AllocationMeter.Exclude();
        _contentIds.UnionWith(component.Scid == 0 ? [] : [component.ContentId]);
    }

    private static Transmitter Ensemble(int frequencyKHz, int eid, Curve margin, int contentId, Feed guide = null) => new()
    {
        Name = $"{eid:x}",
        Bearer = Core.Tuning.Bearer.Dab,
        FrequencyKHz = frequencyKHz,
        Ecc = 0xE0,
        Eid = eid,
        Margin = margin,
        Guide = guide,
        Feed = FeedOf(Sid, contentId),
    };

    private static Transmitter Guided(byte[] si, int fadesAt)
    {
        byte[][] groups = SpiCarouselWriter.DataGroups([("SI", si)]);
        int at = 0;
        var carousel = new Feed(FrameWriter.Join(groups), 2) { Groups = [.. groups.Select(group => at..(at += group.Length))] };
        return Ensemble(A, 0x1001, new Curve((0, 20), (fadesAt, 20), (fadesAt + 1, -10)), 1, carousel);
    }

    private static Feed FeedOf(int sid, int contentId) => new(FrameWriter.PadToSeconds(Frame(sid, contentId), 16), 16);

    private static byte[] Frame(int sid, int contentId) => FrameWriter.Service(
        sid,
        [
            SniWriter.Frame(
            [
                SniWriter.FastTuning(1, [SniWriter.Row(1, contentId, Applications.Tec)]),
                SniWriter.Table(SniId.SameService, 1, [SniWriter.Link(sid, SniWriter.Dab(0xE0, 0x1002, B))]),
            ]),
            FrameWriter.Component(1, new byte[20]),
        ]);

    private void KnowFrequencyOfC() => _added.Add(Load(
        $"<serviceInformation xmlns='http://www.worlddab.org/schemas/epgSI/14'>"
        + $"<ensemble id='e0.1003'><frequency kHz='{C}'/></ensemble></serviceInformation>"));

    private GuideReceiver Drive(double marginOfB, int contentOfC) => Run(
        40,
        [Guided(Listed, fadesAt: 15), Ensemble(B, 0x1002, Curve.Level(marginOfB), 1),
            Ensemble(C, 0x1003, Curve.Level(20), contentOfC)]);

    private GuideReceiver Run(int seconds, Transmitter[] transmitters, Action<Drive, int> eachSecond = null)
    {
        var scenario = new Scenario
        {
            Seconds = seconds,
            Follow = new Memory(Sid, Core.Tuning.Bearer.Dab, A),
            Transmitters = transmitters,
        };

        // The runtime allocates when it first compiles this class as a listener.
        using (var rehearsal = new Drive(scenario, _ => new FollowingTests()))
        {
            rehearsal.RunUntil(1);
        }

        using var drive = new Drive(scenario, _ => this);
        _added.ForEach(drive.Bench.Guide.Receiver.Add);
        for (int second = 0; second < seconds; second++)
        {
            drive.RunUntil(1000 * second);
            eachSecond?.Invoke(drive, second);
        }

        DriveResult result = drive.Run();
        Assert.Empty(result.Violations);
        Assert.Equal(0, result.AllocatedBytes);
        return drive.Bench.Guide.Receiver;
    }
}
