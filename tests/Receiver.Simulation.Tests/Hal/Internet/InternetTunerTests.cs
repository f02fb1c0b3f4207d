using System.Diagnostics;
using System.Text;
using Receiver.Core;
using Receiver.Core.Following;
using Receiver.Core.Sni;
using Receiver.Core.Tuning;
using Receiver.Encoder.Streams;
using Receiver.Hal.Linux.Internet;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Drives;
using Receiver.Simulation.Scenarios;

namespace Receiver.Hal.Tests.Internet;

public class InternetTunerTests
{
    private static readonly InternetOptions Bench = new() { AllowLocalAddresses = true };

    private static void Until(Func<bool> done, Action step)
    {
        for (var watch = Stopwatch.StartNew(); !done(); Thread.Sleep(1))
        {
            Assert.True(watch.Elapsed.TotalSeconds < 60, "nothing happened in a minute");
            step();
        }
    }

    private static Sink Fetch(InternetTuner tuner, string url, Func<Sink, bool> done)
    {
        using (tuner)
        {
            var (sink, channel) = (new Sink(), new Channel(200));
            channel.SetUrl(Encoding.UTF8.GetBytes(url), 0, url.Length);
            tuner.Attach(sink);
            tuner.Tune(channel);
            Until(() => done(sink), () => tuner.Poll(0));
            return sink;
        }
    }

    private static string FailureOf(InternetTuner tuner, string url) => Fetch(tuner, url, sink => sink.Fault != null).Fault;

