using Receiver.Boards.Linux.Saving;
using Receiver.Core;
using Receiver.Core.Boards;
using Receiver.Core.Following;
using Receiver.Core.Shell;
using Receiver.Core.Tuning;
using Receiver.Guide;
using Receiver.Hal.Bridge;
using Receiver.Hal.Linux;
using Receiver.Messages;
using Receiver.Messages.Link;
using Receiver.Messages.Shell;
using Receiver.SampleCipher;

namespace Receiver.Boards.Linux;

/// <summary>The portable firmware with what Linux adds: the message store, the head unit, the position and the journal.</summary>
internal sealed class LinuxBoard : Board, IDisposable
{
    // Also the longest line.
    private const int HeadUnitBytes = 256 << 10;
    private const int DrainMs = 2000;

    private readonly GuideReceiver? _guide;
    private readonly Ports _ports;
    private readonly FileStorage? _storage;
    private readonly Listener _listener;
    private readonly BoardClock _clock;
    private StoreKeeper? _keeper;
    private int _startCollections = -1;

    public LinuxBoard(
        string name, Tuner[] tuners, BusTrace trace, GuideReceiver? guide, Ports ports, FileStorage? storage, Log log,
        bool isBridged, params ConsoleCommand[] chipCommands)
    {
        (Name, _guide, _ports, _storage) = (name, guide, ports, storage);
        Feed = ports.HeadUnit == null ? null : new StoreFeed(new StoreLimits());
        Store = Feed?.Store ?? new MessageStore(new NoHeadUnit());
        _listener = new Listener(this, log);
        Firmware = new Firmware(this, tuners, ports.Console, new FirmwareOptions
        {
            // Each tuner has room for the tables of this many services, at 16 KiB each.
            Limits = new Limits { Services = 8 },
            InjectLimits = new Limits { Services = 4 },
            Storage = storage,
            Listener = _listener,
            BusTrace = trace,
            HeadUnit = ports.HeadUnit,
            HeadUnitBytes = HeadUnitBytes,

            // The sample's cipher is only for the rig, since a real service may use its indicator.
            Decryptor = isBridged ? new ToyDecryptor(ushort.MaxValue) : null,
            Commands = GuideWorker.IsLeftOut || guide == null
                ? [new MessagesCommand(Store), .. chipCommands]
                : [new MessagesCommand(Store), guide.CreateCommand(), .. chipCommands],
        });
        _clock = new BoardClock(Firmware.Receiver.Surroundings.Clock);
        Feed?.Attach(Firmware, speaksOneWay: true);
        ports.HeadUnit?.BeginAfresh();
    }

    public override string Name { get; }

    public Firmware Firmware { get; }

    public MessageStore Store { get; }

    public long MessagesSent => Feed?.Sent ?? 0;

    public bool WantsRestart { get; private set; }

    /// <summary>Whether the console was standard input, which has ended, and every command is answered.</summary>
    public bool IsFinished => _ports.Console.HasEnded && Firmware.IsConsoleIdle;

    /// <summary>What the polls have allocated, leaving out those that served a typed command.</summary>
    public long AllocatedBytes { get; private set; }

    private StoreFeed? Feed { get; }

    /// <summary>Takes the saved messages, and saves them from now on. Call it before the first poll.</summary>
    public void Restore(StoreFiles files, TimeProvider systemClock)
    {
        _clock.SystemClock = systemClock;
        _keeper = new StoreKeeper(Store, _clock, files);
    }

    public override void Restart() => WantsRestart = true;

    public override void AddStats(ConsoleWriter output)
    {
        output.Number("allocatedBytes", AllocatedBytes).Number("collections", GC.CollectionCount(0) - _startCollections);
        output.Number("storedMessages", Store.Count).Number("expiredMessages", Store.Counters.Expired)
            .Number("storeSaves", _keeper?.Saves ?? 0);
        if (Feed != null)
        {
            output.Number("headUnitSent", Feed.Sent).Number("headUnitWaiting", Feed.Waiting)
                .Number("headUnitOverflows", Feed.Overflows).Number("headUnitTooLong", Feed.TooLong);
        }
    }

    /// <summary>With a <paramref name="bridge"/>, that sets the pace of the firmware's clock.</summary>
    public long Poll(long nowMs, BusBridge? bridge = null)
    {
        if (_startCollections < 0)
        {
            _startCollections = GC.CollectionCount(0);
        }

        long keys = _ports.Console.BytesRead;
        long before = GC.GetAllocatedBytesForCurrentThread();

        _ports.Position.Apply(Firmware.Receiver, nowMs);
        _storage?.WaitsForDisk = _ports.Console.HasInput;
        long nextMs = bridge?.Poll(Firmware, nowMs) ?? Firmware.Poll(nowMs);
        _guide?.Advise(Firmware.Receiver);
        _clock.Poll();
        Store.SetTime(_clock.UtcSeconds);
        _keeper?.Poll(nowMs);
        if (_ports.Console.BytesRead == keys)
        {
            AllocatedBytes += GC.GetAllocatedBytesForCurrentThread() - before;
        }

        return Feed is { WantsPoll: true } ? nowMs : nextMs;
    }

    /// <summary>Before a restart or a shutdown. "config reset" erases the messages with the rest of the state.</summary>
    public void SaveMessages()
    {
        if (Firmware.Memory.IsErased)
        {
            _keeper?.Erase();
        }
        else
        {
            _keeper?.Save();
        }
    }

    public void ShutDown()
    {
        _storage?.WaitsForDisk = true;
        Firmware.Save();
        if (Feed != null)
        {
            Feed.WriteSummary(_listener.Components, AllocatedBytes);
            SpinWait.SpinUntil(Feed.Drain, _ports.HeadUnit!.IsOpen ? DrainMs : 0);
        }
    }

    public void Dispose() => Feed?.Dispose();

    private sealed class NoHeadUnit : StoreListener;

    private sealed class Listener(LinuxBoard board, Log log) : ReceiverListener
    {
        private readonly string?[] _loggedFaults = new string[16];

        public long Components { get; private set; }

        public override void OnComponent(Component component)
        {
            Components++;
            board.Store.Add(component);
        }

        public override void OnDecision(Decision decision)
        {
            // A driver keeps trying a dead chip, and the journal is on flash.
            ref string? logged = ref _loggedFaults[(uint)decision.Tuner % _loggedFaults.Length];
            if (decision.Kind == DecisionKind.Fault && logged != decision.Text)
            {
                log.WriteTrusted(logged = decision.Text);
            }
            else if (decision.Kind == DecisionKind.Following)
            {
                logged = null;
            }
        }
    }
}
