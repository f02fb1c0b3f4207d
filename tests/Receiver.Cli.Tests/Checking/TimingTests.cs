using System.Text.Json.Nodes;
using Receiver.Encoder.Streams;
using Receiver.Simulation.Recordings;
using static Receiver.Cli.Tests.Checking.Air;

namespace Receiver.Cli.Tests.Checking;

public sealed class TimingTests
{
    // The SNI starts every fourth second. Message 1 follows it by one second, and message 2 comes in every other round.
    private static readonly byte[][] Frames =
        [Frame(Sni()), Frame(Parking(Site())), Frame(Sni()), Frame(Parking(Site(), Site(2)))];

    private static readonly byte[] EightSeconds =
        Frames.Select((frame, index) => Lasting(index % 2 == 0 ? 1 : 3, frame)).Joined();

    [Fact]
    public void Stated_rate_gives_periods_rates_and_waits()
    {
        JsonNode service = Assert.Single(Check(Times(5, EightSeconds)).Events("service"));

        // Eight seconds of a kilobit each are 1,000 bytes.
        double kbps = Frames.Sum(frame => frame.Length) / 1000.0;
        Assert.Equal(
            [40, kbps, 8 - kbps, 4, 4], Figures(service, "seconds kbps paddingKbps sniPeriodSeconds longestSniGapSeconds"));
        Assert.Equal(
            [3, 5, 10, 12],
            Figures(service, "firstMessageSeconds worstFirstMessageSeconds allMessagesSeconds worstAllMessagesSeconds"));
        Assert.Equal([0, 2 * Sni().Length / 1000.0], Figures(service["components"][0], "scid kbps"));
        Assert.Equal(
            [1, 2, 8, (Parking(Site()).Length + Parking(Site(), Site(2)).Length) / 1000.0],
            Figures(service["components"][1], "scid messages carouselSeconds kbps"));
    }

    [Fact]
    public void Uneven_sni_makes_the_mean_wait_longer_than_half_its_period()
    {
        byte[] stream = [.. Times(2, [.. Lasting(1, Carrying(Site())), .. Lasting(9, Carrying(Site()))]), .. Carrying(Site())];

        Assert.Equal(
            [5, 9, 4.1],
            Figures(Check(stream).Events("service")[0], "sniPeriodSeconds longestSniGapSeconds firstMessageSeconds"));
    }

    [Fact]
    public void Source_without_time_gives_no_timing() => Assert.Equal(
        """
        {"event":"service","sid":"1.2.3","serviceName":"A","source":"standard input","frames":8,"components":[
        {"scid":0,"applicationID":0,"application":"SNI","messages":0},
        {"scid":1,"applicationID":3,"application":"PKI","messages":2}]}
        """.ReplaceLineEndings(""),
        Call.Tpeg(Times(2, EightSeconds), "check", "-", "--json").Lines[0].ToJsonString());

    [Fact]
    public void Eti_gives_the_timing_of_each_address()
    {
        // Each ETI frame of 24 ms carries one packet, and each service sends three packets and rests.
        byte[] Round(int address, int packets) =>
            [.. Mux.TpegPackets([Carrying(Site())], address), .. Times(2 * (packets - 3), Mux.Padding)];
        byte[][] fibs = [.. Mux.Ensemble(), .. Mux.Service(1, 7, 5, Mux.Tpeg), .. Mux.Service(2, 8, 6, Mux.Tpeg)];
        byte[] eti = Mux.Eti(fibs, (7, Times(10, Round(5, 25))), (8, Times(5, Round(6, 50)))).Streamed();

        List<JsonNode> services = Call.Tpeg(eti, "check", "-", "--json").Events("service");

        Assert.Equal([7, 5, 0.6, 16], Figures(services[0], "subChannel address sniPeriodSeconds subChannelKbps"));
        Assert.Equal([8, 6, 1.2], Figures(services[1], "subChannel address sniPeriodSeconds"));
        Assert.Equal(1.2, (double)services[1]["components"][1]["carouselSeconds"]);
        Assert.Equal(Carrying(Site()).Length * 8 / 1200.0, (double)services[1]["kbps"], 0.001);
    }

    [Fact]
    public void Frame_that_spans_data_groups_has_its_own_time()
    {
        byte[] large = Carrying(SiteWith(Nest(99, new string('5', 2 * 9000))));
        byte[] round =
            [.. Mux.TpegPackets([Frame(Sni()), .. large.Chunk(DabPacketWriter.LongestGroupData)], 5), .. Times(20, Mux.Padding)];
        byte[] eti = Mux.Eti([.. Mux.Ensemble(), .. Mux.Service(1, 7, 5, Mux.Tpeg)], (7, Times(3, round))).Streamed();

        JsonNode service = Call.Tpeg(eti, "check", "-", "--json").Events("service")[0];

        Assert.Equal(round.Length / 2000.0, (double)service["components"][1]["carouselSeconds"], 0.03);
    }

    [Fact]
    public void Log_gives_the_timing_and_the_clock()
    {
        string log = string.Concat(Enumerable.Range(0, 4).Select(
            round => $"[2026-03-01T08:00:{15 * round:00}Z] rx {Convert.ToHexString(Carrying(Site(expiry: Eight + 20)))}\n"));

        var call = Call.Tpeg(System.Text.Encoding.ASCII.GetBytes(log), "check", "-", "--json");

        Assert.Equal([45, 15], Figures(call.Events("service")[0], "seconds sniPeriodSeconds"));
        Assert.Equal([2, 30], Figures(Finding(call, "expired"), "count t"));
    }

    [Fact]
    public void Services_in_one_stream_are_measured_apart()
    {
        byte[] other = FrameWriter.Service(9, Sni(), Parking());
        byte[] stream = Times(4, [.. Lasting(1, [.. Carrying(), .. other]), .. Lasting(1, Carrying())]);

        Assert.Equal([1.0, 2.0], Check(stream).Events("service").Select(line => Math.Round((double)line["sniPeriodSeconds"], 1)));
    }

    private static double[] Figures(JsonNode line, string names) => [.. names.Split(' ').Select(name => (double)line[name])];
}
