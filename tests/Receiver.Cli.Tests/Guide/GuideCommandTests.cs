using System.Text;
using System.Text.Json.Nodes;
using Receiver.Core.Framing;
using Receiver.Guide.Tests.Spi;

namespace Receiver.Cli.Tests;

public sealed class GuideCommandTests : IDisposable
{
    private static readonly string Si = Repository.PathOf("samples/spi/SI.xml");
    private static readonly string Pi = Repository.PathOf("samples/spi/PI.xml");

    private readonly TempFolder _temp = new();

    public void Dispose() => _temp.Dispose();

    [Fact]
    public void Services_are_shown_with_now_and_next_and_what_may_be_used()
    {
        Call call = Call.Tpeg("guide", Pi, Si, "--at", "2026-03-01T21:30+01:00", "--position", "54.7,10.2", "--country", "dk");

        Assert.Equal((0, ""), (call.ExitCode, call.Error));
        Assert.Equal(
            """
            service   Hafenwelle für die Förde
                      Wind, Wetter und Verkehr für die Küste
              genre   Weather, Shanties
              group   Nordsender
              bearer  dab:de0.1001.d301.0, cost 20, 72 kbit/s
              barred  http://example.org/Live, cost 50, outside every allowed area
              now     2026-03-01 21:00-22:00 +01:00  Tidevand, recommended, part of Tides
                        2026-03-01 21:20-21:25 +01:00  Vejret
              next    2026-03-01 22:00-06:00 +01:00  Sendepause, off air
              demand  Tidevand  56 min, until 2026-03-08 10:00 UTC
            group     Tides, series, 12 items
            group     The sea, topic
            summary   2 documents, 1 service, 2 programmes shown, 0 departures from the standard

            """,
            call.Output);
    }

    [Fact]
    public void Json_has_every_programme_unless_the_clock_is_set()
    {
        Call all = Call.Tpeg("guide", Si, Pi, "--json", "--language", "en", "--country", "DE");
        Call now = Call.Tpeg("guide", Si, Pi, "--json", "--at", "2026-03-01T08:00Z");
        JsonNode service = all.Events("service").Single();

        Assert.Equal(("Harbour Wave", "dab:de0.1001.d301.0"), ((string)service["name"], (string)service["bearers"][0]));
        Assert.Equal("allowed in DE", (string)service["bearerChoice"][1]["reason"]);
        Assert.Equal(["2026-03-01T08:00:00Z", "2026-03-01T20:00:00Z", "2026-03-01T21:00:00Z"],
            all.Events("programme").Select(p => (string)p["start"]));
        Assert.Equal(["now", "next"], now.Events("programme").Select(programme => (string)programme["slot"]));
        Assert.Equal(("summary", 3), ((string)all.Summary["event"], (int)all.Summary["programmes"]));
    }

    [Fact]
    public void Both_standards_are_shown_in_one_call()
    {
        string[] flo = Directory.GetFiles(Repository.PathOf("samples/flo"), "*.xml");

        Call call = Call.Tpeg(["guide", Si, .. flo, "--json", "--at", "2026-03-01T08:10Z"]);

        Assert.Equal((0, ""), (call.ExitCode, call.Error));
        Assert.Equal(["SPI", "FLO"], call.Events("service").Select(service => (string)service["standard"]).Distinct());
        Assert.Equal(call.Events("service").Count, (int)call.Summary["services"]);
    }

    [Fact]
    public void Validate_lists_departures_and_what_is_saved_has_none()
    {
        string broken = _temp.Write("broken.xml", File.ReadAllText(Si).Replace("cost=\"20\"", "cost=\"low\""));

        Call shown = Call.Tpeg("guide", broken, "--xml", _temp.PathOf("out"));
        Call checkedCall = Call.Tpeg("guide", broken, "--validate", "--json");

        Assert.Equal((0, 1), (shown.ExitCode, checkedCall.ExitCode));
        Assert.Contains("broken.xml, line 44: bearer cost \"low\"", shown.Error);
        Assert.Equal(44, (int)checkedCall.Events("departure").Single()["line"]);
        Assert.Equal(0, Call.Tpeg("guide", _temp.PathOf("out/broken.spi33.xml"), "--validate").ExitCode);
    }

    [Fact]
    public void Departure_may_quote_half_a_character()
    {
        string name = string.Concat(Enumerable.Repeat("😀", 40));
        string xml = File.ReadAllText(Si).Replace(">Hafen<", $">{name}<");

        Call call = Call.Tpeg(Encoding.UTF8.GetBytes(xml), "guide", "-", "--validate", "--json");

        Assert.EndsWith("is longer than 8 characters", (string)call.Events("departure").Single()["message"]);
    }