    [Fact]
    public void Local_address_is_refused_unless_configured()
    {
        using var server = new LoopbackServer("200 OK", [1]);

        Assert.Equal(Downloader.LocalAddress, FailureOf(new InternetTuner(new InternetOptions(), () => { }), server.Url));
        Assert.Equal(0, server.Connections);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Redirect_is_followed_only_to_an_allowed_address(bool allowed)
    {
        using var target = new LoopbackServer("200 OK", [1, 2]);
        using var first = new LoopbackServer($"302 Found\r\nLocation: {target.Url}");
        var tuner = new InternetTuner(Bench, address => allowed || address.Port == first.Port, () => { });

        Sink sink = Fetch(tuner, first.Url, sink => sink.Fault != null || sink.Bytes.Count == 2);

        Assert.Equal(allowed ? (null, 1) : (Downloader.LocalAddress, 0), (sink.Fault, target.Connections));
    }

    [Fact]
    public void Redirect_to_another_scheme_is_not_followed()
    {
        using var target = new LoopbackServer("200 OK", [1]);
        using var first = new LoopbackServer($"302 Found\r\nLocation: ftp://127.0.0.1:{target.Port}/");

        Assert.NotNull(FailureOf(new InternetTuner(Bench, () => { }), first.Url));
        Assert.Equal(0, target.Connections);
    }

    [Theory]
    [InlineData("404 Not Found")]
    [InlineData("302 Found\r\nLocation: /again")]
    public void Error_and_endless_redirects_are_reported(string head)
    {
        using var server = new LoopbackServer(head);

        Assert.Equal(Downloader.ErrorStatus, FailureOf(new InternetTuner(Bench, () => { }), server.Url));
    }

    [Fact]
    public void Link_that_is_no_web_address_is_reported() =>
        Assert.Equal(Downloader.NotWebUrl, FailureOf(new InternetTuner(Bench, () => { }), "no address"));

    [Fact]
    public void Silent_server_is_given_up()
    {
        using var server = new LoopbackServer(null, staysOpen: true);

        Assert.Equal(Downloader.TooSlow,
            FailureOf(new InternetTuner(Bench with { LongestResponseTime = TimeSpan.FromMilliseconds(200) }, () => { }), server.Url));
    }

    [Fact]
    public void Long_response_is_cut_at_the_limit_and_asked_for_again()
    {
        using var server = new LoopbackServer("200 OK", [.. Enumerable.Range(0, 5000).Select(i => (byte)(i / 100))], staysOpen: true);
        var tuner = new InternetTuner(Bench with { LongestResponseBytes = 300, RequestInterval = TimeSpan.Zero }, () => { });

        Sink sink = Fetch(tuner, server.Url, sink => sink.Bytes.Count >= 900);

        Assert.Equal((2, Downloader.CutAtSize, null), (sink.Bytes.Max(), sink.ExceededLimit, sink.Fault));
        Assert.Equal(2, tuner.OverLimit);
    }

    [Fact]
    public void Response_that_ends_just_at_the_limit_is_not_counted()
    {
        using var server = new LoopbackServer("200 OK", new byte[300]);
        var tuner = new InternetTuner(Bench with { LongestResponseBytes = 300, RequestInterval = TimeSpan.Zero }, () => { });

        Assert.Null(Fetch(tuner, server.Url, sink => sink.Bytes.Count >= 900).ExceededLimit);
    }

    [Fact]
    public void Response_that_never_ends_is_cut_at_the_time_limit_and_counted()
    {
        using var server = new LoopbackServer("200 OK", [1], staysOpen: true);
        var tuner = new InternetTuner(
            Bench with { LongestResponseTime = TimeSpan.FromSeconds(1), RequestInterval = TimeSpan.Zero }, () => { });

        Assert.Equal(Downloader.CutAtTime, Fetch(tuner, server.Url, sink => sink.ExceededLimit != null).ExceededLimit);
        Assert.Equal(1, tuner.OverLimit);
    }

    [Fact]
    public void Receiver_follows_a_url_link_and_leaves_it_when_the_broadcast_returns()
    {
        byte[] rows = SniWriter.FastTuning(1, SniWriter.Row(1, 1, Applications.Tec));
        using var server = new LoopbackServer("200 OK", FrameWriter.Service(1, SniWriter.Frame(rows), FrameWriter.Component(1, [0, 0])));
        byte[] onAir = FrameWriter.Service(
            1, SniWriter.Frame(rows, SniWriter.Table(SniId.SameService, 1, SniWriter.Link(1, SniWriter.Url(server.Url)))));
        var ensemble =
            new Transmitter { Name = "A", Bearer = Bearer.Dab, FrequencyKHz = 178352, Feed = new Feed(FrameWriter.PadToSeconds(onAir, 16), 16), Margin = Curve.Level(15) };
        using var bench = new Bench(new Scenario { Seconds = 0, Transmitters = [ensemble] });
        using var internet = new InternetTuner(Bench, () => { });
        var (sources, home) = (new Sources(), new Channel());
        var receiver = new TpegReceiver([bench.Tuners[0], internet], sources, new Limits());
        home.Set(Bearer.Dab, 178352, 0);
        receiver.Resume(1, home);

        bench.RunUntil(20_000, receiver.Poll);
        Assert.Equal(0, server.Connections);
        ensemble.Margin = Curve.Level(-10);
        Until(() => receiver.Tuner == internet, () => bench.RunUntil(bench.Air.NowMs + 50, receiver.Poll));
        ensemble.Margin = Curve.Level(15);
        bench.RunUntil(bench.Air.NowMs + 30_000, receiver.Poll);

        Assert.Equal([(Bearer.Dab, Reason.Remembered), (Bearer.Url, Reason.LastResort), (Bearer.Dab, Reason.BroadcastReturned)],
            sources.Followed);
        Assert.Equal(TunerState.Idle, internet.State);
    }

    private sealed class Sink : TunerListener
    {
        public List<byte> Bytes { get; } = [];

        public string Fault { get; private set; }

        public string ExceededLimit { get; private set; }

        public override void OnOverLimit(string limit) => ExceededLimit = limit;

        public override void OnData(byte[] data, int offset, int count, bool isPacket) => Bytes.AddRange(data.AsSpan(offset, count));

        public override void OnFault(string cause) => Fault = cause;
    }

    private sealed class Sources : ReceiverListener
    {
        public List<(Bearer, Reason)> Followed { get; } = [];

        public override void OnDecision(Decision decision)
        {
            if (decision.Kind == DecisionKind.Following)
            {
                Followed.Add((decision.Channel.Bearer, decision.Reason));
            }
        }
    }
}
