using Receiver.Hal.Darc;
using Receiver.Simulation.Broadcast;

namespace Receiver.Simulation.Chips.Darc;

/// <summary>The information blocks that a DARC station sends from time 0.</summary>
internal abstract class Multiplex
{
    public abstract FrameType Frame { get; }

    /// <summary>The 22 bytes of the station's n-th information block.</summary>
    public abstract byte[] BlockAt(long index);
}

/// <summary>Given blocks in a loop.</summary>
internal sealed class LoopedMultiplex(FrameType frame, IReadOnlyList<byte[]> blocks) : Multiplex
{
    public override FrameType Frame => frame;

    public override byte[] BlockAt(long index) => blocks[(int)(index % blocks.Count)];
}

/// <summary>
/// A transmitter's feed as long messages to its service id, between its tables and filler. Each block follows from its
/// number alone, so nothing is computed while nobody listens, and two tuners hear the same.
/// </summary>
internal sealed class TransmitterMultiplex(Transmitter transmitter, Air air) : Multiplex
{
    // Frame B has no room for more; frame C, without vertical parity, carries up to 8 kbit/s.
    private const double FastestInFrameBKbps = 4.5;
    private const int MostBlocksInMessage = 13;

    private static readonly byte[] Filler = BlockWriter.Filler();

    private (long Number, byte[][] Blocks) _message = (-1, []);
    private (long Round, byte[][] Blocks) _tables = (-1, []);

    public override FrameType Frame => transmitter.Feed?.Kbps > FastestInFrameBKbps ? FrameType.C : FrameType.B;

    private int Address => transmitter.ServiceId & 0x3FFF;

    private int TableEvery => Frame == FrameType.C ? 16 : 8;

    private double BlockMs =>
        Block.Milliseconds * (Frame == FrameType.C ? 1 : (double)FrameLayout.Rows / FrameLayout.InformationRows);

    public override byte[] BlockAt(long index)
    {
        var (tables, rest) = Math.DivRem(index, TableEvery);
        return rest == 0 ? TableBlock(tables) : transmitter.Feed is Feed feed ? MessageBlock(feed, index - tables - 1) : Filler;
    }

    // A round is COT, TDT, COT and the AFT, which alone may need more than one block.
    private byte[] TableBlock(long slot)
    {
        int frequencyBlocks =
            (5 + Math.Min(transmitter.AlternativesKHz.Count, 63) + ServiceChannel.PayloadBytes - 1) / ServiceChannel.PayloadBytes;
        var (round, place) = Math.DivRem(slot, 3 + frequencyBlocks);
        var network = new DarcNetwork(transmitter.Ecc);
        if (place == 1)
        {
            return BlockWriter.Time(network, air.UtcNow.AddMilliseconds((slot * TableEvery * BlockMs) - air.NowMs))[0];
        }

        if (place < 3)
        {
            return BlockWriter.Services(network, transmitter.Feed == null || Address == 0 ? [] : [Address])[0];
        }

        if (_tables.Round != round)
        {
            _tables = (round, BlockWriter.Frequencies(network, Frame, transmitter.FrequencyKHz, transmitter.AlternativesKHz));
        }

        return _tables.Blocks[place - 3];
    }

    // Messages have one length, worth about 150 ms of the feed, and each goes out when its last byte is due.
    private byte[] MessageBlock(Feed feed, long slot)
    {
        int blocks = Frame == FrameType.C ? MostBlocksInMessage : (int)Math.Ceiling(feed.Kbps);
        int length = Math.Min((blocks * MessageChannel.PayloadBytes) - (Address < 0x200 ? 4 : 5), MessageChannel.LongestMessage);
        double messageMs = length * 8 / feed.Kbps;
        double slotsPerMessage = Math.Max(blocks, messageMs / BlockMs * (TableEvery - 1) / TableEvery);
        long due = (long)(slot / slotsPerMessage);
        long place = slot - (long)Math.Ceiling(due * slotsPerMessage);
        if (due == 0 || place < 0 || place >= blocks)
        {
            return Filler;
        }

        long number = due - 1;
        if (_message.Number != number || _message.Blocks.Length != blocks)
        {
            byte[] message = BlockWriter.LongMessage(Address, feed.Slice(number * length, length));
            _message = (number, transmitter.IsSilentAt((long)(due * messageMs))
                ? [] : BlockWriter.Fragments(message, (int)(number * blocks % 16)));
        }

        return _message.Blocks.Length == 0 ? Filler : _message.Blocks[place];
    }
}
