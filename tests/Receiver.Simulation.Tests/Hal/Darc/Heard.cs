using Receiver.Hal.Darc;
using Receiver.Simulation;

namespace Receiver.Hal.Tests.Darc;

/// <summary>Layers 2 to 4 in a row, and all that came out of them.</summary>
internal sealed class Heard : MessageListener
{
    public Heard()
    {
        Decoder = new BlockDecoder(this);
        Bits = new BitDecoder(new Tap(this));
    }

    public BitDecoder Bits { get; }

    public BlockDecoder Decoder { get; }

    public List<byte[]> Blocks { get; } = [];

    /// <summary>Such as "long 64 0A0B", "short 1 00", "gap" and "TimeAndDate".</summary>
    public List<string> Events { get; } = [];

    public static Heard FromBits(byte[] packed)
    {
        var heard = new Heard();
        heard.Bits.PushPacked(packed, 0, packed.Length);
        heard.Bits.Flush();
        return heard;
    }

    /// <summary>Short blocks are filled with zeros.</summary>
    public static Heard FromBlocks(params IEnumerable<byte[]> blocks)
    {
        var heard = new Heard();
        foreach (byte[] block in blocks)
        {
            heard.Decoder.OnBlock([.. block, .. new byte[Block.InformationBytes - block.Length]], 0);
        }

        return heard;
    }

    public override void OnLongMessage(int address, byte[] data, int offset, int count) =>
        Note("long", address, data.AsSpan(offset, count));

    public override void OnShortMessage(int address, byte[] data, int offset, int count) =>
        Note("short", address, data.AsSpan(offset, count));

    public override void OnGap()
    {
        using var _ = AllocationMeter.Exclude();
        Events.Add("gap");
    }

    public override void OnTable(TableType type, ServiceTables tables)
    {
        using var _ = AllocationMeter.Exclude();
        Events.Add(type.ToString());
    }

    private void Note(string kind, int address, ReadOnlySpan<byte> data)
    {
        using var _ = AllocationMeter.Exclude();
        Events.Add($"{kind} {address} {Convert.ToHexString(data)}");
    }

    private sealed class Tap(Heard heard) : BlockListener
    {
        public override void OnBlock(byte[] data, int offset)
        {
            heard.Decoder.OnBlock(data, offset);
            using var _ = AllocationMeter.Exclude();
            heard.Blocks.Add(data[offset..(offset + Block.InformationBytes)]);
        }
    }
}
