using Receiver.Core.Tuning;
using Receiver.Encoder.Streams;
using Receiver.Fuzz.Checks;
using Receiver.Fuzz.Inputs;
using Receiver.Hal.Dab;
using Receiver.Hal.Darc;
using Receiver.Hal.Si468x;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Chips.Darc;
using Receiver.Simulation.Chips.Si468x;

namespace Receiver.Fuzz.Targets;

/// <summary>The Si468x and DARC drivers on any replies. The seeds are what the chip models answered.</summary>
internal sealed class DriversTarget : Target
{
    private const int BearerMask = 3;
    private const int ShortTransfers = 4;
    private const int Unrepaired = 8;
    private const int Restless = 16;
    private const int MostPolls = 1200;

    private static readonly (Bearer Bearer, int FrequencyKHz, int RunMs)[] Places =
        [(Bearer.Dab, 178352, 6500), (Bearer.HdFm, 98500, 9000), (Bearer.HdAm, 1010, 9000), (Bearer.Darc, 100700, 2200)];

    public override IEnumerable<byte[]> Seeds() =>
    [
        .. Enumerable.Range(0, 7).Select(mode => Record(mode, Wrapping.GroupsWithCrc)),
        Record(0, Wrapping.Bare), Record(Restless, Wrapping.GroupsWithoutCrc), Record(Restless | 1, Wrapping.Bare),
        Record(Restless | 3, Wrapping.Bare),
    ];

    protected override void Run(Input input)
    {
        var replies = new Replies(input.Pieces());
        var listener = new Listener();
        Bearer bearer = Places[input.Mode & BearerMask].Bearer;
        Tuner tuner = bearer == Bearer.Darc ? Darc(input.Mode, replies, null) : Si468x(input.Mode, replies, null, listener.Guide);
        var channel = new Channel();
        tuner.Attach(listener);
        Finding.UnlessAllocationFree(() => Drive(input.Mode, tuner, channel, null));
        Note($"{bearer} data", listener.HasData);
        Note("guide groups", listener.Guide.HasData);
        Note("times", listener.HasTime);
    }

    private static byte[] Record(int mode, Wrapping wrapping)
    {
        var feed = new Feed(FrameWriter.PadToSeconds(
            FrameWriter.Service(1, FrameWriter.Component(1, [.. "some data, and some more data"u8])), 1), 1);
        (Bearer bearer, int frequencyKHz, _) = Places[mode & BearerMask];
        var transmitter = new Transmitter
        {
            Name = "Seed",
            Bearer = bearer,
            FrequencyKHz = frequencyKHz,
            Ecc = 0xE0,
            Eid = 0x10BC,
            ServiceId = 64,
            StationId = 1001,
            Feed = feed,
            Wrapping = wrapping,
            Margin = Curve.Level(15),
            AlternativesKHz = [98500],
            OtherServices = [DabService.Audio(0xD210, 1, "Radio"), DabService.Data(0xE0D01005, 10, 60, "Guide", 7, feed),
                DabService.Tpeg(0xE0D01007, 13, feed)],
        };
        var air = new Air([transmitter], new DateTimeOffset(2026, 3, 1, 8, 0, 0, TimeSpan.Zero), 1);
        var replies = new Replies([]);
        var chips = new DarcChips(air);
        var chip = new Si468xModel(air, 4689);
        Tuner tuner = bearer == Bearer.Darc ? Darc(mode, replies, chips) : Si468x(mode, replies, chip, new GuideListener());
        Drive(mode, tuner, new Channel(), nowMs =>
        {
            air.NowMs = nowMs;
            chip.Advance();
            chips.Demodulator.Advance();
        });
        return Input.Of(mode, replies.Pieces);
    }

    private static DarcTuner Darc(int mode, Replies replies, DarcChips? chips) => new(
        new ScriptedFmTuner(replies, chips?.FmTuner),
        new ScriptedDemodulator(replies, (mode & Unrepaired) == 0, chips?.Demodulator),
        new ScriptedPin(chips == null ? null : chips.Demodulator.SetChipEnable),
        new DarcOptions { Reset = new ScriptedPin(chips == null ? null : chips.Demodulator.SetResetLine) });

    private static Si468xTuner Si468x(int mode, Replies replies, Si468xModel? chip, DataGroupListener guide) => new(
        new ScriptedSi468x(replies, (mode & ShortTransfers) != 0 ? 64 : 4096, chip),
        new ModelImages(inFlash: true, ModelImages.All),
        new Si468xOptions { Reset = new ScriptedPin(chip == null ? null : chip.SetResetLine), Guide = guide });

    private static void Drive(int mode, Tuner tuner, Channel channel, Action<long>? advanceModels)
    {
        (Bearer bearer, int frequencyKHz, int runMs) = Places[mode & BearerMask];
        channel.Set(bearer, frequencyKHz, 0);
        tuner.Tune(channel);
        long nowMs = 0;
        for (int polls = 1; nowMs < runMs && (polls < MostPolls || advanceModels != null); polls++)
        {
            advanceModels?.Invoke(nowMs);
            nowMs = Math.Max(tuner.Poll(nowMs), nowMs + 1);
            if (tuner.State == TunerState.Idle
                || ((mode & Restless) != 0 && tuner.State == TunerState.Receiving && polls % 32 == 0 && !tuner.NextStream()))
            {
                tuner.Tune(channel);
            }
        }
    }

    private sealed class Listener : TunerListener
    {
        public GuideListener Guide { get; } = new();

        public bool HasData { get; private set; }

        public bool HasTime { get; private set; }

        public override void OnData(byte[] data, int offset, int count, bool isPacket)
        {
            Finding.UnlessInside(data, offset, count);
            HasData = true;
        }

        public override void OnTime(uint utcSeconds) => HasTime = true;
    }

    private sealed class GuideListener : DataGroupListener
    {
        public bool HasData { get; private set; }

        public override void OnStart(uint ensemble)
        {
        }

        public override void OnGroup(byte[] data, int offset, int count)
        {
            Finding.UnlessInside(data, offset, count);
            HasData = true;
        }
    }
}
