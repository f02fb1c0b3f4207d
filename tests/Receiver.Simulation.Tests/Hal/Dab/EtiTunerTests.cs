using System.IO.Compression;
using Receiver.Core.Tuning;
using Receiver.Hal.Dab;
using Receiver.Hal.Dab.Tuning;
using Receiver.Simulation.Recordings;
using static Receiver.Simulation.Recordings.Mux;
using static Receiver.Simulation.Recordings.Samples;

namespace Receiver.Hal.Tests.Dab;

public sealed class EtiTunerTests
{
    private const int Block5C = 178352;
    private const int Block11D = 222064;

    private static readonly byte[][] Sent = Frames(40);
    private static readonly byte[] Packets = TpegPackets(Sent);
    private static readonly List<byte[]> OneService = TpegEti(Packets);

    private readonly EtiProgramModel _program = new();
    private readonly Reports _reports = new();
    private readonly GuideGroups _guide = new();
    private readonly EtiTuner _tuner;

    public EtiTunerTests()
    {
        _tuner = new EtiTuner(_program, EtiTuner.DefaultTimeoutMs, _guide);
        _tuner.Attach(_reports);
    }

    public static TheoryData<string> FaultNames => [.. Faulty.Keys];

    private static Dictionary<string, (EtiRun Run, string Fault)> Faulty => new()
    {
        ["ends"] = (new(OneService[..20].Raw(), Status: 1), EtiFaults.Ended),
        ["finds no stick"] = (new([], Status: 3), EtiFaults.NoDevice),
        ["crashes"] = (new([], Status: -1), EtiFaults.Failed),
        ["hangs at once"] = (new([]), EtiFaults.Hangs),
        ["hangs later"] = (new(OneService[..20].Raw()), EtiFaults.Hangs),
        ["floods"] = (new(OneService.Raw(), ErrorBytesPerMs: 200), EtiFaults.Floods),
        ["sends rubbish"] = (new(Noise(1 << 20)), EtiFaults.Rubbish),
        ["sends rubbish and ends"] = (new(Noise(50000), Status: 0), EtiFaults.Rubbish),
    };

    [Fact]
    public void Blocks_have_their_usual_names()
    {
        int[] frequencies = [174928, 180064, 181936, 210096, 209936, 222064, 224096, 229072, 230784, 235776, 237488, 239200];

        Assert.Equal(
            "5A 5D 6A 10N 10A 11D 12N 12D 13A 13D 13E 13F",
                string.Join(' ', frequencies.Select(DabBlocks.IndexOf).Select(DabBlocks.NameOf)));
        Assert.Distinct(Enumerable.Range(0, DabBlocks.Count).Select(DabBlocks.NameOf));
    }

    [Fact]
    public void Tpeg_component_is_found_and_its_groups_are_delivered()
    {
        Tune("5C", new EtiRun(OneService.Raw()));
        Run(7000);

        Assert.Equal((TunerState.Receiving, 0xE0D001u, 0xE0D00001u), (_tuner.State, _tuner.Identity, _tuner.Stream));
        Assert.Equal((SignalMeter.CleanMarginDb, 0), (_tuner.MarginDb, _tuner.DamagedBlocks));
        Assert.Equal(Sent[1..30], _reports.Units[..29]);
    }

    [Fact]
    public void Reconfiguration_is_followed_at_its_frame_and_is_not_taken_for_bad_reception()
    {
        string path = Repository.PathOf("tests/Receiver.Cli.Tests/recordings/reconfiguration.eti.gz");
        using var gzip = new GZipStream(File.OpenRead(path), CompressionMode.Decompress);
        using var eti = new MemoryStream();
        gzip.CopyTo(eti);
        Tune("5C", new EtiRun(eti.ToArray()));
        Run(2000);

        for (int frame = 0; frame < 500; frame++)
        {
            Run(24);
            Assert.Equal(
                (TunerState.Receiving, SignalMeter.CleanMarginDb, 0), (_tuner.State, _tuner.MarginDb, _tuner.DamagedBlocks));
        }

        var decoded = Decoded.From(_reports.Units.Joined());
        Assert.Equal((0, true), (decoded.Counters.CrcErrors, decoded.Components.Count > 40));
    }

    [Fact]
    public void Empty_block_is_no_fault_and_is_listened_to_again()
    {
        Tune(Block11D);
        Run(4900);
        Assert.Equal(TunerState.Tuning, _tuner.State);
        Run(200);
        Assert.Equal(TunerState.NoSignal, _tuner.State);

        _program.Runs["11D"] = new EtiRun(OneService.Raw());
        Run(2000);

        Assert.Equal((TunerState.Receiving, 0), (_tuner.State, _tuner.Faults));
    }

    [Fact]
    public void Frequency_that_is_no_block_has_no_signal()
    {
        Tune(100000);
        Run(10);

        Assert.Equal((TunerState.NoSignal, 0), (_tuner.State, _program.Starts));
    }

