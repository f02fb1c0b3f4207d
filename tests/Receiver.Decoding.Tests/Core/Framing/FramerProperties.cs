using CsCheck;
using Receiver.Encoder.Streams;

namespace Receiver.Core.Tests.Framing;

public class FramerProperties
{
    // Sync bytes and padding are frequent in the payloads, since they are what misleads a framer.
    private static readonly Gen<byte[]> Payload = Gen.OneOf(
        Gen.Byte, Gen.Const<byte>(0xFF), Gen.Const<byte>(0x0F), Gen.Const<byte>(0)).Array[0, 300];

    private static readonly Gen<Frame[]> Frames = Gen.Select(Payload.Array[1, 4], Gen.Bool, Gen.Int[0, 3], Gen.Int[0, 9999], Payload)
        .Select((payloads, compressed, damage, place, filler) => new Frame(payloads, compressed, (Damage)damage, place, filler))
        .Array[1, 12];

    private enum Damage
    {
        None,
        CutOff,
        Garbled,
        BytesLost,
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Every_intact_frame_is_delivered_whatever_happened_to_the_others() => Frames.Check(frames =>
    {
        var decoded = Decoded.From(Stream(frames), limits: Small);
        foreach (var (sid, frame) in frames.Index().Where(entry => entry.Item.Damage == Damage.None))
        {
            Assert.Equal(frame.Payloads.Select(Convert.ToHexString), decoded.Components.Where(c => c.Sid == sid).Select(c => c.Content));
        }
    }, 2000);

    [Fact]
    [Trait("Speed", "Slow")]
    public void Nothing_is_delivered_that_was_not_sent() => Frames.Check(frames =>
        Assert.All(Decoded.From(Stream(frames), limits: Small).Components,
            c => Assert.Equal(Convert.ToHexString(frames[c.Sid].Payloads[c.Scid - 1]), c.Content)), 1000);

    [Fact]
    [Trait("Speed", "Slow")]
    public void Size_of_the_pieces_changes_nothing() => Gen.Select(Frames, Gen.Int[1, 50]).Check(sample =>
    {
        byte[] stream = Stream(sample.Item1);
        var (whole, pieces) = (Decoded.From(stream, limits: Small), Decoded.From(stream, sample.Item2, Small));

        Assert.Equal(whole.Components, pieces.Components);
        Assert.Equal(whole.Problems, pieces.Problems);
        Assert.Equivalent(whole.Counters, pieces.Counters);
    }, 1000);

    private static Limits Small => new() { FrameBytes = 1400, InflatedBytes = 4096, Services = 1, SniBytes = 64 };

    private static byte[] Stream(Frame[] frames) => FrameWriter.Join(frames.Select((frame, sid) => frame.ToBytes(sid)));

    private sealed record Frame(byte[][] Payloads, bool Compressed, Damage Damage, int Place, byte[] Filler)
    {
        public byte[] ToBytes(int sid)
        {
            var components = Payloads.Select((payload, i) => FrameWriter.Component(i + 1, payload));
            byte[] bytes = Compressed ? FrameWriter.CompressedService(sid, components) : FrameWriter.Service(sid, components);
            int at = Place % bytes.Length;
            return Damage switch
            {
                Damage.CutOff => bytes[..at],
                Damage.Garbled => [.. bytes[..at], (byte)~bytes[at], .. bytes[(at + 1)..], .. Filler],
                Damage.BytesLost => [.. bytes[..at], .. bytes.Skip(at + 1 + Filler.Length)],
                _ => bytes,
            };
        }
    }
}
