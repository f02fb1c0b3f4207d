using System.Text;
using System.Text.Json.Nodes;
using static Receiver.Cli.Tests.Sources;

namespace Receiver.Cli.Tests.Signals;

/// <summary>A source as a test signal, judged by what the decoder finds in it.</summary>
public sealed class CarouselTests
{
    [Theory]
    [InlineData("--eti", 16, "")]
    [InlineData("--edi", 16, "--fec")]
    [InlineData("--eti", 8, "--fec --compress")]
    [InlineData("--edi", 40, "--fec --packet-size 72 --address 1021")]
    [InlineData("--edi", 64, "--packet-size 24")]
    [Trait("Speed", "Slow")]
    public void Every_message_comes_round_again_without_damage(string format, int kbps, string options)
    {
        Call heard = Heard(CarParks(40), $"{format} --kbps {kbps} --seconds 12 {options}");

        JsonNode service = Assert.Single(heard.Events("dataService"));
        Assert.Equal(
            ("TPEG", kbps, options.Contains("--fec")),
            ((string)service["application"], (int)service["kbps"], (bool)service["fec"]));
        Assert.Equal(Enumerable.Range(1, 40).Concat(Enumerable.Range(1, 40)), MessageIds(heard).Take(80));
        JsonObject recording = Assert.Single(heard.Events("recording")).AsObject();
        Assert.Equal((500, 1500), ((int)recording["etiFrames"], (int)recording["fibs"]));
        Assert.DoesNotContain(
            recording, count => count.Key.StartsWith("damaged", StringComparison.Ordinal) || count.Key == "correctedBytes");
        Assert.Equal((0, 0), ((int)heard.Summary["crcErrors"], (int)heard.Summary["skippedBytes"]));
    }

    [Theory]
    [InlineData(1, "")]
    [InlineData(0.5, "--sni-period 0.5 --kbps 32")]
    [InlineData(3, "--sni-period 3 --fec")]
    [InlineData(2, "--sni-period 2 --kbps 4 --compress")]
    public void Sni_keeps_its_period_while_a_longer_carousel_turns(double period, string options)
    {
        double[] times = SniTimes(Heard(CarParks(300), $"--edi --seconds 15 {options}"));

        Assert.Equal((int)Math.Ceiling(15 / period), times.Length);
        Assert.All(times.Index(), sni => Assert.InRange(sni.Item - times[0] - (sni.Index * period), -0.13, 0.13));
    }

    [Theory]
    [InlineData(4, 8)]
    [InlineData(12, 16)]
    [InlineData(32, 32)]
    public void Carousel_fills_most_of_its_rate_and_no_more(int kbps, int subChannelKbps)
    {
        Call heard = Heard(CarParks(300), $"--edi --seconds 12 --sni-period 3 --kbps {kbps}");

        Assert.Equal(subChannelKbps, (int)heard.Events("dataService")[0]["kbps"]);
        Assert.InRange(heard.Events("frame").Sum(frame => (int)frame["length"]) * 8 / 1000.0 / 12, 0.65 * kbps, kbps);
    }

    [Fact]
    public void Fec_mends_a_lost_frame()
    {
        byte[] eti = Encode(CarParks(40), "--eti", "--fec", "--seconds", "6");

        Call whole = Decode(eti);
        Call mended = Decode([.. eti[..(120 * 6144)], .. eti[(121 * 6144)..]]);

        Assert.InRange((int)mended.Events("recording")[0]["correctedBytes"], 24, 48);
        Assert.Equal(MessageIds(whole), MessageIds(mended));
    }

    [Theory]
    [InlineData("", "E0D00001 TPEG")]
    [InlineData("--separate", "E0D00001 TPEG 0.200.1|E0D00002 TPEG 0.200.2")]
    public void Services_share_a_stream_or_have_one_each(string options, string services)
    {
        Call heard = Heard(CarParks(30) + CarParks(5, "0.200.2"), $"--edi --seconds 5 {options}");

        Assert.Equal(
            services.Split('|'), heard.Events("dataService").Select(service => $"{service["serviceId"]} {service["label"]}"));
        Assert.Equal(35, (int)heard.Summary["storedMessages"]);
        Assert.Equal((5, 5), (SniTimes(heard).Length, SniTimes(heard, "0.200.2").Length));
    }

    [Fact]
    public void Every_table_of_the_source_is_sent()
    {
        string[] Tables(Call call) => [.. call.Events("sni").Select(sni => sni.ToJsonString()).Distinct().Order()];

        Assert.Equal(Tables(Decode(Encode(WholeSni))), Tables(Heard(WholeSni, "--edi --seconds 3")));
    }

