namespace Receiver.Hal.Darc;

/// <summary>
/// Layers 3 and 4 of EN 300 751: sorts information blocks into their logical channels and reports messages and tables.
/// </summary>
internal sealed class BlockDecoder : BlockListener
{
    public const int ServiceChannelId = 0x8;
    public const int ShortMessageChannelId = 0x9;
    public const int LongMessageChannelId = 0xA;
    public const int BlockMessageChannelId = 0xB;

    private readonly ServiceChannel _service;
    private readonly MessageChannel _short;
    private readonly MessageChannel _long;

    public BlockDecoder(MessageListener listener)
    {
        _service = new ServiceChannel(Tables, listener, Counters);
        _short = new MessageChannel(false, listener, Counters);
        _long = new MessageChannel(true, listener, Counters);
    }

    public BlockCounters Counters { get; } = new();

    public ServiceTables Tables { get; } = new();

    /// <summary>Forgets the station: its tables, and every message that is half collected. The counters run on.</summary>
    public void Reset()
    {
        Tables.Clear();
        _service.Reset();
        _short.Reset();
        _long.Reset();
    }

    /// <summary>Takes the 22 bytes of a block that passed its CRC-14. Missing blocks show in the sequence counters.</summary>
    public override void OnBlock(byte[] data, int offset)
    {
        Counters.Blocks++;
        switch (data[offset] & 0x0F)
        {
            case ServiceChannelId:
                Counters.ServiceBlocks++;
                _service.Take(data, offset);
                break;
            case ShortMessageChannelId:
                Counters.ShortMessageBlocks++;
                _short.Take(data, offset);
                break;
            case LongMessageChannelId:
                Counters.LongMessageBlocks++;
                _long.Take(data, offset);
                break;
            case BlockMessageChannelId:
                Counters.BlockMessages++;
                break;
            default:
                Counters.OtherBlocks++;
                break;
        }
    }
}