    [Fact]
    public void Standard_input_utf_16_and_gzip_give_the_same_guide()
    {
        string expected = Call.Tpeg("guide", Si).Output;
        byte[] wide =
            [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(File.ReadAllText(Si).ReplaceLineEndings("\r\n"))];

        Assert.Equal(expected, Call.Tpeg(wide, "guide", "-").Output);
        Assert.Equal(expected, Call.Tpeg(Samples.Gzip(File.ReadAllBytes(Si)), "guide", "-").Output);
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("<!DOCTYPE epg []><epg/>", "has a DTD")]
    [InlineData("<html/>", "its root element is html")]
    [InlineData("Dear listener", "holds no guide")]
    public void Unusable_file_is_named_and_does_not_hide_the_others(string content, string cause)
    {
        string bad = _temp.Write("bad", content);

        Call alone = Call.Tpeg("guide", bad);

        Assert.Equal(1, alone.ExitCode);
        Assert.Contains(cause, alone.Error);
        Assert.Contains("Hafenwelle", Call.Tpeg("guide", bad, Si).Output);
    }

    [Theory]
    [InlineData("--at", "noon", "is not a time")]
    [InlineData("--position", "95,10", "is not a position")]
    [InlineData("--country", "Germany", "is not a country code")]
    [InlineData("--bearer", "dab:1", "is not a bearer URI")]
    [InlineData("--client-id", "a.test=1", "needs --online")]
    [InlineData("--json", "http://spi.test/", "a web address needs --online")]
    [InlineData("--json", "missing.xml", "no such file")]
    public void Wrong_call_is_explained(string option, string value, string cause)
    {
        Call call = Call.Tpeg("guide", Si, option, value);

        Assert.Equal(2, call.ExitCode);
        Assert.Contains(cause, call.Error);
    }

    [Fact]
    public void Recording_gives_its_guide_and_its_logos_stay_in_their_folder()
    {
        byte[] si = Samples.BinarySi("Harbour", "00 D301");
        byte[] png = [0x89, .. "PNG and more"u8];
        byte[][] groups =
        [
            .. Samples.Groups(
                6, 9, Samples.Directory(Samples.Entry(1, "SI", si.Length), Samples.Entry(2, "../a.png", png.Length, type: 2))),
            .. Samples.Groups(4, 1, si), .. Samples.Groups(4, 2, png),
        ];
        byte[] packets = [.. Enumerable.Repeat(groups, 10).SelectMany(round => round).SelectMany(Packet)];

        Call call = Call.Tpeg(packets, "guide", "-", "--json", "--logos", _temp.PathOf("logos"));

        Assert.Equal((0, "Harbour"), (call.ExitCode, (string)call.Events("service").Single()["name"]));
        string saved = Directory.GetFiles(_temp.PathOf(""), "*", SearchOption.AllDirectories).Single();
        Assert.Equal(_temp.PathOf("logos"), Path.GetDirectoryName(saved));
        Assert.Equal(png, File.ReadAllBytes(saved));

        static byte[] Packet(byte[] group, int index)
        {
            byte[] packet = [(byte)(0x8C | ((index & 3) << 4)), 1, (byte)group.Length, .. group, .. new byte[67 - group.Length]];
            return [.. packet, .. Samples.Big(Crc16.Compute(packet, 0, packet.Length), 2)];
        }
    }

    [Fact]
    public void Bearer_is_looked_up_only_when_asked_and_local_servers_only_when_allowed()
    {
        using var dns = new NameServer();
        using var web = new WebServer();
        dns.AddAlias("0.d301.1001.de0.dab.radiodns.org", "coast.test");
        dns.AddServer("_radioepg._tcp.coast.test", 0, web.Port);
        web.Serve("/radiodns/spi/3.1/SI.xml", Samples.Si(Samples.Service("Harbour", Samples.Bearer(Samples.Harbour))));
        string[] call = ["guide", "--bearer", Samples.Harbour, "--dns", $"{dns.EndPoint}"];

        Assert.Equal(2, Call.Tpeg(call).ExitCode);
        Assert.Empty(dns.Questions);
        Assert.Contains("local or private address", Call.Tpeg([.. call, "--online"]).Error);
        Assert.Empty(web.Requests);
        Assert.StartsWith("service   Harbour", Call.Tpeg([.. call, "--online", "--allow-local"]).Output);
    }

    [CorpusTheory]
    [InlineData("dab/real/si-r1-2017.eti")]
    [InlineData("dab/real/si-r1-2017.spi.pkt")]
    public void Slovenian_carousel_is_reported_as_empty(string recording)
    {
        Call call = Call.Tpeg("guide", Corpus.PathOf(recording));

        Assert.Equal(0, call.ExitCode);
        Assert.Contains("empty: its directory lists no objects", call.Output);
    }

    [CorpusFact]
    public void Every_document_of_the_corpus_is_shown() =>
        Assert.All(Corpus.Files("spi", "*.xml").Concat(Corpus.Files("spi", "*.bin")), path =>
    {
        Call call = Call.Tpeg("guide", Corpus.PathOf(path), "--json");

        Assert.Equal(0, call.ExitCode);
        Assert.True(call.Lines.Count > 1);
    });
}
