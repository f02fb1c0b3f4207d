using System.Text.Json;
using Receiver.Benchmarks.Board;
using Receiver.Boards.Linux.HeadUnit;
using Receiver.Core;
using Receiver.Hal.Linux.Lines;
using Receiver.Messages;

namespace Receiver.Boards.Tests;

/// <summary>The feed on a serial line that nobody reads until the test does.</summary>
public sealed class HeadUnitTests : StreamListener, IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly Dictionary<int, int> _versions = [];
    private readonly List<string> _starts = [];
    private readonly StreamDecoder _decoder;
    private readonly LineSender _sender;
    private HeadUnitFeed _feed;
    private FarEnd _headUnit;

    public HeadUnitTests()
    {
        _headUnit = new FarEnd(_folder.PathOf("port"));
        _sender = new LineSender(new Line(_folder.PathOf("port"), 115200, FileAccess.Write), HeadUnitFeed.QueueBytes, () => { }, _ => { });
        _sender.Start("head unit");
        _feed = new HeadUnitFeed(_sender, new StoreLimits(), () => 0);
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
    public void More_removals_than_the_queue_holds_start_the_copy_afresh()
    {
        Receive(Roadworks(0..4000, version: 1));

        Receive(Enumerable.Range(0, 3998).Select(id => Traffic.Cancellation(id, 2, Traffic.Never)));

        ReadUntil(() => _starts.Contains("overflow") && _versions.Count == 2);
        Assert.Equal([3998, 3999], _versions.Keys.Order());
        Assert.NotEqual(0, _feed.Overflows);
    }

    [LinuxFact]
    public void Message_whose_line_is_longer_than_the_queue_is_counted_and_the_next_is_sent()
    {
        using var sender = new LineSender(new Line(_folder.PathOf("port"), 115200, FileAccess.Write), 1200, () => { }, _ => { });
        sender.Start("short queue");
        _feed.Dispose();
        _feed = new HeadUnitFeed(sender, new StoreLimits(), () => 0);

        Receive([Traffic.Roadworks(1, 1, Traffic.Never, new string('\u0001', 200)), .. Roadworks(2..3, version: 1)]);
        ReadUntil(() => _versions.Count == 1);

        Assert.Equal((2, 1), (_versions.Keys.Single(), _feed.TooLong));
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
        Assert.Equal(2, _sender.Openings);
    }

    public override void OnComponent(Component component) => _feed.Store.Add(component);

    public void Dispose()
    {
        _feed.Dispose();
        _sender.Dispose();
        _headUnit.Dispose();
        _folder.Dispose();
    }

    private static IEnumerable<byte[]> Roadworks(Range ids, int version) =>
        Enumerable.Range(ids.Start.Value, ids.End.Value - ids.Start.Value)
            .Select(id => Traffic.Roadworks(id, version, Traffic.Never, "Straße"));

    private void Receive(IEnumerable<byte[]> messages)
    {
        foreach (byte[] frame in Traffic.Frames(messages))
        {
            _decoder.Write(frame, 0, frame.Length);
            _feed.Poll();
        }
    }

    /// <summary>Keeps a copy as a head unit would, and returns how many lines that took.</summary>
    private int ReadUntil(Func<bool> done)
    {
        int count = 0;
        for (; !done(); count++)
        {
            JsonElement line = JsonElement.Parse(_headUnit.ReadLine(() => _feed.Poll()));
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
