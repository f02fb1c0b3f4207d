using Receiver.Boards.Linux;
using Receiver.Boards.Linux.BoardFiles;
using Receiver.Boards.Linux.Saving;
using Receiver.Core.Shell;
using Receiver.Core.Sni;
using Receiver.Core.Tuning;
using Receiver.Encoder.Streams;
using Receiver.Hal.Linux;
using Receiver.Hal.Linux.Lines;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Drives;
using Receiver.Simulation.Scenarios;

namespace Receiver.Benchmarks.Board;

/// <summary>
/// The Linux board's firmware on chip models, in simulated time, with its console, head unit and saved state. Each lap
/// passes two DAB transmitters, a DARC one and a dead spot, and brings new, changed, cancelled and expiring messages.
/// </summary>
internal sealed class LongDrive : IDisposable
{
    public const int LapSeconds = 600;

    private const int MessagesPerLap = 60;

    private static readonly byte[] Sni = SniWriter.Frame(
        Traffic.Tuning,
        SniWriter.Table(
            SniId.SameService,
            1,
            SniWriter.Link(Traffic.Sid, SniWriter.Dab(0xE0, 0x10BC, 178352)),
            SniWriter.Link(Traffic.Sid, SniWriter.Dab(0xE0, 0x10BE, 222064)),
            SniWriter.Link(Traffic.Sid, SniWriter.Darc(0xE0, 64, 100700))));

    private readonly Scenario _scenario = new()
    {
        Seconds = 0,
        Tuners = ["si4689", "darc"],
        Transmitters =
        [
            new() { Name = "North", Bearer = Bearer.Dab, FrequencyKHz = 178352, Ecc = 0xE0, Eid = 0x10BC, Margin = Curve.Level(0) },
            new() { Name = "South", Bearer = Bearer.Dab, FrequencyKHz = 222064, Ecc = 0xE0, Eid = 0x10BE, Margin = Curve.Level(0) },
            new() { Name = "Valley", Bearer = Bearer.Darc, FrequencyKHz = 100700, Ecc = 0xE0, ServiceId = 64, Margin = Curve.Level(0) },
        ],
    };

    private readonly Bench _bench;
    private readonly Log _log = new(Line.StandardError());
    private readonly Ports _ports;
    private readonly FileStorage _storage;
    private readonly StoreFiles _messages;
    private int _laps;

    public LongDrive(string stateFolder, string headUnit)
    {
        _bench = new Bench(_scenario);
        _ports = new Ports(new BoardFile("drive", []) { HeadUnit = new Port(headUnit) }, () => { }, _log.Warn);
        _storage = new FileStorage(stateFolder);
        Board = new LinuxBoard("drive", _bench.Tuners, new BusTrace(), guide: null, _ports, _storage, _log, isBridged: false);
        _messages = StoreFiles.TryOpen(stateFolder, () => { }, _log.Warn)!;
        Board.Restore(_messages, TimeProvider.System);
        Board.Firmware.Receiver.SetTime(LapStartUtc);
    }

    public LinuxBoard Board { get; }

    /// <summary>By the board's loop since start-up. The models, which run inside its bus calls, are left out.</summary>
    public long AllocatedBytes => _bench.AllocatedBytes;

    public IEnumerable<string> Violations => _bench.Violations;

    private uint LapStartUtc => (uint)(_scenario.Start.ToUnixTimeSeconds() + (_laps * LapSeconds));

    public void RunLap()
    {
        byte[] frames = FrameWriter.Join(Traffic.Frames(Messages(), Sni));
        for (int i = 0; i < _scenario.Transmitters.Count; i++)
        {
            Transmitter transmitter = _scenario.Transmitters[i];
            double kbps = transmitter.Bearer == Bearer.Dab ? 16 : 4;
            double from = (_laps * LapSeconds) + (i * 170);
            transmitter.Feed = new Feed(FrameWriter.PadToSeconds(frames, kbps), kbps);
            transmitter.Margin = new Curve((from, -10), (from + 10, 20), (from + 190, 20), (from + 220, -10));
        }

        _bench.RunUntil(++_laps * LapSeconds * 1000L, nowMs => Board.Poll(nowMs));
    }

    public void Dispose()
    {
        Board.Dispose();
        _ports.Dispose();
        _messages.Dispose();
        _storage.Dispose();
        _log.Dispose();
        _bench.Dispose();
    }

    private IEnumerable<byte[]> Messages()
    {
        // Half of a lap's messages were in the lap before. Of those that then go off air, some are cancelled and the rest expire.
        int first = 5 + (_laps * MessagesPerLap / 2);
        uint expiry = LapStartUtc + (LapSeconds * 3 / 2);
        return Enumerable.Range(first, MessagesPerLap)
            .Select(id => Traffic.Roadworks(id, _laps % 256, expiry, $"Straßenbau {id}, \"Abschnitt\" {_laps}", urgent: id % 9 == 0))
            .Concat(Enumerable.Range(first - 5, 5).Select(id => Traffic.Cancellation(id, _laps % 256, expiry)));
    }
}
