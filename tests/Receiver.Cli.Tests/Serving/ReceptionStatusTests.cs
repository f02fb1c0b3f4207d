using Receiver.Cli.Serving;
using Receiver.Cli.Sources;
using Receiver.Core;
using Receiver.Maps;
using Receiver.Maps.Tests;
using Receiver.Recordings;

namespace Receiver.Cli.Tests.Serving;

public sealed class ReceptionStatusTests : IDisposable
{
    private readonly TrafficMap _map = new();
    private readonly ReceptionStatus _status;
    private Action<string, bool> _report;
    private long _nowMs;

    public ReceptionStatusTests() => _status = new ReceptionStatus(_map, new MapFeed(_map), () => _nowMs);

    public void Dispose() => _map.Dispose();

    [Fact]
    public void Source_is_awaited_then_named_by_its_service_and_silent_after_five_seconds()
    {
        ISourceReader stick = Watch(new Named("stick"));
        Assert.Equal("waiting for stick", After(1));

        Send(stick, "City");
        Assert.Equal("receiving City", After(5));
        Assert.Equal("! stick is silent", After(1));
    }

    [Fact]
    public void Usual_pause_between_frames_is_no_silence_but_an_outage_is_not_taken_for_usual()
    {
        ISourceReader slow = Watch(new Named("slow"));
        Send(slow, "City");
        After(20);
        Send(slow, "City");

        Assert.Equal("receiving City", After(25));
        Assert.Equal("! slow is silent", After(600));
        Send(slow, "City");
        After(1);
        Send(slow, "City");
        Assert.Equal("! slow is silent", After(6));
    }

    [Fact]
    public void Lost_connection_is_told_at_once_and_before_the_sources_that_work()
    {
        Send(Watch(new Named("stick")), "City");
        ISourceReader server = Watch(new Named("tcp://a:1"));
        Send(server, "Valley");

        server.EndPart(isWhole: false);
        Assert.Equal("! the connection to tcp://a:1 is lost; receiving City", After(0));
        Send(server, "Valley");
        Assert.Equal("receiving City; receiving Valley", After(0));
    }

    [Fact]
    public void Service_is_no_longer_named_when_only_other_bytes_have_come_for_a_minute()
    {
        ISourceReader stick = Watch(new Named("stick"));
        Send(stick, "City");
        for (int second = 0; second < 62; second++)
        {
            After(1);
            stick.Write(new byte[100], 100);
        }

        Assert.Equal("! stick sends no TPEG", After(0));
    }

    [Fact]
    public void Polled_feed_may_be_quiet_and_its_failure_is_told()
    {
        var source = new Named("feed", isPolled: true);
        Send(Watch(source), "City");

        Assert.Equal("receiving City", After(900));
        source.Fail("no answer");
        Assert.Equal("! feed is failing: no answer", After(0));
    }

    [Fact]
    public void Boards_own_words_count_until_its_connection_is_lost()
    {
        ISourceReader board = Watch(new Named("board"));

        _report("receiving City", false);
        Assert.Equal("receiving City", After(900));
        board.EndPart(isWhole: false);
        Assert.Equal("! the connection to board is lost", After(0));
        _report("the board is silent", true);
        Assert.Equal("! the board is silent", After(0));
    }

    private static void Send(ISourceReader reader, string name)
    {
        byte[] stream = Town.Encode($$"""{ "name": "CurrentServiceInformation", "serviceName": "{{name}}" }""");
        reader.Write(stream, stream.Length);
    }

    private ISourceReader Watch(Source source) => _status.Watch(source, report =>
    {
        _report = report;
        return new Decoding(new StreamDecoder(_status, new Limits()));
    });

    /// <summary>The page's line, with a mark if it is shown as trouble.</summary>
    private string After(int seconds)
    {
        _nowMs += seconds * 1000;
        _status.Refresh();
        return (_map.Snapshot.IsTrouble ? "! " : "") + _map.Snapshot.Status;
    }

    private sealed class Named(string name, bool isPolled = false) : Source(name)
    {
        public override bool IsPolled => isPolled;

        public void Fail(string cause) => Trouble = cause;

        public override void Run(ISourceSink sink, CancellationToken ending) => throw new NotSupportedException();

        public override void Dispose()
        {
        }
    }

    private sealed class Decoding(StreamDecoder decoder) : ISourceReader
    {
        public bool Write(byte[] data, int count)
        {
            decoder.Write(data, 0, count);
            return true;
        }

        public PartEnd EndPart(bool isWhole) => PartEnd.Other;

        public string Finish() => null;
    }
}
