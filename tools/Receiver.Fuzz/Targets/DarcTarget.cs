using Receiver.Encoder.Streams;
using Receiver.Fuzz.Checks;
using Receiver.Fuzz.Inputs;
using Receiver.Hal.Darc;
using Receiver.Simulation.Chips.Darc;

namespace Receiver.Fuzz.Targets;

/// <summary>
/// DARC's layers 2 to 4. The input is information blocks, or bits, or damage to the bits of two sound frames: each piece is then
/// a place, a kind, and bytes to add there.
/// </summary>
internal sealed class DarcTarget : Target
{
    private const int KindMask = 3;
    private const int Blocks = 0;
    private const int RepairedBlocks = 1;
    private const int Bits = 2;
    private const int Damage = 3;
    private const int BitPerByte = 4;
    private const int FrameShift = 3;

    private readonly byte[][] _frames =
        [.. Enumerable.Range(0, 4).Select(
            type => BitWriter.Encode((FrameType)type, Enumerable.Repeat(SampleBlocks(), 14).SelectMany(blocks => blocks)))];

    public static byte[][] SampleBlocks()
    {
        var network = new DarcNetwork(0xE0, 13, 1, 2);
        return
        [
            .. BlockWriter.Services(network, 64, 700),
            .. BlockWriter.Frequencies(network, FrameType.A0, 100700, 98500),
            .. BlockWriter.Time(network, new DateTimeOffset(2026, 3, 1, 8, 0, 0, TimeSpan.Zero), "Valley"),
            .. BlockWriter.Fragments(BlockWriter.ShortMessage(5, "short"u8), 0, BlockDecoder.ShortMessageChannelId),
            .. BlockWriter.Stream(64, FrameWriter.Service(1, FrameWriter.Component(1, new byte[200])), 100),
        ];
    }

    public override IEnumerable<byte[]> Seeds() =>
    [
        Input.Of(Blocks, FrameWriter.Join(SampleBlocks())),
        Input.Of(RepairedBlocks, FrameWriter.Join(SampleBlocks())),
        .. Samples.Corpus("darc", "*.bits", 1500).Append(_frames[2][..1000]).Select(bits => Input.Of(Bits, bits)),
        Input.Of(Bits | BitPerByte, _frames[3][..300]),
        .. Enumerable.Range(0, 4).Select(type => Input.Of(
            Damage | (type << FrameShift), [1, 0, 0, 0x11], [9, 3, 0, .. Enumerable.Repeat((byte)0x5A, 20)], [60, 0, 1, 7],
            [70, 0, 2, 3])),
    ];

    protected override void Run(Input input)
    {
        int kind = input.Mode & KindMask;
        var listener = new Listener();
        var blocks = new BlockDecoder(listener);
        if (kind is Blocks or RepairedBlocks)
        {
            byte[][] sent =
                [.. input.Body.Chunk(Block.InformationBytes).Select(block => Input.Fit(block, Block.InformationBytes))];
            for (int i = 0; kind == RepairedBlocks && i < sent.Length; i++)
            {
                Repair.DarcBlock(sent[i], startsMessage: i == 0 || (sent[i - 1][0] & MessageChannel.LastFragment) != 0);
            }

            Action<byte[]> take = block => blocks.OnBlock(block, 0);
            Finding.UnlessAllocationFree(() => Array.ForEach(sent, take));
        }
        else
        {
            Push(new BitDecoder(blocks), kind == Bits ? input.Body : Damaged(input), input.Has(BitPerByte));
        }

        Note("tables", blocks.Counters.Tables > 0);
        Note("short messages", blocks.Counters.ShortMessages > 0);
        Note("TPEG found", listener.HasFoundTpeg);
    }

    private byte[] Damaged(Input input)
    {
        List<byte> bits = [.. _frames[(input.Mode >> FrameShift) & 3]];
        foreach (byte[] piece in input.Pieces().Where(piece => piece.Length > 3).Take(64))
        {
            int at = ((piece[0] << 8) | piece[1]) % bits.Count;
            switch (piece[2] % 4)
            {
                case 1:
                    bits.InsertRange(at, piece.AsSpan(3));
                    break;
                case 2:
                    bits.RemoveRange(at, Math.Min(piece[3] * BitWriter.BlockBytes, bits.Count - at - 1));
                    break;
                default:
                    // In a row, or down a column of the frame.
                    for (int i = 3; i < piece.Length && at < bits.Count; i++, at += piece[2] % 4 == 0 ? 1 : BitWriter.BlockBytes)
                    {
                        bits[at] ^= piece[i];
                    }

                    break;
            }
        }

        return [.. bits];
    }

    private void Push(BitDecoder decoder, byte[] packed, bool bitPerByte)
    {
        byte[] bits = new byte[bitPerByte ? 8 * packed.Length : 0];
        for (int i = 0; i < bits.Length; i++)
        {
            bits[i] = (byte)(packed[i / 8] >> (7 - (i % 8)));
        }

        Finding.UnlessAllocationFree(() =>
        {
            decoder.PushBits(bits, 0, bits.Length);
            decoder.PushPacked(packed, 0, bitPerByte ? 0 : packed.Length);
            decoder.Flush();
        });
        Note("corrected blocks", decoder.Counters.CorrectedBlocks > 0);
        Note("restored blocks", decoder.Counters.RestoredBlocks > 0);
    }

    private sealed class Listener : MessageListener
    {
        private readonly TpegSpotter _spotter = new();

        public bool HasFoundTpeg { get; private set; }

        public override void OnLongMessage(int address, byte[] data, int offset, int count)
        {
            Finding.UnlessInside(data, offset, count);
            HasFoundTpeg |= _spotter.Search(address, data, offset, count) >= 0;
        }

        public override void OnShortMessage(int address, byte[] data, int offset, int count) =>
            Finding.UnlessInside(data, offset, count);
    }
}
