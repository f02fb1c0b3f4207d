using System.Text;
using Receiver.Core;
using Receiver.Core.Following;
using Receiver.Core.Sni;
using Receiver.Core.Tuning;
using Receiver.Encoder.Streams;
using Receiver.Guide.Receiving;
using Receiver.Hal.Linux.Guide;
using Receiver.Simulation;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Chips.Si468x;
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
    private readonly GuideReceiver _guide = new();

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
        Drive(marginOfB: -10, contentOfC: 1);

        Assert.Equal("Traffic", _guide.Guide.View.Services.Single().Name);
        Assert.DoesNotContain(_steps, step => step.Reason == Reason.Suggested);
    }

    [Fact]
    public void Ensemble_is_suggested_where_the_receiver_has_heard_it()
    {
        Drive(marginOfB: -10, contentOfC: 1, receiver =>
        {
            var heard = new Channel();
            heard.Set(Core.Tuning.Bearer.Dab, C, 0xE01003);
            receiver.Stations.Add(heard, Sid + 1);
        });

        Assert.Contains((DecisionKind.Following, Reason.Suggested, C), _steps);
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

    private static Transmitter Ensemble(int frequencyKHz, int eid, Curve margin, int contentId, params DabService[] others) =>
        new()
    {
        Name = $"{eid:x}",
        Bearer = Core.Tuning.Bearer.Dab,
        FrequencyKHz = frequencyKHz,
        Ecc = 0xE0,
        Eid = eid,
        Margin = margin,
        OtherServices = others,
        Feed = new(FrameWriter.PadToSeconds(Frame(contentId), 16), 16),
    };

    private static byte[] Frame(int contentId) => FrameWriter.Service(
        Sid,
        [
            SniWriter.Frame(
            [
                SniWriter.FastTuning(1, [SniWriter.Row(1, contentId, Applications.Tec)]),
                SniWriter.Table(SniId.SameService, 1, [SniWriter.Link(Sid, SniWriter.Dab(0xE0, 0x1002, B))]),
            ]),
            FrameWriter.Component(1, new byte[20]),
        ]);

    private void KnowFrequencyOfC() => _guide.Add(Load(
        $"<serviceInformation xmlns='http://www.worlddab.org/schemas/epgSI/14'>"
        + $"<ensemble id='e0.1003'><frequency kHz='{C}'/></ensemble></serviceInformation>"));

    private void Drive(double marginOfB, int contentOfC, Action<TpegReceiver> prepare = null)
    {
        byte[][] groups = [.. Groups(6, 9, Directory(Entry(1, "SI", Listed.Length))), .. Groups(4, 1, Listed)];
        int at = 0;
        var feed = new Feed(
            [.. groups.SelectMany(group => group)], 1)
        { Groups = [.. groups.Select(group => at..(at += group.Length))] };
        var scenario = new Scenario
        {
            Seconds = 40,
            Follow = new Memory(Sid, Core.Tuning.Bearer.Dab, A),
            Transmitters =
            [
                Ensemble(A, 0x1001, new Curve((0, 20), (15, 20), (16, -10)), 1,
                    DabService.Data(0xE0D01004, 9, 60, "EPG", 7, feed, Wrapping.Ready)),
                Ensemble(B, 0x1002, Curve.Level(marginOfB), 1),
                Ensemble(C, 0x1003, Curve.Level(20), contentOfC),
            ],
        };
        var bench = new Bench(scenario,
            (_, air, wake) => new Si468xFrontEndModel(air, new() { Guide = new DataGroupForwarder(_guide.Write) }, wake));
        using var drive = new Drive(scenario, _ => this, bench: bench);
        drive.AfterPoll = () => _guide.Advise(drive.Receiver);
        prepare?.Invoke(drive.Receiver);
        for (int second = 1; second < 40; second++)
        {
            drive.RunUntil(1000 * second);
            _guide.Process();
        }

        DriveResult result = drive.Run();
        Assert.Empty(result.Violations);
        Assert.Equal(0, result.AllocatedBytes);
    }
}