    [Fact]
    public void Services_are_taken_in_turn_from_the_wanted_one_and_then_there_is_none()
    {
        byte[][] fibs = [.. Ensemble(), .. Service(1, 1, 1, Tpeg), .. Service(2, 2, 1, Journaline), .. Service(3, 3, 1, Tpeg)];
        Tune("5C", new EtiRun(Eti(fibs, (1, Packets), (2, Packets), (3, Packets)).Raw()), stream: 0xE0D00003);
        Run(2000);
        Assert.Equal((0xE0D00003, true), (_tuner.Stream, _tuner.NextStream()));
        Run(100);
        Assert.Equal((0xE0D00001, false), (_tuner.Stream, _tuner.NextStream()));
        Run(100);
        Assert.Equal(TunerState.NoService, _tuner.State);

        Tune(Block5C);
        Run(100);

        Assert.Equal((TunerState.Receiving, 1), (_tuner.State, _program.Starts));
    }

    [Fact]
    public void Service_that_a_slow_fic_names_late_is_waited_for()
    {
        Tune("5C",
            new EtiRun(Eti([.. Ensemble(), .. Enumerable.Repeat(Fib(), 500), .. Service(1, 7, 1, Tpeg)], (7, Packets)).Raw()));
        Run(3900);
        Assert.Equal(TunerState.Locked, _tuner.State);
        Run(400);

        Assert.Equal(TunerState.Receiving, _tuner.State);
    }

    [Theory]
    [InlineData(25, 2)]
    [InlineData(2, 1)]
    public void Margin_falls_with_the_share_of_damaged_fibs(int everyFrames, int marginDb)
    {
        Tune("5C", new EtiRun(OneService.Select((frame, n) => n % everyFrames == 1 ? Damaged(frame, 20) : frame).Raw()));
        Run(4000);

        Assert.Equal((TunerState.Receiving, marginDb), (_tuner.State, _tuner.MarginDb));
    }

    [Theory]
    [InlineData(2, SignalMeter.CleanMarginDb)]
    [InlineData(80, 2)]
    public void Lost_frames_lower_the_margin_except_at_the_start(int firstLost, int marginDb)
    {
        Tune("5C", new EtiRun(OneService.Where((_, n) => n < firstLost || n > firstLost + 1).Raw()));
        Run(24 * (firstLost + 20));

        Assert.Equal(marginDb, _tuner.MarginDb);
    }

    [Fact]
    public void Lock_is_lost_without_good_fibs_and_comes_back()
    {
        Tune("5C",
            new EtiRun(OneService.Select((frame, n) => n is > 100 and < 200 ? Damaged(frame, 20, 50, 90, 120) : frame).Raw()));
        Run(3700);
        Assert.Equal(TunerState.NoSignal, _tuner.State);
        Run(2500);

        Assert.Equal((TunerState.Receiving, 0), (_tuner.State, _tuner.Faults));
        Assert.InRange(_tuner.DamagedBlocks, 1, 20);
    }

    [Fact]
    public void Links_the_time_and_the_guide_are_passed_on()
    {
        byte[] mot = Group(Noise(100), type: 6);
        byte[][] fibs =
        [
            .. Ensemble(), .. Service(1, 7, 1, Tpeg), .. Service(2, 8, 1, Spi, 60),
            Fib(Fig(0, Hex.Bytes("15 0016 D001 03 103637 D002 03 102B8B D003 03 102AB5 D101 81 01"))),
            Fib(Fig(0, Hex.Bytes("38 E0D00001 01 D002")), Fig(0, Hex.Bytes("0A 3BAB0200"))),
        ];
        Tune("5C", new EtiRun(Eti(fibs, (7, Packets), (8, Mux.Packets(1, Enumerable.Repeat(mot, 9)).Joined())).Raw()));
        Run(3000);

        Assert.Equal(
            ["alternative 222064", "neighbour D002 178352", "neighbour D003 174928", "other D002 178352",
                "time 2026-03-01 08:00"],
            _reports.Lines.Distinct().Order());
        Assert.Equal(0xE0D001u, _guide.Ensemble);
        Assert.Equal(mot, _guide.Last);
    }

    [Theory]
    [InlineData(500)]
    [InlineData(14000)]
    public void Cost_of_a_tune_follows_what_the_program_really_takes(int delayMs)
    {
        _program.Runs["5C"] = _program.Runs["11D"] = new EtiRun(OneService.Raw(), DelayMs: delayMs);
        for (int tune = 0; tune < 8; tune++)
        {
            Tune(tune % 2 == 0 ? Block5C : Block11D);
            Run(delayMs + 1000);
        }

        Assert.InRange(_tuner.TuneCostMs(Bearer.Dab), delayMs, delayMs + 200);
    }

