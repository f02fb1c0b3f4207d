using Receiver.Core.Logging;
using Receiver.Core.Saving;
using Receiver.Core.SelfTesting;
using Receiver.Core.Shell;
using Receiver.Core.Shell.Commands;
using Receiver.Core.Shell.Link;
using Receiver.Core.Tuning;

namespace Receiver.Core.Boards;

/// <summary>
/// The whole firmware of a board: a <see cref="BasicFirmware"/> with the console and the self-test. It takes
/// all its memory when it is made and never waits: the board calls <see cref="Poll"/> from one thread.
/// </summary>
public sealed class Firmware
{
    /// <summary>As the console shows it.</summary>
    public const string Version = BasicFirmware.Version;

    private const int LongestFarewellMs = 500;

    private readonly BasicFirmware _basic;
    private readonly DebugConsole _console;
    private readonly RecordLines? _recordLines;
    private Phase _phase;
    private long _restartByMs;

    /// <summary>Takes all memory and restores the saved state. Nothing is sent before the first <see cref="Poll"/>.</summary>
    public Firmware(Board board, Tuner[] tuners, SerialLine console, FirmwareOptions options)
    {
        Board = board;
        Output = new ConsoleOutput(console, Numbers.Max(options.OutputBytes, (2 * options.LineBytes) + 512));
        Events = new EventLines(Output);
        _basic = new BasicFirmware(tuners, options, new ConsoleListener(this, options.Listener));
        Injected = new StreamDecoder(new InjectionListener(this, _basic.Distributor), options.InjectLimits ?? options.Limits,
            Receiver.Unpacker, Receiver.Counters);
        Commands = new CommandList(this, options.Commands);
        _console = new DebugConsole(console, Output, Commands, Settings, options.LineBytes);
        var busLines = new BusLines(Output, Events);
        options.BusTrace?.Observer = busLines;
        SelfTest = new SelfTest(this, tuners, busLines);
        int linkLineBytes = Numbers.Max(options.OutputBytes / 4, HeadUnitLink.LeastLineBytes);
        Link = HeadUnit == null ? null : new HeadUnitLink(this, options.HeadUnit!, HeadUnit, linkLineBytes);
        Output.Writer.IsJson = Settings.Get(Setting.Json) != 0;
        Events.Level = (TraceLevel)Settings.Get(Setting.Trace);
        CanRecord = options.RecordBytes > 0;
        if (CanRecord && Settings.Get(Setting.Record) != 0)
        {
            _recordLines = new RecordLines(Output, new Recorder(Receiver, board.Name, options.RecordBytes, Memory));
        }
    }

    private enum Phase
    {
        New,
        Running,
        SayingFarewell,
        Restarted,
    }

    /// <summary>For the time, the position, and a service to start with where <see cref="RemembersService"/> is false.</summary>
    public TpegReceiver Receiver => _basic.Receiver;

    /// <summary>Whether the saved state named a service.</summary>
    public bool RemembersService => _basic.RemembersService;

    /// <summary>Whether every command read so far is answered and all output has left.</summary>
    public bool IsConsoleIdle => HasSentAll && _phase == Phase.Running;

    internal bool CanRecord { get; }

    /// <summary>What prints its log on the console, if the setting was on at the start.</summary>
    internal Recorder? Recorder => _recordLines?.Recorder;

    internal Board Board { get; }

    internal Settings Settings => _basic.Settings;

    internal ComponentTally Tally { get; } = new();

    internal ConsoleOutput Output { get; }

    internal EventLines Events { get; }

    internal CommandList Commands { get; }

    internal SelfTest SelfTest { get; }

    internal StateKeeper Memory => _basic.Memory;

    internal HeadUnitWriter? HeadUnit => _basic.HeadUnit;

    internal HeadUnitLink? Link { get; }

    internal StreamDecoder Injected { get; }

    /// <summary>The service that was injected last, until the receiver starts to follow one.</summary>
    internal int InjectedSid { get; set; } = StreamListener.NoSid;

    private bool HasSentAll => _console.IsIdle && (_recordLines == null || _recordLines.IsIdle);

    /// <summary>Does what is due and returns when it next wants to run. Call it earlier on an interrupt or on input.</summary>
    public long Poll(long nowMs)
    {
        if (_phase == Phase.New)
        {
            Start(nowMs);
        }

        Events.NowMs = nowMs;
        bool wasScanning = Receiver.IsScanning;
        long nextMs = SelfTest.IsRunning ? SelfTest.Poll() : _basic.PollReceiver(nowMs);
        if (wasScanning && !Receiver.IsScanning)
        {
            Events.Scanned(Receiver.Stations.Count);
        }

        if (!Memory.Poll(nowMs))
        {
            Events.Fault(StateKeeper.WriteFailed);
        }

        nextMs = Numbers.Earlier(nextMs, _recordLines == null ? Tuner.Never : _recordLines.Poll(nowMs));
        nextMs = Numbers.Earlier(nextMs, _console.Poll(nowMs));
        nextMs = Numbers.Earlier(nextMs, Link == null ? Tuner.Never : Link.Poll(nowMs));
        if (_phase == Phase.SayingFarewell && (HasSentAll || nowMs >= _restartByMs))
        {
            _phase = Phase.Restarted;
            Board.Restart();
        }

        return nextMs;
    }

    /// <summary>Saves what has changed, as before an orderly shutdown. False if the storage refused.</summary>
    public bool Save() => _basic.Save();

    internal void Inject(byte[] data, int offset, int count)
    {
        _basic.Distributor.OnBytes(data, offset, count);
        Injected.Write(data, offset, count);
    }

    /// <summary>Restarts once the reply has left.</summary>
    internal void Restart()
    {
        _phase = Phase.SayingFarewell;
        _restartByMs = Events.NowMs + LongestFarewellMs;
        _console.Close();
        Recorder?.Close();
    }

    private void Start(long nowMs)
    {
        _phase = Phase.Running;
        Events.StartedAtMs = nowMs;
        Events.NowMs = nowMs;
        Events.Ready(Board.Name, Memory.Origin);
        if (Settings.Get(Setting.Autostart) == 0)
        {
            Receiver.Stop();
        }
    }
}
