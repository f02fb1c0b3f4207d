using Receiver.Core.Boards;
using Receiver.Core.Tuning;
using Receiver.Encoder.Streams;
using Receiver.Fuzz.Checks;
using Receiver.Fuzz.Inputs;
using Receiver.Hal.Bridge;
using Receiver.Hal.Darc;
using Receiver.Hal.Si468x;
using Receiver.Rig.Bridge;
using Receiver.Simulation;
using Receiver.Simulation.Scenarios;

namespace Receiver.Fuzz.Targets;

/// <summary>The two ends of the bus bridge. A piece is a frame's content; repair adds its CRC, stuffing and flags.</summary>
internal static class BridgeEnds
{
    private const int MostFrames = 100;

    private static readonly Scenario Scenario = Demo.Create();

    /// <summary>What the two ends say when each kind of tuner starts.</summary>
    public static IEnumerable<(List<byte[]> Requests, List<byte[]> Replies)> Record()
    {
        foreach (Bearer bearer in (Bearer[])[Bearer.Dab, Bearer.Darc])
        {
            using var rack = new ChipRack(Scenario);
            var server = new BridgeServer(rack);
            List<byte> requests = [];
            List<byte> replies = [];
            Start(bearer, new LoopbackLine(bytes =>
            {
                byte[] reply = server.Take(bytes);
                requests.AddRange(bytes);
                replies.AddRange(reply);
                return reply;
            })).Run();
            yield return (Contents([.. requests]), [[(byte)bearer], .. Contents([.. replies])]);
        }
    }

    /// <summary>The first piece chooses the tuner. Returns whether the board took a reply.</summary>
    public static bool RunBoard(List<byte[]> pieces, bool repair)
    {
        var line = new ScriptedLine(new Queue<byte[]>(pieces.Skip(1).Take(MostFrames)), repair);
        (BusBridge bridge, Action run) = Start(pieces[0] is [(byte)Bearer.Darc] ? Bearer.Darc : Bearer.Dab, line);
        Finding.UnlessAllocationFree(run);
        return bridge.Failures < line.Requests;
    }

    /// <summary>Returns whether the rig answered.</summary>
    public static bool RunRig(List<byte[]> pieces, bool repair)
    {
        using var rack = new ChipRack(Scenario);
        var server = new BridgeServer(rack);
        return pieces.Take(MostFrames).Sum(piece => server.Take(repair ? Frame(piece) : piece).Length) > 0;
    }

    private static (BusBridge Bridge, Action Run) Start(Bearer bearer, BridgeLine line)
    {
        var bridge = new BusBridge(line, timeoutMs: 1);
        Tuner tuner = bearer == Bearer.Dab
            ? new Si468xTuner(
                bridge.Spi(0, BridgeChip.Si468x), bridge.Images(0), new Si468xOptions { Interrupt = bridge.Interrupt(0) })
            : new DarcTuner(bridge.I2c(1, BridgeChip.FmTuner), bridge.Spi(1, BridgeChip.DarcDecoder),
                bridge.Pin(1, BridgeChip.DarcDecoder, 0), new DarcOptions());
        var channel = new Channel();
        channel.Set(bearer, bearer == Bearer.Dab ? 178352 : 100700, 0);
        Core.Saving.StateStorage storage = bridge.Storage(16);
        byte[] state = new byte[16];
        Firmware firmware = new BenchBoard([], [], new FirmwareOptions(), [tuner]).Firmware;
        return (bridge, Run);

        void Run()
        {
            storage.Write(0, state, storage.Read(1, state));
            firmware.Receiver.Tune(channel);
            for (long nowMs = 1, polls = 0; polls < 40; polls++)
            {
                nowMs = Math.Max(bridge.Poll(firmware, nowMs), nowMs + 1);
            }
        }
    }

    private static byte[] Frame(byte[] content) =>
    [
        BridgeProtocol.Flag,
        .. FrameWriter.WithCrc(content).SelectMany(value => value is BridgeProtocol.Flag or BridgeProtocol.Escape
            ? [BridgeProtocol.Escape, (byte)(value ^ BridgeProtocol.EscapeMask)]
            : (byte[])[value]),
        BridgeProtocol.Flag,
    ];

    private static List<byte[]> Contents(byte[] line)
    {
        List<byte[]> contents = [];
        foreach (Range range in line.AsSpan().Split((byte)BridgeProtocol.Flag))
        {
            byte[] stuffed = line[range];
            byte[] frame =
            [
                .. stuffed.Select((value, at) => at > 0 && stuffed[at - 1] == BridgeProtocol.Escape
                    ? (byte)(value ^ BridgeProtocol.EscapeMask) : value)
                    .Where((_, at) => stuffed[at] != BridgeProtocol.Escape),
            ];
            contents.AddRange(frame.Length > 0 ? [Input.Fit(frame, Math.Min(frame.Length - BridgeProtocol.CrcLength, 60))] : []);
        }

        return [.. contents.Take(MostFrames)];
    }

    private sealed class ScriptedLine(Queue<byte[]> replies, bool repair) : BridgeLine
    {
        private readonly Queue<byte> _waiting = [];
        private int _flags;

        public int Requests => _flags / 2;

        public override void Write(byte[] data, int offset, int count)
        {
            using var _ = AllocationMeter.Exclude();
            int before = Requests;
            _flags += data.AsSpan(offset, count).Count((byte)BridgeProtocol.Flag);
            if (Requests > before && replies.TryDequeue(out byte[]? reply))
            {
                Array.ForEach(repair ? Frame([(byte)Requests, .. reply.Skip(1)]) : reply, _waiting.Enqueue);
            }
        }

        public override int Read(byte[] buffer, int offset, int count, int timeoutMs) =>
            _waiting.TryDequeue(out buffer[offset]) ? 1 : 0;
    }
}
