using Receiver.Core;
using Receiver.Core.Following;
using Receiver.Core.Sni;
using Receiver.Core.Tuning;
using Receiver.Encoder.Streams;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Drives;
using Receiver.Simulation.Scenarios;

namespace Receiver.Simulation.Tests.Following;

internal sealed record Step(double Seconds, DecisionKind Kind, Reason Reason, int FrequencyKHz, int Sid);

internal sealed record Delivery(double Seconds, string Transmitter, int Sid, int Scid, int HomeScid, int ApplicationId,
    int ContentId, int FrequencyKHz, int Messages);

/// <summary>Runs a drive and keeps what happened. Every drive must keep the chips' rules and allocate nothing.</summary>
internal sealed class Trip : ReceiverListener
{
    private Drive _drive;

    public List<Step> Steps { get; } = [];

    public List<Delivery> Deliveries { get; } = [];

    public List<Problem> Problems { get; } = [];

    /// <summary>Components of a <see cref="ServiceStream"/> that came under another's ACID.</summary>
    public int Mislabelled { get; private set; }

    public DriveResult Result { get; private set; }

    /// <summary>The transmitters that delivered, in order.</summary>
    public IEnumerable<string> Sources => SourcesOf(_ => true);

    public IEnumerable<Delivery> Content => Deliveries.Where(delivery => delivery.Scid != 0);

    public static Trip Of(Scenario scenario, Action<Drive> during = null, Limits limits = null)
    {
        var trip = new Trip();
        using var drive = new Drive(scenario, _ => trip, limits);
        trip._drive = drive;
        during?.Invoke(drive);
        trip.Result = drive.Run();
        Assert.Empty(trip.Result.Violations);
        Assert.Equal(0, trip.Result.AllocatedBytes);
        return trip;
    }

    public IEnumerable<string> SourcesOf(Func<Delivery, bool> counts)
    {
        string[] names = [.. Deliveries.Where(counts).Select(delivery => delivery.Transmitter)];
        return names.Where((name, i) => i == 0 || name != names[i - 1]);
    }

    public IEnumerable<Reason> Reasons(DecisionKind kind) => Steps.Where(step => step.Kind == kind).Select(step => step.Reason);

    public override void OnDecision(Decision decision)
    {
        using var _ = AllocationMeter.Exclude();
        Assert.NotEmpty(decision.Text);
        Steps.Add(new Step(_drive.NowMs / 1000.0, decision.Kind, decision.Reason, decision.Channel.FrequencyKHz, decision.Sid));
    }

    public override void OnProblem(Problem problem, int sid, int detail)
    {
        using var _ = AllocationMeter.Exclude();
        Problems.Add(problem);
    }

    public override void OnComponent(Component component)
    {
        using var _ = AllocationMeter.Exclude();
        Mislabelled += component.Scid == 0 || ServiceStream.IsLabelledRightly(component) ? 0 : 1;
        string source = _drive.Bench.FrontEnds[component.Visit.Index].Locked?.Name ?? Deliveries[^1].Transmitter;
        Deliveries.Add(
            new Delivery(_drive.NowMs / 1000.0, source, component.Sid, component.Scid, component.HomeScid,
            component.ApplicationId, component.ContentId, component.Visit.Channel.FrequencyKHz, component.MessageCount));
    }
}

/// <summary>Building blocks for drives: a service with SNI once a second on ensembles A, B and C.</summary>
internal static class Network
{
    public const int Sid = 0x00C801;
    public const int OtherSid = 0x00C802;
    public const int A = 178352;
    public const int B = 194064;
    public const int C = 222064;

    public static Curve Strong => Curve.Level(15);

    public static Curve Fading => new((0, 20), (20, 20), (30, -10));

    public static byte[] Tec(int scid = 1, int contentId = 1, int? originator = null) =>
        SniWriter.Row(scid, contentId, Applications.Tec, originator);

    public static byte[] Pki(int scid = 2, int? originator = null) => SniWriter.Row(scid, 2, Applications.Pki, originator);

    public static byte[] To(int frequencyKHz, int sid = Sid, int scid = 0, bool regional = false) =>
        SniWriter.Link(sid, SniWriter.Dab(0xE0, EidOf(frequencyKHz), frequencyKHz), scid, regional);

    public static byte[] Frame(byte[][] rows, byte[][] links = null, int sid = Sid, int payload = 20, params byte[][] tables) =>
        FrameWriter.Service(
        sid,
        [
            SniWriter.Frame([SniWriter.FastTuning(1, rows), .. links == null
                ? [] : new[] { SniWriter.Table(SniId.SameService, 1, links) }, .. tables]),
            .. rows.Select(row => FrameWriter.Component(row[0], [0, 0, .. new byte[payload]])),
        ]);

    /// <summary>One frame, and then another so many times, each in a second of its own.</summary>
    public static byte[] Cycle(byte[] first, byte[] then, int times) =>
        [.. Enumerable.Repeat(then, times).Prepend(first).SelectMany(frame => FrameWriter.PadToSeconds(frame, 16))];

    public static Transmitter Ensemble(
        int frequencyKHz, Curve margin, byte[] frames, string name = null, (double, double)[] silent = null) => new()
        {
            Name = name ?? (frequencyKHz == A ? "A" : frequencyKHz == B ? "B" : "C"),
            Bearer = Bearer.Dab,
            FrequencyKHz = frequencyKHz,
            Ecc = 0xE0,
            Eid = EidOf(frequencyKHz),
            Feed = new Feed(FrameWriter.PadToSeconds(frames, 16), 16),
            Margin = margin,
            SilentSeconds = silent ?? [],
        };

    public static Transmitter Hd(string name, int frequencyKHz, uint stationId, Curve margin, byte[] frame) => new()
    {
        Name = name,
        Bearer = frequencyKHz < 2000 ? Bearer.HdAm : Bearer.HdFm,
        FrequencyKHz = frequencyKHz,
        StationId = stationId,
        Feed = new Feed(FrameWriter.PadToSeconds(frame, 8), 8),
        Margin = margin,
    };

    public static Scenario From(params Transmitter[] transmitters) =>
        new() { Seconds = 60, Follow = new Memory(Sid, Bearer.Dab, A), Transmitters = transmitters };

    private static int EidOf(int frequencyKHz) => frequencyKHz / 16;
}
