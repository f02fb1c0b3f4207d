using Receiver.Core.Tuning;
using Receiver.Encoder.Streams;
using Receiver.Fuzz.Checks;
using Receiver.Fuzz.Inputs;
using Receiver.Hal.Dab;
using Receiver.Hal.Dab.Tuning;
using Receiver.Simulation.Recordings;

namespace Receiver.Fuzz.Targets;

/// <summary>
/// The eti tuner, and EDI's PFT with its Reed-Solomon. The tuner gets the ETI that <see cref="DabTarget"/> builds from the
/// pieces. For PFT they are fragments, whose header CRCs are repaired.
/// </summary>
internal sealed class LiveDabTarget : Target
{
    private const int Fragments = 1;
    private const int Restores = 2;
    private const int Retunes = 4;
    private const int Rounds = 9;

    public override IEnumerable<byte[]> Seeds()
    {
        byte[][] packets = [.. Mux.TpegEti(Mux.TpegPackets([FrameWriter.Service(1, FrameWriter.Component(1, [1, 2, 3]))]))
            .Take(4).Select(Edi.AfPacket)];
        return
        [
            .. new DabTarget().Seeds().Take(16).Where(seed => seed[0] % 4 == 0),
            Input.Of(Fragments, packets.SelectMany((packet, n) => Edi.Fragments(packet, n, 2, hasAddresses: true))),
            Input.Of(Fragments, packets.SelectMany((packet, n) => Edi.Fragments(packet, 65534 + n, 5, 2).Skip(1))),
            Input.Of(Restores, [3, 11, 5, .. packets[0]]),
        ];
    }

    protected override void Run(Input input)
    {
        Note("TPEG from PFT", input.Has(Fragments) && ReadFragments(input));
        Note("restored packets", !input.Has(Fragments) && input.Has(Restores) && CheckRestoring(input.Body));
        Note("TPEG from the tuner", !input.Has(Fragments | Restores) && Receive(input));
    }

    private static bool ReadFragments(Input input)
    {
        byte[][] fragments = [.. input.Pieces().Where(piece => piece.Length >= PftFragment.LongestHeader)];
        foreach (byte[] fragment in fragments)
        {
            FrameWriter.WithCrc(fragment[..(new PftFragment(fragment, 0).HeaderLength - 2)]).CopyTo(fragment, 0);
        }

        return ContainersTarget.Read(FrameWriter.Join(fragments), input.Has(Retunes)).Counters.Components > 0;
    }

    /// <summary>A packet that has lost as many fragments as its code allows must come back.</summary>
    private static bool CheckRestoring(byte[] body)
    {
        if (body.Length is < 64 or > 4000)
        {
            return false;
        }

        byte[] packet = body[3..];
        int count = 1 + body[1];
        byte[][] fragments = Edi.Fragments(packet, 0, count, ((packet.Length + 206) / 207) + (body[0] % 4));
        int allowed = 48 / ((fragments[0][12] + 48 + count - 1) / count);
        byte[] restored = [];
        var assembler = new PftAssembler(new DabCounters(), (bytes, length) => restored = bytes[..length]);
        var random = new Random(body[2]);
        foreach (byte[] fragment in fragments.OrderBy(_ => random.Next()).Skip(allowed))
        {
            assembler.Take(new PftFragment(fragment, 0));
        }

        assembler.Finish();
        Finding.Unless(restored.AsSpan().StartsWith(packet), "PFT fails within its power");
        return allowed > 0;
    }

    private static bool Receive(Input input)
    {
        byte[] eti = DabTarget.Record(input, "ETI");
        var program =
            new EtiProgramModel { Runs = { ["5A"] = new(FrameWriter.Join(Enumerable.Repeat(eti, Rounds)), Status: 1) } };
        var listener = new Listener();
        var tuner = new EtiTuner(program, EtiTuner.DefaultTimeoutMs, new Guide());
        var channel = new Channel();
        channel.Set(Bearer.Dab, BandPlan.FrequencyKHz(Bearer.Dab, 0), 0);
        tuner.Attach(listener);
        Finding.UnlessAllocationFree(() =>
        {
            tuner.Tune(channel);
            for (int poll = 0; poll < 50 && tuner.State != TunerState.Idle; poll++)
            {
                program.NowMs = Math.Min(tuner.Poll(program.NowMs), program.NowMs + 24);
                if (input.Has(Retunes) && poll % 3 == 2 && !tuner.NextStream())
                {
                    tuner.Tune(channel);
                }
            }
        });
        return listener.HasData;
    }

    private sealed class Listener : TunerListener
    {
        public bool HasData { get; private set; }

        public override void OnData(byte[] data, int offset, int count, bool isPacket)
        {
            Finding.UnlessInside(data, offset, count);
            HasData = true;
        }
    }

    private sealed class Guide : DataGroupListener
    {
        public override void OnStart(uint ensemble)
        {
        }

        public override void OnGroup(byte[] data, int offset, int count) => Finding.UnlessInside(data, offset, count);
    }
}
