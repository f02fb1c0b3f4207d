using System.Text;
using Receiver.Core.Tuning;
using Receiver.Encoder.Streams;
using Receiver.Simulation.Broadcast;

namespace Receiver.Simulation.Chips.Si468x;

/// <summary>The DAB image.</summary>
internal sealed class DabImageModel(Si468xModel chip) : ImageModel(chip, 2)
{
    private const int LockMs = 600;
    private const int EccAfterLockMs = 300;
    private const int LabelAfterLockMs = 3000;
    private const int ThresholdDb = 7;
    private const int MostStarted = 4;

    private readonly List<(DabService Service, GroupCursor? Cursor)> _started = [];
    private int[] _frequencies = [];
    private int _continuity;

    protected override long NextBlockMs
    {
        get
        {
            long nextMs = long.MaxValue;
            foreach (var (_, cursor) in _started)
            {
                nextMs = Math.Min(nextMs, cursor?.NextArrivalMs ?? long.MaxValue);
            }

            return nextMs;
        }
    }

    protected override bool TuneEndsAtLock => true;

    protected override int UsualListMs => 1000;

    private IReadOnlyList<DabService> Services =>
        HasList ? Locked!.ServicesAt(Chip.NowMs)
        : OffersList ? [.. Locked!.OtherServices.Where(service => (ushort)service.ComponentId < 0x4000)]
        : [];

    private int ListVersion => !HasList ? 0
        : 1 + Locked!.TableVersionAt(Chip.NowMs) + (Chip.Has(Si468xFaults.ShuffledList) ? (int)(Chip.NowMs / 2000) : 0);

    private bool HasFollowingTables => LockedForMs >= ListMs + Chip.Behaviour.FollowingTablesMs;

    protected override bool HasProperty(int id) => id is 0xB000 or (>= 0xB200 and <= 0xB204) or 0xB300 or 0xB301 or 0xB400;

    protected override void EndServices() => _started.Clear();

    protected override void RestartServices()
    {
        for (int i = 0; i < _started.Count; i++)
        {
            _started[i] = Started(_started[i].Service);
        }
    }

    protected override Answer? ExecuteOwn(ReadOnlySpan<byte> command) => command switch
    {
        [0xB8, >= 1 and <= 48, 0, 0, ..] when command.Length == 4 + (4 * command[1]) => SetFrequencies(command[4..].ToArray()),
        [0xB0, 0, _, 0, 0, 0] when command[2] < _frequencies.Length => Tune(_frequencies[command[2]]),
        [0xB2, < 0x10] => SignalStatus(command[1]),
        [0xB3, 0 or 1] => new Answer(8).Put8(5, OffersList ? 1 : 0).Put16(6, ListVersion),
        [0xB4, 0] => Ensemble(),
        [0xBC, 0 or 1] => Time(Chip.Air.UtcNow.AddHours(command[1] == 0 ? 1 : 0)),
        [0xBF, 0] =>
            HasFollowingTables ? DabFollowingReplies.Frequencies(Locked!, Chip.Behaviour) : Answer.Error(Answer.NotAvailable),
        [0xC1, 0, 0, 0, _, _, _, _] => OtherEnsembles(Answer.UInt32(command, 4)),
        [0x80, 0] => ServiceList(),
        [0xBB, 0, 0, 0, _, _, _, _, _, _, _, _] => ComponentInfo(Find(command)),
        [0x81, 0 or 1, 0, 0, _, _, _, _, _, _, _, _] => Start(Find(command)),
        [0x82, 0 or 1, 0, 0, _, _, _, _, _, _, _, _] => Stop(Answer.UInt32(command, 4), Answer.UInt32(command, 8)),
        _ => null,
    };

    protected override void Receive()
    {
        for (int i = 0; i < _started.Count; i++)
        {
            var (service, cursor) = _started[i];
            if (service.UserApplication == DabService.TpegApplication && cursor != null && Locked!.Feed != cursor.Feed
                && !Locked.OtherServices.Contains(service))
            {
                _started[i] = (service, cursor = Locked.Feed == null ? null : new GroupCursor(Locked.Feed, Chip.NowMs));
            }

            while (cursor != null && cursor.NextArrivalMs <= Chip.NowMs)
            {
                byte[] block = Wrap(cursor.Take(), service.Wrapping);
                if (!Locked!.IsSilentAt(Chip.NowMs) && IsOnAir(service))
                {
                    bool damaged = Chip.Air.Damage(block, Locked);
                    Enqueue(block, service, damaged);
                }
            }
        }
    }

    private static Answer Time(DateTimeOffset time) =>
        new Answer(11).Put16(4, time.Year).Put8(6, time.Month).Put8(7, time.Day).Put8(8, time.Hour).Put8(
            9, time.Minute).Put8(10, time.Second);

    private static byte[] Label(string text) => Encoding.ASCII.GetBytes(text.PadRight(16)[..16]);

    // The continuity index wraps at 4, as it does on the ARD's multiplexes.
    private byte[] Wrap(byte[] data, Wrapping wrapping) => wrapping switch
    {
        Wrapping.GroupsWithCrc => FrameWriter.WithCrc([0x40, (byte)((_continuity++ & 3) << 4), .. data]),
        Wrapping.GroupsWithoutCrc => [0x00, (byte)((_continuity++ & 3) << 4), .. data],
        _ => data,
    };

