using Receiver.Benchmarks.Board;
using Receiver.Boards.Linux;
using Receiver.Boards.Linux.BoardFiles;
using Receiver.Boards.Linux.Saving;
using Receiver.Core.Shell;
using Receiver.Core.Tuning;
using Receiver.Hal.Linux;
using Receiver.Hal.Linux.Lines;
using Receiver.Messages;

namespace Receiver.Boards.Tests;

/// <summary>
/// The Linux board from one ignition to the next, in simulated time, with a tuner that hears what the test puts on air. Disposing
/// of it cuts the power.
/// </summary>
internal sealed class ParkedCar : IDisposable
{
    /// <summary>2026-03-01T08:00:00Z.</summary>
    public const uint Eight = 1772352000;

    private readonly Log _log = new(Line.StandardError());
    private readonly FileStorage _storage;
    private readonly Radio _radio = new();
    private long _nowMs = 1;

    /// <summary>The system's clock starts at <paramref name="systemSeconds"/>. By default it is decades behind.</summary>
    public ParkedCar(TempFolder folder, uint systemSeconds = 1000)
    {
        _storage = new FileStorage(folder.PathOf(""));
        Files = StoreFiles.TryOpen(folder.PathOf(""), () => { }, Warnings.Add);
        Ports = new Ports(new BoardFile("car", []), () => { }, Warnings.Add);
        Board = new LinuxBoard("car", [_radio], new BusTrace(), guide: null, Ports, _storage, _log, isBridged: false);
        Board.Restore(Files, new SystemClock(() => systemSeconds + Seconds));
        var channel = new Channel();
        channel.Set(Bearer.Dab, 178352, 0);
        Board.Firmware.Receiver.Follow(Traffic.Sid, channel);
    }

    public LinuxBoard Board { get; }

    public Ports Ports { get; }

    public StoreFiles Files { get; }

    public List<string> Warnings { get; } = [];

    /// <summary>Since the ignition.</summary>
    public uint Seconds => (uint)(_nowMs / 1000);

    /// <summary>The time that the air gives every 30 s, by the seconds since the ignition; 0 for none.</summary>
    public Func<uint, uint> AirTime { get; set; } = _ => 0;

    /// <summary>Each as its id, with a star while it is marked as restored.</summary>
    public string Messages
    {
        get
        {
            SortedList<uint, string> found = [];
            foreach (Message message in Board.Store)
            {
                found.Add(message.MessageId, $"{message.MessageId}{(message.IsRestored ? "*" : "")}");
            }

            return string.Join(' ', found.Values);
        }
    }

    public static byte[] Until(int id, uint expiry) => Traffic.Roadworks(id, 0, expiry, $"road {id}");

    /// <summary>Sends the messages once.</summary>
    public ParkedCar Hear(params IEnumerable<byte[]> messages)
    {
        Run(1);
        _radio.Frames.AddRange(Traffic.Frames(messages));
        return Run(1);
    }

    public ParkedCar Run(int seconds, Action eachSecond = null)
    {
        for (int i = 0; i < seconds; i++)
        {
            _radio.UtcSeconds = Seconds % 30 == 1 ? AirTime(Seconds) : 0;
            eachSecond?.Invoke();
            Board.Poll(_nowMs);
            Files.WaitUntilIdle();
            _nowMs += 1000;
        }

        return this;
    }

    public void ShutDown()
    {
        Board.SaveMessages();
        Dispose();
    }

    public void Dispose()
    {
        Board.Dispose();
        Ports.Dispose();
        Files.Dispose();
        _storage.Dispose();
        _log.Dispose();
    }

    private sealed class SystemClock(Func<uint> seconds) : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => DateTimeOffset.FromUnixTimeSeconds(seconds());
    }

    private sealed class Radio : Tuner
    {
        private readonly byte[] _tables = Traffic.Frames([Traffic.Cancellation(0, 0, 0)]).Single();

        public List<byte[]> Frames { get; } = [];

        public uint UtcSeconds { get; set; }

        public override string Name => "radio";

        public override bool Supports(Bearer bearer) => bearer == Bearer.Dab;

        public override int TuneCostMs(Bearer bearer) => 1000;

        public override void Tune(Channel channel) => Enter(TunerState.Tuning);

        public override void Stop() => Enter(TunerState.Idle);

        public override long Poll(long nowMs)
        {
            if (State != TunerState.Idle)
            {
                MarginDb = 20;
                Enter(TunerState.Receiving);
                Deliver(_tables, 0, _tables.Length, isPacket: true);
                Frames.ForEach(frame => Deliver(frame, 0, frame.Length, isPacket: true));
                Frames.Clear();
                ReportTime(UtcSeconds);
            }

            return nowMs + 1000;
        }
    }
}
