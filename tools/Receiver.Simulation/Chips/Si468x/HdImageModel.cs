using System.Buffers.Binary;
using System.Text;
using Receiver.Core.Tuning;
using Receiver.Simulation.Broadcast;

namespace Receiver.Simulation.Chips.Si468x;

/// <summary>The FM and AM HD Radio images. A station lists HERE's images before HERE's TPEG, as real ones do.</summary>
internal sealed class HdImageModel(Si468xModel chip, Bearer bearer) : ImageModel(chip, bearer == Bearer.HdFm ? 1 : 5)
{
    private const int SisAfterLockMs = 100;
    private const int PacketMs = 250;
    private const int ThresholdDb = 54;
    private const int ImagesPort = 0x0404;
    private const uint ImagesHash = 0xB7F03DFC;
    private const uint TpegHash = 0x82F03DFC;

    private int? _port;
    private long _packet;

    protected override long NextBlockMs => _port == null ? long.MaxValue : (_packet + 1) * PacketMs;

    protected override bool TuneEndsAtLock => false;

    protected override int UsualListMs => 200;

    protected override long LockedForMs => Chip.Has(Si468xFaults.HdNeverLocks) ? -1 : base.LockedForMs;

    private int TableVersion => Locked?.TableVersionAt(Chip.NowMs) ?? 0;

    private int? TpegPort => Locked?.Feed == null ? null : 0x0402 + (0x10 * TableVersion);

    protected override bool HasProperty(int id) => id is 0x9200 or 0x9300 or 0x9301;

    protected override void EndServices() => _port = null;

    protected override void RestartServices() => _packet = (Chip.NowMs + PacketMs - 1) / PacketMs;

    protected override Answer? ExecuteOwn(ReadOnlySpan<byte> command) => command switch
    {
        [0x30, 0x08 or 0x0C, _, _, 0, 0, 0] when bearer == Bearer.HdFm => Tune(10 * Answer.UInt16(command, 2), 76_000, 108_000),
        [0x40, 0x08 or 0x0C, _, _, 0, 0] when bearer == Bearer.HdAm => Tune(Answer.UInt16(command, 2), 520, 1710),
        [0x32, < 0x10] when bearer == Bearer.HdFm => AnalogueStatus(command[1], 23),
        [0x42, < 0x10] when bearer == Bearer.HdAm => AnalogueStatus(command[1], 17),
        [0x92, 0 or 1] => new Answer(23).Put8(5, LockedForMs >= 0 ? 0x04 : 0).Put8(
            7, LockedForMs >= 0 ? Math.Min(255, ThresholdDb + (int)Acquisition!.MarginDb) : 0),
        [0x93, 0 or 1] => new Answer(18).Put8(5, OffersList ? 0x06 : 0).Put16(8, HasList ? 1 + TableVersion : 0),
        [0x94, 5] => BasicSis(),
        [0x80, 1] => HasList ? ServiceList() : OffersList ? new Answer(7).Put16(4, 1) : Answer.Error(Answer.NotAvailable),
        [0x81, 1, 0, 0, 0, 0, 0, 0, _, _, 0, 0] => Start(Answer.UInt16(command, 8)),
        [0x82, 1, 0, 0, 0, 0, 0, 0, _, _, 0, 0] => Stop(Answer.UInt16(command, 8)),
        _ => null,
    };

    // A packet that fails its frame check is dropped, which shows as a gap in the sequence.
    protected override void Receive()
    {
        for (; _port is int port && NextBlockMs <= Chip.NowMs; _packet++)
        {
            if (port == TpegPort && Locked!.Feed is Feed feed && !Locked.IsSilentAt(Chip.NowMs))
            {
                long from = feed.PositionAt(_packet * PacketMs);
                byte[] payload = feed.Slice(from, (int)(feed.PositionAt(NextBlockMs) - from));
                if (!Chip.Air.Damage(payload, Locked))
                {
                    byte[] header = Chip.Behaviour.KeepsAasHeader
                        ? new Answer(5).Put8(0, 0x21).Put16(1, port).Put16(3, (int)_packet).Bytes
                        : [];
                    Enqueue([.. header, .. payload], 0, port, 0, 0, Chip.Behaviour.NumbersHdBlocks ? (int)_packet : 0, 0, false);
                }
            }
        }
    }

    private uint InChipOrder(uint value) => Chip.Behaviour.HdHighByteFirst ? BinaryPrimitives.ReverseEndianness(value) : value;

    private byte[] Service(int number, string name, int port, uint hash)
    {
        var record = new Answer(15 + name.Length + 14);
        int component = 15 + name.Length;
        return record.Put16(0, number).Put8(13, name.Length).Put(14, Encoding.Latin1.GetBytes(name)).Put8(component - 1, 1)
            .Put8(component, 1).Put16(component + 1, port).Put16(component + 3, 259).Put32(component + 9, InChipOrder(hash))
                .Bytes;
    }

    private Answer Tune(int frequencyKHz, int lowestKHz, int highestKHz) =>
        frequencyKHz < lowestKHz || frequencyKHz > highestKHz
            ? Answer.Error(Answer.BadFrequency)
            : Tune(bearer, frequencyKHz, Chip.Behaviour.HdLockMs, givesUp: false);

    private Answer AnalogueStatus(int flags, int length)
    {
        Acknowledge(flags);
        bool heard = Acquisition?.Heard != null;
        bool flagged = heard && Acquisition!.LockedForMs + Chip.Behaviour.HdLockMs >= Chip.Behaviour.HdFlagMs;

        // A DARC station is an analogue FM station too.
        bool valid = heard || (Acquisition != null && Chip.Air.Heard(Bearer.Darc, Acquisition.FrequencyKHz) != null);
        return new Answer(length).Put8(5, (flagged ? 0x20 : 0) | (valid ? 0x01 : 0))
            .Put8(9, valid ? 30 + (int)Math.Clamp(Acquisition!.MarginDb, 0, 60) : 5);
    }

    private Answer BasicSis() => LockedForMs < SisAfterLockMs
        ? new Answer(6)
        : new Answer(24).Put16(4, 18).Put8(16, 1).Put8(18, Locked!.StationId == 0 ? 0 : 1).Put8(19, 4)
            .Put32(20, InChipOrder(Locked.StationId));

    private Answer ServiceList()
    {
        byte[] records = [.. Service(39, "HERE Images", ImagesPort, ImagesHash), .. TpegPort is int port
            ? Service(38, "HERE TPEG", port, TpegHash) : []];
        return new Answer(7 + records.Length).Put16(4, 1 + records.Length).Put8(6, TpegPort == null ? 1 : 2).Put(7, records);
    }

    private Answer Start(int port)
    {
        if (!HasList || (port != TpegPort && port != ImagesPort))
        {
            return Answer.Error(Answer.NotAvailable);
        }

        _port = port;
        Resume();
        RestartServices();
        return new Answer();
    }

    private Answer Stop(int port)
    {
        if (_port != port)
        {
            return Answer.Error(Answer.NotAvailable);
        }

        _port = null;
        return new Answer();
    }
}