    private void Enqueue(byte[] block, DabService service, bool damaged)
    {
        bool isSplit = service.UserApplication == DabService.TpegApplication && block.Length > Chip.Behaviour.GroupPieceBytes;
        byte[][] pieces = isSplit ? [.. block.Chunk(Chip.Behaviour.GroupPieceBytes)] : [block];
        for (int i = 0; i < pieces.Length; i++)
        {
            Enqueue(pieces[i], service.ServiceId, (int)service.ComponentId, (int)(service.ComponentId >> 18) & 0x3F,
                service.UserApplication, i, isSplit ? pieces.Length : 0, damaged);
        }
    }

    private bool IsOnAir(DabService service) =>
        Locked!.ServicesAt(Chip.NowMs).Any(listed => listed.ComponentId == service.ComponentId);

    private (DabService, GroupCursor?) Started(DabService service) =>
        (service, service.Feed == null ? null : new GroupCursor(service.Feed, Chip.NowMs));

    // A tune that is given up for its low level listens to nothing until the next.
    private Answer Tune(int frequencyKHz)
    {
        bool tooWeak = Chip.Air.Heard(Bearer.Dab, frequencyKHz) is Transmitter heard
            && Chip.Behaviour.WeakestDabDbuV + heard.Margin.At(Chip.NowMs) < (sbyte)Property(0xB201, 12);
        return Tune(Bearer.Dab, frequencyKHz, LockMs, givesUp: tooWeak);
    }

    private Answer OtherEnsembles(uint serviceId) =>
        HasFollowingTables && Services.Any(service => service.ServiceId == serviceId)
            ? DabFollowingReplies.OtherEnsembles(Locked!)
            : Answer.Error(Answer.NotAvailable);

    private Answer SetFrequencies(byte[] list)
    {
        int[] frequencies = [.. list.Chunk(4).Select(entry => (int)Answer.UInt32(entry, 0))];
        if (frequencies.Any(kHz => kHz is < 168_160 or > 239_200))
        {
            return Answer.Error(Answer.BadFrequency);
        }

        _frequencies = frequencies;
        return new Answer();
    }

    // Just after a lock, real chips give a wild SNR.
    private Answer SignalStatus(int flags)
    {
        Acknowledge(flags);
        int cnr = Locked == null ? 0 : Math.Min(54, ThresholdDb + (int)Acquisition!.MarginDb);
        return new Answer(23).Put8(5, Locked == null ? 0 : 0x05).Put8(6, Chip.Behaviour.WeakestDabDbuV + cnr - ThresholdDb)
            .Put8(7, LockedForMs < 300 ? 0xEB : Math.Min(cnr, 20))
            .Put8(8, Locked == null ? 0 : Math.Min(100, 70 + (10 * (cnr - ThresholdDb)))).Put8(9, cnr)
            .Put32(12, (uint)(Acquisition?.FrequencyKHz ?? 0))
            .Put8(22, Acquisition?.Heard != null && Chip.Behaviour.ShowsFastDetect ? 40 : 2);
    }

    private Answer Ensemble() => Locked is not Transmitter ensemble
        ? Answer.Error(Answer.NotAcquired)
        : new Answer(26).Put16(4, ensemble.Eid).Put(6, LockedForMs >= LabelAfterLockMs ? Label(ensemble.Name) : [])
            .Put8(22, LockedForMs >= EccAfterLockMs ? ensemble.Ecc : 0);

    private Answer ServiceList()
    {
        if (!OffersList)
        {
            return Answer.Error(Answer.NotAvailable);
        }

        var services = (ListVersion % 2 == 0 ? Services.Reverse() : Services).GroupBy(service => service.ServiceId).ToList();
        int size = 6 + (24 * services.Count) + (4 * Services.Count);
        Answer list = new Answer(6 + size).Put16(4, size).Put16(6, ListVersion).Put8(8, services.Count);
        int at = 12;
        foreach (var service in services)
        {
            list.Put32(at, service.Key).Put8(at + 4, service.Key > 0xFFFF ? 1 : 0).Put8(at + 5, service.Count()).Put(
                at + 8, Label(service.First().Label));
            at += 24;
            foreach (DabService component in service)
            {
                list.Put32(at, component.ComponentId);
                at += 4;
            }
        }

        return list;
    }

    private DabService? Find(ReadOnlySpan<byte> command)
    {
        (uint serviceId, uint componentId) = (Answer.UInt32(command, 4), Answer.UInt32(command, 8));
        return Services.FirstOrDefault(service => service.ServiceId == serviceId
            && (service.ComponentId == componentId || (ushort)service.ComponentId == componentId));
    }

    private Answer ComponentInfo(DabService? service) =>
        service == null ? Answer.Error(Answer.NotAvailable)
        : service.UserApplication == 0 || Chip.Has(Si468xFaults.NoComponentInfo) ? new Answer(28).Put(8, Label(service.Label))
        : new Answer(32).Put(8, Label(service.Label)).Put8(26, 1).Put8(27, 4).Put16(28, service.UserApplication);

    private Answer Start(DabService? service)
    {
        if (service == null || _started.Count == MostStarted || (Chip.Has(Si468xFaults.SlowStart) && LockedForMs < ListMs + 300))
        {
            return Answer.Error(Answer.NotAvailable);
        }

        Stop(service.ServiceId, service.ComponentId);
        Resume();
        _started.Add(Started(service));
        return new Answer();
    }

    private Answer Stop(uint serviceId, uint componentId) =>
        _started.RemoveAll(
            started => started.Service.ServiceId == serviceId && (ushort)started.Service.ComponentId == (ushort)componentId) > 0
            ? new Answer()
            : Answer.Error(Answer.NotAvailable);
}
