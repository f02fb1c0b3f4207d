using CsCheck;
using Receiver.Core.Saving;
using Receiver.Encoder.Streams;
using Receiver.Hal.Bridge;
using Receiver.Rig.Bridge;
using Receiver.Rig.Running;

namespace Receiver.Rig.Tests;

public class BridgeTests
{
    private static readonly byte[] Awkward = [0x7E, 0x7D, 0x5E, 0x00, 0x7D, 0x7D, 0x7E];

    private readonly BridgeServer _server = new(new ChipRack(Session.EmptyAir));
    private readonly StateStorage _storage;
    private Func<byte[], byte[]> _toRig = bytes => bytes;
    private Func<byte[], byte[]> _toBoard = bytes => bytes;

    public BridgeTests()
    {
        _storage = new BusBridge(new LoopbackLine(bytes => _toBoard(_server.Take(_toRig(bytes)))), 1000).Storage(64);
        _storage.Write(1, Awkward, Awkward.Length);
    }

    [Fact]
    public void Version_1_has_these_bytes()
    {
        var seen = new List<string>();
        _toRig = _toBoard = bytes =>
        {
            seen.Add(Convert.ToHexString(bytes));
            return bytes;
        };

        _storage.Read(1, new byte[2]);

        Assert.Equal(["7E 01 02 08 00 00000000 00000001 0002 ABE8 7E".Replace(" ", ""),
            "7E 02 01 00 32 7D5E 7D5D FF57 7E".Replace(" ", "")], seen);
    }

    [Fact]
    public void Damage_at_any_byte_fails_that_transfer_and_no_other()
    {
        for (int at = 1; at < 20; at++)
        {
            foreach (bool outward in new[] { true, false })
            {
                byte[] Damage(byte[] bytes) =>
                    [.. bytes.Select((value, i) => i == 1 + (at % (bytes.Length - 2)) ? (byte)(value ^ 0x41) : value)];
                (_toRig, _toBoard) = outward ? (Damage, _toBoard) : (_toRig, (Func<byte[], byte[]>)Damage);
                Assert.Null(Read());

                _toRig = _toBoard = bytes => bytes;
                Assert.Equal(Awkward, Read());
            }
        }
    }

    [Fact]
    public void Late_reply_is_not_taken_for_the_next_one()
    {
        byte[] late = [];
        _toBoard = bytes => (late = bytes)[..0];
        Assert.Equal(0, _storage.Read(0, new byte[Awkward.Length]));

        _toBoard = bytes => [.. late, .. bytes];

        Assert.Equal(Awkward, Read());
    }

    [Fact]
    public void Noise_before_a_request_is_passed_over() => Gen.Byte.Array[0, 6000].Check(noise =>
    {
        _toRig = bytes => [.. noise, .. bytes];
        _toBoard = bytes => [.. noise.Where(value => value != 0x7E).Prepend((byte)0), 0x7E, .. bytes];

        // Noise that happens to start with the sequence number passes for a damaged reply.
        Assert.Equal(Awkward, Read() ?? Read());
    });

    [Fact]
    public void Endless_noise_ends_the_wait() =>
        Assert.Equal(0, new BusBridge(new Babbler(), 1000).Storage(64).Read(0, new byte[8]));

    [Fact]
    public void Absent_rig_is_waited_for_only_once()
    {
        var line = new Babbler { IsSilent = true };
        var bridge = new BusBridge(line, 5000);
        bridge.Images(0);

        for (long nowMs = 0; nowMs < 10_000; nowMs++)
        {
            bridge.Tick(nowMs);
        }

        Assert.InRange(line.WaitedMs, 5000, 5300);
    }

    [Fact]
    public void Any_request_under_a_good_crc_is_answered() =>
        Gen.Select(Gen.Byte[0, 10], Gen.Byte[0, 9], Gen.Byte[0, 3], Gen.OneOf(Gen.Int[0, 4], Gen.Int), Gen.Byte[0, 40],
            Gen.Byte.Array[0, 20]).Check(
            request =>
            {
                var (kind, tuner, chip, argument, replyLength, data) = request;
                byte[] frame = FrameWriter.WithCrc([1, 9, kind, (byte)((tuner << 4) | chip), 0, 0, 0, replyLength,
                    .. FrameWriter.UInt32((uint)argument), 0, replyLength, .. data]);

                byte[] reply = _server.Take(
                    [.. frame.SelectMany(value => value is 0x7E or 0x7D ? [0x7D, (byte)(value ^ 0x20)] : new[] { value }), 0x7E]);

                Assert.Equal([0x7E, 9], reply[..2]);
            },
            3000);

    private byte[] Read()
    {
        byte[] buffer = new byte[Awkward.Length];
        return _storage.Read(1, buffer) == 0 ? null : buffer;
    }

    private sealed class Babbler : BridgeLine
    {
        public bool IsSilent { get; init; }

        public long WaitedMs { get; private set; }

        public override void Write(byte[] data, int offset, int count)
        {
        }

        public override int Read(byte[] buffer, int offset, int count, int timeoutMs)
        {
            WaitedMs += timeoutMs;
            return IsSilent ? 0 : count;
        }
    }
}