    [Fact]
    public void Change_of_tables_keeps_its_place_among_the_messages_in_each_turn()
    {
        const string Source = """
            { "name": "GST1", "tableVersion": 1, "tableEntry": { "SCID": 1, "applicationID": "PKI" } }
            { "name": "GST3", "tableVersion": 1, "tableEntry": { "SCID": 1, "contentDescription": "Parking" } }
            { "scid": 1, "messageID": 1, "currentCapacity": { "fillState": "full" } }
            { "name": "GST1", "tableVersion": 2, "tableEntry": { "SCID": 1, "applicationID": "TEC" } }
            { "scid": 1, "messageID": 2, "trafficEvent": { "effectCode": "slow traffic" } }
            """;

        Call heard = Heard(Source, "--edi --seconds 3");

        Assert.Equal(
            ["1 PKI", "2 TEC"], heard.Events("message").Select(line => $"{line["messageID"]} {line["application"]}").Distinct());
        Assert.Equal([1, 2, 1, 2], MessageIds(heard).Take(4));
        int Count(string name, int version) =>
            heard.Events("sni").Count(sni => (string)sni["name"] == name && (int)sni["tableVersion"] == version);
        Assert.Equal(Count("GST1_FastTuningTable", 1), Count("GST3_ContentDescription", 1));
    }

    [Fact]
    public void Large_sni_lengthens_the_usual_period_and_refuses_one_that_is_too_short()
    {
        string source =
            CarParks(3) + $$"""{ "name": "ServiceLogo", "graphicType": "PNG", "graphicData": "{{new string('A', 5000)}}" }""";

        double[] times = SniTimes(Heard(source, "--edi --seconds 10"));
        Call refused = Call.Tpeg(Encoding.UTF8.GetBytes(source), "encode", "--eti", "--sni-period", "1");

        Assert.InRange(times[1] - times[0], 2.9, 3.1);
        Assert.Equal((1, 0), (refused.ExitCode, refused.OutputBytes.Length));
        Assert.Contains("the SNI takes 1.5 s at 16 kbit/s, longer than its period", refused.Error);
    }

    [Fact]
    public void Component_longer_than_a_period_and_a_data_group_is_still_sent_with_a_warning()
    {
        string source = CarParks(1) + $$"""{ "event": "component", "scid": 9, "hex": "{{new string('A', 20000)}}" }""";

        Call call = Call.Tpeg(Encoding.UTF8.GetBytes(source), "encode", "--edi", "--sni-period", "1", "--seconds", "8");

        Assert.Matches(@"the longest message keeps one SNI up to 5\.\d s from the next", call.Error);
        Assert.Contains(Decode(call.OutputBytes).Events("component"), component => (int)component["length"] == 10002);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Signal_that_ends_before_its_carousel_is_warned_of_and_a_file_is_long_enough_by_itself()
    {
        byte[] source = Encoding.UTF8.GetBytes(CarParks(150));

        Assert.Contains(
            "the signal ends before its carousel, which takes", Call.Tpeg(source, "encode", "--edi", "--seconds", "1").Error);
        Assert.Equal(150, MessageIds(Decode(Encode(source, "--edi", "--kbps", "1"))).Distinct().Count());
    }

    [Theory]
    [InlineData(31, "8", "there are 31 DAB services, but a test signal has room for 30")]
    [InlineData(3, "400", "the services need 1200 kbit/s, but an ensemble has room for 1152")]
    public void What_no_ensemble_holds_is_refused(int services, string kbps, string error) => Assert.Contains(
        error, Call.Tpeg(Encoding.UTF8.GetBytes(Services(services)), "encode", "--eti", "--separate", "--kbps", kbps).Error);

    [Fact]
    public void Fullest_ensemble_is_read_whole()
    {
        Call heard = Heard(Services(30), "--eti --separate --kbps 8 --fec --seconds 2");

        Assert.Equal(30, heard.Events("dataService").Select(service => (int)service["subChannel"]).Distinct().Count());
        Assert.Equal(30, (int)heard.Summary["storedMessages"]);
    }

    private static string Services(int count) => string.Concat(Enumerable.Range(1, count).Select(n => CarParks(1, $"0.200.{n}")));

    private static string CarParks(int count, string sid = "0.200.1") =>
        string.Concat(Enumerable.Range(1, count).Select(id => $$"""
            { "sid": "{{sid}}", "application": "PKI", "messageID": {{id}}, "currentCapacity": { "availableSpaces": {{id}} },
              "parkingLocation": { "latitude": 52.{{id}}, "longitude": 13.4 } }

            """));

    private static Call Decode(byte[] signal) => Call.Tpeg(signal, "decode", "-", "--json", "--all");

    private static Call Heard(string source, string options) =>
        Decode(Encode(source, options.Split(' ', StringSplitOptions.RemoveEmptyEntries)));

    private static int[] MessageIds(Call heard) => [.. heard.Events("message").Select(message => (int)message["messageID"])];

    private static double[] SniTimes(Call heard, string sid = "0.200.1")
    {
        List<double> times = [];
        double frameTime = 0;
        foreach (JsonNode line in heard.Lines)
        {
            frameTime = (string)line["event"] == "frame" ? (double)line["t"] : frameTime;
            if ((string)line["event"] == "component" && (int)line["scid"] == 0 && (string)line["sid"] == sid)
            {
                times.Add(frameTime);
            }
        }

        return [.. times];
    }
}