    [Theory]
    [MemberData(nameof(FaultNames))]
    [Trait("Speed", "Slow")]
    public void Faulty_program_is_reported_ended_and_started_again(string name)
    {
        _program.IsStubborn = true;
        Tune("5C", Faulty[name].Run);
        Run(25000);
        Assert.Equal([Faulty[name].Fault], _reports.Lines);
        Assert.Equal((TunerState.Idle, false), (_tuner.State, _program.IsRunning));

        Tune("5C", new EtiRun(OneService.Raw()));
        Run(1000);

        Assert.Equal(TunerState.Receiving, _tuner.State);
    }

    [Fact]
    public void Missing_program_is_tried_ever_more_slowly()
    {
        _program.IsInstalled = false;
        List<long> seconds = [];
        while (_program.NowMs < 95_000)
        {
            if (_tuner.State == TunerState.Idle)
            {
                seconds.Add(_program.NowMs / 1000);
                Tune(Block5C);
            }

            Run(20);
        }

        Assert.Equal([0, 0, 2, 10, 40, 70], seconds);
        Assert.Equal(Enumerable.Repeat(EtiFaults.Missing, 6), _reports.Lines);
    }

    [Fact]
    public void Program_that_always_ends_at_once_is_not_taken_for_an_empty_band()
    {
        Tune("5C", new EtiRun([], Status: 1));
        Run(60000);

        Assert.Equal([EtiFaults.AlwaysEnds], _reports.Lines);
    }

    [Fact]
    public void Nothing_is_allocated_on_damage_retunes_or_faults()
    {
        byte[] fec = WithFec(Mux.Packets(1, Sent.Select(frame => Group(frame))));
        Destroy(fec, [.. Enumerable.Range(0, fec.Length)], 8, 1);
        _program.Runs["5C"] = new EtiRun(TpegEti(fec).Raw(), Status: 1);
        _program.Runs["11D"] = new EtiRun([.. Hostile.Make("ETI with random FIGs", 1), .. TpegEti(Packets, 0xD002).Streamed()]);
        Channel[] channels = [ChannelAt(Block5C), ChannelAt(Block11D)];
        var bytes = new ByteCount();
        _tuner.Attach(bytes);

        long before = GC.GetAllocatedBytesForCurrentThread();
        foreach (Channel channel in channels)
        {
            _tuner.Tune(channel);
            Run(40000);
        }

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal((2, true), (_tuner.Faults, bytes.Count > 39 * Sent[0].Length));
    }

    private static byte[] Damaged(byte[] frame, params int[] places) =>
        [.. frame.Select((value, at) => (byte)(places.Contains(at) ? ~value : value))];

    private static Channel ChannelAt(int frequencyKHz, uint stream = 0)
    {
        var channel = new Channel();
        channel.Set(Bearer.Dab, frequencyKHz, 0);
        channel.Stream = stream;
        return channel;
    }

    private void Tune(int frequencyKHz) => _tuner.Tune(ChannelAt(frequencyKHz));

    private void Tune(string block, EtiRun run, uint stream = 0)
    {
        _program.Runs[block] = run;
        _tuner.Tune(ChannelAt(Block5C, stream));
    }

    private void Run(int ms)
    {
        for (long end = _program.NowMs + ms; _program.NowMs < end;)
        {
            _program.NowMs = Math.Clamp(_tuner.Poll(_program.NowMs), _program.NowMs + 1, end);
        }
    }

    private sealed class Reports : TunerListener
    {
        public List<byte[]> Units { get; } = [];

        public List<string> Lines { get; } = [];

        public override void OnData(byte[] data, int offset, int count, bool isPacket)
        {
            if (isPacket)
            {
                Units.Add(data[offset..(offset + count)]);
            }
        }

        public override void OnTime(uint utcSeconds) =>
            Lines.Add($"time {DateTime.UnixEpoch.AddSeconds(utcSeconds):yyyy-MM-dd HH:mm}");

        public override void OnAlternative(int frequencyKHz) => Lines.Add($"alternative {frequencyKHz}");

        public override void OnOtherEnsemble(uint identity, int frequencyKHz) => Lines.Add($"other {identity:X} {frequencyKHz}");

        public override void OnNeighbour(uint identity, int frequencyKHz) => Lines.Add($"neighbour {identity:X} {frequencyKHz}");

        public override void OnFault(string cause) => Lines.Add(cause);
    }

    private sealed class ByteCount : TunerListener
    {
        public long Count { get; private set; }

        public override void OnData(byte[] data, int offset, int count, bool isPacket) => Count += count;
    }

    private sealed class GuideGroups : DataGroupListener
    {
        public uint Ensemble { get; private set; }

        public byte[] Last { get; private set; }

        public override void OnStart(uint ensemble) => Ensemble = ensemble;

        public override void OnGroup(byte[] data, int offset, int count) => Last = data[offset..(offset + count)];
    }
}
