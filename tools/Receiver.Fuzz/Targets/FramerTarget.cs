using System.IO.Compression;
using Receiver.Core;
using Receiver.Core.Framing;
using Receiver.Fuzz.Checks;
using Receiver.Fuzz.Inputs;
using static Receiver.Encoder.Streams.FrameWriter;

namespace Receiver.Fuzz.Targets;

/// <summary>The framer, the unpacker and the demultiplexer. The first piece gives the sizes of the writes.</summary>
internal sealed class FramerTarget : Target
{
    private const int Repaired = 1;
    private const int SmallRing = 2;
    private const int AsPackets = 4;
    private const int SharedRing = 8;

    public override IEnumerable<byte[]> Seeds()
    {
        byte[] component = Component(1, [1, 2, 3]);
        byte[] mixed = [.. Directory(1, 2), 0, 0, .. Service(1, component, component), .. Service(2, 12, component),
            .. Service(3, 200, [9])];
        return
        [
            .. Enumerable.Range(0, 16)
                .Select(mode => Input.Of(mode, [7, 90], mixed, [Unpacker.ZlibIndicator, .. component], mixed[..30], mixed)),
            Input.Of(Repaired | SmallRing, [200], [31, .. Component(1, new byte[700])], Service(1, Component(1, new byte[400]))),
            .. Samples.Streams.Take(6).Select(stream => Input.Of(Repaired, [255], stream[..Math.Min(stream.Length, 2500)])),
        ];
    }

    protected override void Run(Input input)
    {
        List<byte[]> pieces = input.Pieces();
        byte[] sizes = pieces[0] is [] ? [255] : pieces[0];
        byte[] stream = Join(pieces.Skip(1).Select(Compressed));
        if (input.Has(Repaired))
        {
            stream = Repair.Frames(stream);
        }

        Limits limits = input.Has(SmallRing)
            ? new() { FrameBytes = 300, InflatedBytes = 600, Services = 1, SniBytes = 64, RingSlackDivisor = 128 }
            : new() { InflatedBytes = 65536, Services = 2, SniBytes = 1024 };
        int ringBytes = Framer.RingBytes(limits.FrameBytes, limits.RingSlackDivisor);
        limits.SharedRings = input.Has(SharedRing) ? new SharedRings(1, ringBytes) : null;
        var listener = new Listener();
        var decoder = new StreamDecoder(listener, limits);
        Finding.UnlessAllocationFree(() =>
        {
            for (int at = 0, turn = 0, count; at < stream.Length; at += count)
            {
                count = Math.Min(1 + sizes[turn++ % sizes.Length], stream.Length - at);
                if (input.Has(AsPackets))
                {
                    decoder.WritePacket(stream, at, count);
                }
                else
                {
                    decoder.Write(stream, at, count);
                }
            }

            decoder.Flush();
        });

        Finding.Unless(
            decoder.Counters.SkippedBytes >= 0 && decoder.Counters.SkippedBytes <= stream.Length, "more bytes skipped than sent");
        Note("components", decoder.Counters.Components > 0);
        Note("inflated components", listener.HasInflated);
        Note("damage", decoder.Counters.CrcErrors > 0);
        Note("limits", decoder.Counters.OverLimit > 0);
    }

    // A piece that starts with one of these encryption indicators becomes a compressed frame.
    private static byte[] Compressed(byte[] piece) => piece is [Unpacker.ZlibIndicator or 31 or 99, ..] and { Length: < 60000 }
        ? Service(1, piece[0], Zlib(Repair.Components(piece, 1, piece.Length)[1..], CompressionLevel.Fastest))
        : piece;

    private sealed class Listener : StreamListener
    {
        private int _indicator;

        public bool HasInflated { get; private set; }

        public override void OnDirectory(byte[] data, int offset, int serviceCount) =>
            Finding.UnlessInside(data, offset, 3 * serviceCount);

        public override void OnServiceFrame(int sid, int encryptionIndicator, int length) => _indicator = encryptionIndicator;

        public override void OnComponent(Component component)
        {
            Finding.UnlessInside(component.Data, component.ContentOffset, component.ContentLength);
            Finding.Unless(
                ComponentHeader.Holds(component.Data, component.FrameOffset), "a component with a wrong CRC is passed on");
            HasInflated |= _indicator == Unpacker.ZlibIndicator;
        }
    }
}
