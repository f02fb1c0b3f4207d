using Receiver.Core.Tuning;
using Receiver.Simulation.Broadcast;

namespace Receiver.Simulation.Chips.Si468x;

/// <summary>
/// What every running image has: properties, the end-of-tune flag and the data queue, which a retune does not empty.
/// </summary>
internal abstract class ImageModel(Si468xModel chip, int systemState)
{
    private const int EmptyChannelMs = 100;
    private const int QueueBlocks = 20;
    private const int QueueBytes = 16384;

    private static readonly int[] KnownProperties = [0x0000, 0x0001, 0x0800, 0x1710, 0x1711, 0x1712, 0x8100, 0x8101];

    private readonly Queue<Answer> _queue = new();
    private readonly Dictionary<int, int> _properties = [];
    private bool _tuning;
    private bool _tuneComplete;
    private bool _overflowed;
    private int _blocks;
    private long _advancedAtMs = -1;
    private uint _servicesOf;
    private int _interruptEnables;
    private int _dataInterruptSources;
    private bool _paused;

    /// <summary>DSRVINT and STCINT, as in STATUS0.</summary>
    public int Flags => (_queue.Count > 0 && (_dataInterruptSources & 1) != 0 ? 0x10 : 0) | (_tuneComplete ? 0x01 : 0);

    public bool Interrupts => (Flags & _interruptEnables) != 0;

    /// <summary>When a flag may next rise.</summary>
    public long NextEventMs => Math.Min(_paused ? long.MaxValue : NextBlockMs, _tuning ? Chip.NowMs + 10 : long.MaxValue);

    public Transmitter? Locked => Acquisition?.Locked;

    protected Si468xModel Chip => chip;

    protected Acquisition? Acquisition { get; private set; }

    /// <summary>Negative before the lock.</summary>
    protected virtual long LockedForMs => Acquisition?.LockedForMs ?? -1;

    /// <summary>From the lock until the data services are known.</summary>
    protected long ListMs => Locked?.ListSeconds is double seconds ? (long)(seconds * 1000) : UsualListMs;

    protected bool HasList => LockedForMs >= ListMs;

    protected bool OffersList => LockedForMs >= Math.Max(0, ListMs - Chip.Behaviour.EarlyListMs);

    protected abstract int UsualListMs { get; }

    protected abstract long NextBlockMs { get; }

    /// <summary>Whether a tune that has found a signal is over only at the lock.</summary>
    protected abstract bool TuneEndsAtLock { get; }

    public void Advance()
    {
        if (Acquisition == null || _advancedAtMs == Chip.NowMs)
        {
            return;
        }

        _advancedAtMs = Chip.NowMs;
        if (Acquisition.Update())
        {
            _paused = true;
            if (Chip.Behaviour.ForgetsServices || (Acquisition.Heard is Transmitter heard && IdOf(heard) != _servicesOf))
            {
                EndServices();
            }
        }

        if (_paused && LockedForMs >= Property(0x8101, Chip.Behaviour.RestartDelayMs))
        {
            Resume();
        }

        bool settled = Chip.NowMs - Acquisition.TunedAtMs >= EmptyChannelMs
            && (!TuneEndsAtLock || Acquisition.Heard == Acquisition.Locked);
        if (_tuning && settled && !Chip.Has(Si468xFaults.TuneHangs))
        {
            (_tuning, _tuneComplete) = (false, true);
        }

        if (!_paused)
        {
            Receive();
        }
    }

    public Answer Execute(ReadOnlySpan<byte> command) => command switch
    {
        [0x08, 0] => new Answer(23).Put16(8, Chip.PartNumber).Put16(14, Chip.PartNumber),
        [0x09, 0] => new Answer(6).Put8(4, systemState).Put8(5, 0xFF),
        [0x12, 0] => new Answer(12).Put(4, systemState == 2 ? [6, 0, 9] : [5, 3, 3]),
        [0x13, 0, _, _, _, _] => SetProperty(Answer.UInt16(command, 2), Answer.UInt16(command, 4)),
        [0x84, 0x01] => TakeBlock(),
        _ => ExecuteOwn(command) ?? Answer.Violate("the running image does not take this command"),
    };

    protected abstract Answer? ExecuteOwn(ReadOnlySpan<byte> command);

    protected abstract bool HasProperty(int id);

    /// <summary>Ends the started services: they do not outlive a tune or the station.</summary>
    protected abstract void EndServices();

    /// <summary>The started services deliver what is sent from now on.</summary>
    protected abstract void RestartServices();

    protected abstract void Receive();

    protected Answer Tune(Bearer bearer, int frequencyKHz, int lockMs, bool givesUp)
    {
        givesUp |= Chip.Behaviour.StopsSearching && Chip.Air.Heard(bearer, frequencyKHz) == null;
        Acquisition = new Acquisition(Chip.Air, givesUp ? Bearer.None : bearer, frequencyKHz, lockMs);
        (_tuning, _tuneComplete) = (true, false);
        Acquisition.Update();
        EndServices();
        return new Answer();
    }

    /// <summary>Ends the pause after a loss of lock, as the restart delay or a START does.</summary>
    protected void Resume()
    {
        _servicesOf = IdOf(Locked!);
        if (_paused)
        {
            _paused = false;
            RestartServices();
        }
    }

    protected int Property(int id, int byDefault) => _properties.GetValueOrDefault(id, byDefault);

    protected void Acknowledge(int flags) => _tuneComplete &= (flags & 0x01) == 0;

    protected void Enqueue(
        byte[] payload, uint serviceId, int componentId, int type, int userApplication, int sequence, int pieces, bool damaged)
    {
        if (Chip.Has(Si468xFaults.SilentLoss) && ++_blocks % 3 == 0)
        {
            return;
        }

        if (_queue.Count == QueueBlocks || _queue.Sum(block => block.Bytes.Length - 24) + payload.Length > QueueBytes)
        {
            _overflowed = true;
            return;
        }

        // State 3, "new object", comes with ordinary groups on real chips.
        _queue.Enqueue(new Answer(24 + payload.Length).Put8(4, _overflowed ? 0x03 : 0x01).Put8(6, damaged ? 4 : 3).Put8(7, type)
            .Put32(8, serviceId).Put16(12, componentId)
                .Put16(16, Chip.Has(Si468xFaults.NoApplicationInHeader) ? 0 : userApplication)
            .Put16(18, payload.Length).Put16(20, sequence).Put16(22, pieces).Put(24, payload));
        _overflowed = false;
    }

    private static uint IdOf(Transmitter station) => station.StationId ^ (uint)((station.Ecc << 16) | station.Eid);

    private Answer SetProperty(int id, int value)
    {
        _properties[id] = value;
        (_interruptEnables, _dataInterruptSources) = (Property(0x0000, 0), Property(0x8100, 0));
        return KnownProperties.Contains(id) || HasProperty(id)
            ? new Answer()
            : Answer.Violate($"the running image has no property {id:X4}");
    }

    private Answer TakeBlock() =>
        _queue.TryDequeue(out Answer? block) ? block.Put8(5, _queue.Count) : Answer.Error(Answer.NotAvailable);
}
