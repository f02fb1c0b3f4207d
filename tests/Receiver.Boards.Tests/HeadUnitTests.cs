using System.Text.Json;
using Receiver.Benchmarks.Board;
using Receiver.Boards.Linux;
using Receiver.Boards.Linux.BoardFiles;
using Receiver.Core;
using Receiver.Core.Shell;
using Receiver.Hal.Linux.Lines;

namespace Receiver.Boards.Tests;

/// <summary>The board's one-way lines, on a port that nobody reads until the test does.</summary>
public sealed class HeadUnitTests : StreamListener, IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly Log _log = new(Line.StandardError());
    private readonly Dictionary<int, int> _versions = [];
    private readonly List<string> _starts = [];
    private readonly StreamDecoder _decoder;
    private readonly Ports _ports;
    private readonly LinuxBoard _board;
    private FarEnd _headUnit;
    private long _nowMs;

    public HeadUnitTests()
    {
        _headUnit = new FarEnd(_folder.PathOf("port"));
        _ports = new Ports(new BoardFile("test", []) { HeadUnit = new Port(_folder.PathOf("port")) }, () => { }, _ => { });
        _board = new LinuxBoard("test", [], new BusTrace(), guide: null, _ports, storage: null, _log, isBridged: false);
        _decoder = new StreamDecoder(this, new Limits());
    }

    [LinuxFact]
    [Trait("Speed", "Slow")]
    public void Reader_that_was_away_gets_every_message_in_its_latest_version_only()
    {
        Receive(Roadworks(0..3000, version: 1));
        Receive(Roadworks(0..3000, version: 2));

        int lines = ReadUntil(() => _versions.Count(pair => pair.Value == 2) == 3000);

        Assert.Equal(["started"], _starts);
        Assert.InRange(lines, 3001, 3600);
    }

    [LinuxFact]
    public void Urgent_message_overtakes_those_that_wait()
    {
        Receive([.. Roadworks(0..3000, version: 1), Traffic.Roadworks(9999, 1, Traffic.Never, "wrong-way driver", urgent: true)]);

        Assert.InRange(ReadUntil(() => _versions.ContainsKey(9999)), 1, 600);
    }

    [LinuxFact]
    public void Cancelled_message_is_removed()
    {
        Receive(Roadworks(0..2, version: 1));
        ReadUntil(() => _versions.Count == 2);

        Receive([Traffic.Cancellation(0, 2, Traffic.Never)]);

        Assert.Equal(1, ReadUntil(() => _versions.Count == 1));
        Assert.Equal([1], _versions.Keys);
    }

    [LinuxFact]
    public void More_removals_than_can_wait_start_the_copy_afresh()
    {
        Receive(Roadworks(0..4000, version: 1));

        Receive(Enumerable.Range(0, 3998).Select(id => Traffic.Cancellation(id, 2, Traffic.Never)));

        ReadUntil(() => _starts.Contains("overflow") && _versions.Count == 2);
        Assert.Equal([3998, 3999], _versions.Keys.Order());
    }

    [LinuxFact]
    public void Port_that_is_plugged_in_again_gets_everything_again()
    {
        Receive(Roadworks(0..5, version: 1));
        ReadUntil(() => _versions.Count == 5);

        _headUnit.Dispose();
        Receive(Roadworks(5..6, version: 1));
        _headUnit = new FarEnd(_folder.PathOf("port"));

        ReadUntil(() => _starts.Contains("connected") && _versions.Count == 6);
        Assert.Equal(["started", "connected"], _starts);
    }

    [LinuxFact]
    public void Session_ends_with_its_port_so_that_the_next_reader_sees_the_released_lines()
    {
        Receive(Roadworks(0..5, version: 1));
        _headUnit.Write("hello compact\n");
        while (!_headUnit.ReadLine(Poll).Contains("\"synced\"", StringComparison.Ordinal))
        {
        }

        _headUnit.Dispose();
        _headUnit = new FarEnd(_folder.PathOf("port"));

        Assert.Matches(
            """^\{"event":"start","t":[\d.]+,"reason":"connected","messages":5,"following":false}$""", _headUnit.ReadLine(Poll));
        ReadUntil(() => _versions.Count == 5);
    }

    public override void OnComponent(Component component) => _board.Store.Add(component);

    public void Dispose()
    {
        _headUnit.Dispose();
        _board.Dispose();
        _ports.Dispose();
        _log.Dispose();
        _folder.Dispose();
    }

    private static IEnumerable<byte[]> Roadworks(Range ids, int version) =>
        Enumerable.Range(ids.Start.Value, ids.End.Value - ids.Start.Value)
            .Select(id => Traffic.Roadworks(id, version, Traffic.Never, "Straße"));

    private void Poll()
    {
        while (_board.Poll(++_nowMs) == _nowMs)
        {
        }
    }

    private void Receive(IEnumerable<byte[]> messages)
    {
        foreach (byte[] frame in Traffic.Frames(messages))
        {
            _decoder.Write(frame, 0, frame.Length);
            Poll();
        }
    }

    /// <summary>Keeps a copy as a head unit would, and returns how many lines that took.</summary>
    private int ReadUntil(Func<bool> done)
    {
        int count = 0;
        for (; !done(); count++)
        {
            JsonElement line = JsonElement.Parse(_headUnit.ReadLine(Poll));
            switch (line.GetProperty("event").GetString())
            {
                case "start":
                    _starts.Add(line.GetProperty("reason").GetString());
                    _versions.Clear();
                    break;
                case "message":
                    _versions[line.GetProperty("messageID").GetInt32()] = line.GetProperty("versionID").GetInt32();
                    break;
                case "removed":
                    _versions.Remove(line.GetProperty("messageID").GetInt32());
                    break;
            }
        }

        return count;
    }
}
