using Receiver.Core.Tuning;
using Receiver.Encoder.Streams;
using Receiver.Hal.Darc;
using Receiver.Hal.Tests.Darc;
using Receiver.Hal.Tests.Si468x;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Chips.Darc;
using Receiver.Simulation.Chips.Si468x;

namespace Receiver.Hal.Tests;

/// <summary>The drivers on seeded combinations of what is unconfirmed about their chips.</summary>
public class UnconfirmedBehaviourTests
{
    private const int Seeds = 300;

    private static readonly Si468xFaults[] HarmlessFaults =
    [
        Si468xFaults.JunkBeforePatch, Si468xFaults.NoComponentInfo, Si468xFaults.SlowStart, Si468xFaults.InterruptStuck,
    ];

    [Fact]
    [Trait("Speed", "Slow")]
    public void Si468x_delivers_every_frame_before_and_after_a_dip() => Assert.All(Enumerable.Range(0, Seeds), seed =>
    {
        var random = new Random(seed);
        bool Coin() => random.Next(2) == 0;
        (Bearer bearer, int frequencyKHz) =
            random.GetItems([(Bearer.Dab, 178352), (Bearer.HdFm, 98500), (Bearer.HdAm, 1010)], 1)[0];
        Curve clean = Curve.Level(random.Next(3, 20));
        var station = new Transmitter
        {
            Name = "Station",
            Bearer = bearer,
            FrequencyKHz = frequencyKHz,
            Ecc = 0xE0,
            Eid = 0x4200,
            StationId = 0xA480FF87,
            Feed = ChipBench.OnceASecond(),
            Margin = clean,
            ListSeconds = 0.2 + (14.8 * random.NextDouble()),
            Wrapping = random.GetItems([Wrapping.GroupsWithCrc, Wrapping.GroupsWithoutCrc], 1)[0],
            AlternativesKHz = [222064],
        };
        using var bench = new ChipBench(new Si468xWiring(I2c: Coin(), InterruptPin: Coin()), station);
        bench.Chip.Faults = HarmlessFaults.Where(_ => random.Next(4) == 0).Aggregate(Si468xFaults.None, (all, one) => all | one);
        bench.Chip.Behaviour = new Si468xBehaviour
        {
            HdFlagMs = Coin() ? random.Next(4000) : int.MaxValue,
            HdLockMs = random.Next(2500, 5500),
            WeakestDabDbuV = random.Next(-5, 18),
            RestartDelayMs = Coin() ? 200 : 8000,
            ForgetsServices = Coin(),
            StopsSearching = Coin(),
            ShowsFastDetect = Coin(),
            EarlyListMs = random.Next(900),
            FrequencyInfoInBytesAndHz = Coin(),
            GroupPieceBytes = Coin() ? random.Next(40, 230) : int.MaxValue,
            HdHighByteFirst = Coin(),
            KeepsAasHeader = Coin(),
            NumbersHdBlocks = Coin(),
        };

        void AssertDelivers()
        {
            for (long endMs = bench.NowMs + 40_000; bench.Tuner.State != TunerState.Receiving; bench.Run(0.02))
            {
                Assert.True(bench.Tuner.State != TunerState.NoService && bench.NowMs < endMs, $"{bench.Tuner.State}");
            }

            bench.Run(3).Data.Clear();
            byte[] stream = FrameWriter.Join(bench.Run(4.5).Data);
            Assert.InRange(Decoded.From(stream).Components.Count, 4, 5);
            Assert.Equal(bearer == Bearer.Dab ? 0xE04200 : 0xA480FF87, bench.Tuner.Identity);
        }

        // No verdict may come before the stream, or a scan would move on.
        for (bench.Tune(bearer, frequencyKHz); bench.Tuner.State != TunerState.Receiving; bench.Run(0.02))
        {
            Assert.True(bench.Tuner.State is TunerState.Tuning or TunerState.Locked, $"{bench.Tuner.State} at {bench.NowMs} ms");
        }

        AssertDelivers();
        station.Margin = Curve.Level(-5);
        bench.Run(Coin() ? 0.3 : 12);
        station.Margin = clean;
        AssertDelivers();
        Assert.Equal((0, 0), (bench.Tuner.Faults, bench.Gaps));
        Assert.Equal(bearer == Bearer.Dab ? 1 : 0, bench.Elsewhere.Count);
    });

    [Fact]
    public void Darc_front_end_delivers_every_byte() => Assert.All(Enumerable.Range(0, Seeds / 3), seed =>
    {
        var random = new Random(seed);
        bool Coin() => random.Next(2) == 0;
        var behaviour = new DarcBehaviour
        {
            AnswerMs = random.Next(3),
            Version = Coin() ? 102 : 205,
            NeedsPatch = Coin(),
            ExternalClock = Coin(),
            TuneMs = random.Next(30, 400),
        };
        using var bench = new DarcBench(new DarcWiring(Coin(), Coin()) { Behaviour = behaviour, Patch = new BothPatches() });
        bench.Chips.Board.Faults = Coin() ? DarcModelFaults.VerticalRepeats : DarcModelFaults.None;

        // A chip that needs the other patch is a fault once.
        bench.Tune().Run(3).Tune().RunUntil(TunerState.Receiving);

        bench.AssertReceives(seconds: 6);
        Assert.Equal(behaviour.Version, bench.Chips.FmTuner.PatchCode[0]);
        Assert.Equal(behaviour is { NeedsPatch: true, Version: 205 } ? [DarcFaults.BootHangs] : [], bench.Reported);
    });

    private sealed class BothPatches : Tef668xPatch
    {
        private byte _version;

        public override bool SelectVersion(int version) => (_version = (byte)version) is 102 or 205;

        public override int Length(Tef668xPatchPart part) => 100;

        public override bool Read(Tef668xPatchPart part, int position, byte[] buffer, int offset, int count)
        {
            buffer.AsSpan(offset, count).Fill(_version);
            return true;
        }
    }
}
