using System.Net;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using DnsClient;
using DnsClient.Protocol;
using Receiver.Guide.Spi;
using Receiver.Guide.Spi.Ip;
using static Receiver.Guide.Tests.Spi.Samples;

namespace Receiver.Guide.Tests.Spi;

public sealed class OnlineTests : TimeProvider, IDisposable
{
    private const string Folder = "/radiodns/spi/3.1";
    private const string SiPath = Folder + "/SI.xml";
    private const string Days = Folder + "/dab/de0/1001/d301/0";

    private static readonly string Services = Si(Service("Harbour", Bearer(Harbour)));

    private readonly NameServer _dns = new();
    private readonly WebServer _web = new();
    private readonly WebServer _other = new();
    private SpiClient _client;
    private DateTimeOffset _now = At("2026-03-01T23:30Z");

    public OnlineTests()
    {
        _client = Client();
        _dns.AddAlias("0.d301.1001.de0.dab.radiodns.org", "coast.test");
        _dns.AddServer("_radioepg._tcp.coast.test", 10, _web.Port);
        _web.Serve(SiPath, Services);
    }

    public override DateTimeOffset GetUtcNow() => _now;

    public void Dispose() => Array.ForEach<IDisposable>([_client, _dns, _web, _other], owned => owned.Dispose());

    [Fact]
    public async Task Bearer_leads_to_its_services_and_to_the_schedule_of_the_broadcasters_day()
    {
        _web.Serve($"{Days}/20260301_PI.xml", Pi(Programme("Evening", "2026-03-01T23:00:00+01:00")));
        _web.Serve($"{Days}/20260302_PI.xml",
            Pi(Programme("Night", "2026-03-02T00:00:00+01:00") + Programme("Later", "2026-03-02T01:00:00+01:00")));

        GuideService service = (await FetchAsync()).View.Services.Single();

        Assert.Equal(("Harbour", "Night", "Later"), (service.Name, service.Now(_now).Name, service.Next(_now).Name));
        Assert.Equal([SiPath, $"{Days}/20260301_PI.xml", $"{Days}/20260302_PI.xml"], _web.Paths);
        Assert.Contains("Accept-Language: da\n", _web.Requests.First());
    }

    [Fact]
    public async Task Unregistered_bearer_is_named() => Assert.Equal(
        "amss:000001: is not registered in RadioDNS",
        (await Assert.ThrowsAsync<GuideException>(() => _client.FetchAsync(BearerUri.Parse("amss:000001"), _now))).Message);

    [Theory]
    [InlineData(200, "First")]
    [InlineData(503, "Harbour")]
    public async Task Lowest_priority_is_asked_first_and_the_next_if_it_fails(int status, string name)
    {
        _dns.AddServer("_radioepg._tcp.coast.test", 5, _other.Port);
        _dns.AddServer("_radioepg._tcp.coast.test", 0, _other.Port, ".");
        _other.Serve(SiPath, _ => WebServer.Response(status, Encoding.UTF8.GetBytes(Si(Service("First", Bearer(Harbour))))));

        Assert.Equal(name, (await FetchAsync()).View.Services.Single().Name);
    }

    [Fact]
    public void Servers_of_one_priority_are_chosen_in_proportion_to_weight()
    {
        var info = new ResourceRecordInfo("a.test", ResourceRecordType.SRV, QueryClass.IN, 0, 0);
        SrvRecord[] records = [new(info, 0, 10, 1, DnsString.Parse("a.test")), new(info, 0, 30, 2, DnsString.Parse("a.test"))];
        var random = new Random(1);

        Assert.InRange(Enumerable.Range(0, 4000).Count(_ => RadioDns.InOrder(records, random).First().Port == 2), 2900, 3100);
    }

    [Theory]
    [InlineData("/london", "<!-- <link rel=radioepg href=/old> --><LINK href='guide?a=1&amp;b=2' REL=\"alternate radioepg\"><br>",
        "/guide?a=1&b=2")]
    [InlineData("/london", "<!DOCTYPE html><html><link rel=icon href=a.png></html>", SiPath)]
    [InlineData("/london", "<link rel=radioepg href=/gone>", SiPath)]
    [InlineData("/direct.xml", null, "/direct.xml")]
    public async Task Website_leads_to_the_guide_by_link_by_place_or_directly(string page, string html, string found)
    {
        _web.Serve(page, html ?? Services);
        _web.Serve("/guide?a=1&b=2", Services);

        SpiDownload download = await _client.FetchAsync(new Uri(_web.Root + page), _now);

        Assert.Equal(_web.Root + found, download.Documents.Single().Source);
        Assert.True(download.Documents[0].Services[0].Bearers[0].IsTrusted);
        Assert.Contains($"{Days}/20260301_PI.xml", _web.Paths);
    }

    [Fact]
    public async Task Site_that_refuses_its_page_is_still_asked_for_the_guide()
    {
        _web.Serve("/", _ => WebServer.Response(403, []));

        Assert.Single((await _client.FetchAsync(new Uri(_web.Root), _now)).Documents);
    }

    [Fact]
    public async Task Fetched_service_outranks_a_newer_one_from_the_air()
    {
        SpiDocument broadcast = Load(Si(Service("Short", Bearer(Harbour)), "creationTime='2030-01-01T00:00:00Z'"));

        Assert.Equal("Harbour", new SpiGuide([.. (await FetchAsync()).Documents, broadcast]).View.Services.Single().Name);
    }

    [Fact]
    public async Task Radiodns_element_and_links_lead_to_more_documents()
    {
        string links = $"<link uri='{_web.Root}/groups' mimeValue='application/xml+gi '/>"
            + $"<link uri='{_web.Root}/expired' mimeValue='application/xml+pi' expiryTime='2020-01-01T00:00:00Z'/>";
        _web.Serve(SiPath, Si(Service("Web", "<radiodns fqdn='coast.test' serviceIdentifier='web'/>")
            + Service("Other", Bearer("http://example.org/"))));
        _web.Serve($"{Folder}/id/coast.test/web/20260301_PI.xml", Pi(Programme("Show", "2026-03-01T23:00:00Z", content: links)));
        _web.Serve(
            "/groups",
                $"<epg xmlns='{Namespace}'><programmeGroups><programmeGroup shortId='1'>{links}</programmeGroup></programmeGroups></epg>");

        var guide = new SpiGuide((await _client.FetchAsync(new Uri(_web.Root), _now)).Documents);

        Assert.Equal("Show", guide.View.Services[0].Now(_now).Name);
        Assert.Single(guide.Documents[^1].ProgrammeGroups);
        Assert.Equal(["/groups"], _web.Paths.Where(path => path is "/groups" or "/expired"));
    }

    [Fact]
    public async Task Broadcast_bearers_count_only_if_dns_gives_them_to_the_same_provider()
    {
        string[] frequencies = ["09001", "09002", "09003", "09004"];
        _web.Serve(SiPath, Si(Service("Harbour", Bearer(Harbour)
            + string.Concat(frequencies.Select(f => Bearer($"fm:de0.d301.{f}"))) + Bearer("http://example.org/"))));
        _dns.AddAlias("09001.d301.de0.fm.radiodns.org", "Coast.test");
        _dns.AddAlias("09002.d301.de0.fm.radiodns.org", "sister.test");
        _dns.AddServer("_radioepg._tcp.sister.test", 0, _web.Port);
        _dns.AddAlias("09003.d301.de0.fm.radiodns.org", "rival.test");
        _dns.AddServer("_radioepg._tcp.rival.test", 0, _other.Port, "elsewhere.test");

        SpiGuide guide = await FetchAsync();

        Assert.Equal(
            ["fm:de0.d301.09003", "fm:de0.d301.09004"],
            BearerChoice.Rank(BearerChoice.BearersAt(guide.View.Services[0], _now), new()).Where(v => !v.IsAllowed)
                .Select(v => $"{v.Bearer.Id}"));
        Assert.Empty(guide.Match(BearerUri.Parse("fm:de0.d301.09003")));
    }

    [Fact]
    public async Task Redirected_and_compressed_document_is_read()
    {
        _web.Redirect(SiPath, $"{_other.Root}/a");
        _other.Redirect("/a", "b");
        _other.Serve("/b", head => WebServer.Response(
            head.Contains("gzip") ? 200 : 406, Gzip(Encoding.UTF8.GetBytes(Services)), "Content-Encoding: gzip"));

        Assert.Equal($"{_other.Root}/b", (await FetchAsync()).Documents.Single().Source);
    }

    [Theory]
    [InlineData("Cache-Control: max-age=60", 59, 1)]
    [InlineData("Cache-Control: max-age=60", 60, 2)]
    [InlineData("Cache-Control: max-age=60\r\nAge: 50", 11, 2)]
    [InlineData("Cache-Control: no-store, max-age=60", 0, 2)]
    [InlineData("Date: Mon, 01 Jan 2001 00:00:00 GMT\r\nExpires: Mon, 01 Jan 2001 00:01:00 GMT", 59, 1)]
    [InlineData("Expires: 0", 0, 2)]
    public async Task Document_is_kept_until_it_expires(string headers, int laterSeconds, int requests)
    {
        _web.Serve(SiPath, Services, headers);

        await FetchAsync();
        _now += TimeSpan.FromSeconds(laterSeconds);
        await FetchAsync();

        Assert.Equal(requests, _web.Paths.Count(path => path == SiPath));
    }

    [Theory]
    [InlineData("ETag: \"7\"", "If-None-Match: \"7\"")]
    [InlineData("Last-Modified: Mon, 01 Jan 2001 00:00:00 GMT", "If-Modified-Since: Mon, 01 Jan 2001 00:00:00 GMT")]
    public async Task Expired_document_is_confirmed_and_not_sent_again(string validator, string condition)
    {
        _web.Serve(SiPath, Services, validator);
        await FetchAsync();
        _web.Serve(SiPath, head => WebServer.Response(head.Contains(condition) ? 304 : 500, []));

        Assert.Equal("Harbour", (await FetchAsync()).View.Services.Single().Name);
    }

    [Theory]
    [InlineData(200, "Tailored")]
    [InlineData(403, "Harbour")]
    [InlineData(302, "Harbour")]
    public async Task Client_identifier_goes_only_to_its_own_server_over_tls(int status, string name)
    {
        using var secure = new WebServer(tls: true);
        string link = $"<link uri='https://spi.test:{secure.Port}/linked' mimeValue='application/xml+gi'/>";
        _dns.AddServer("_radiospi._tcp.coast.test", 20, secure.Port);
        secure.Serve(SiPath, _ => WebServer.Response(
            status, Encoding.UTF8.GetBytes(Si(Service("Tailored", link + Bearer(Harbour)))), $"Location: {_web.Root}{SiPath}"));

        Assert.Equal(name, (await FetchAsync()).View.Services.Single().Name);
        Assert.Equal(status == 200, secure.Paths.Contains("/linked"));
        Assert.All(
            secure.Requests, head => Assert.Equal(head.Contains(Folder), head.Contains("Authorization: ClientIdentifier k3y\n")));
        Assert.All(_web.Requests, head => Assert.DoesNotContain("k3y", head));
    }

    [Fact]
    public async Task Logo_is_asked_for_with_the_size_of_the_display()
    {
        _web.Serve("/logo", "image");
        SpiMultimedia logo = Load(Si(Service(
            "A", $"<mediaDescription><multimedia url='{_web.Root}/logo'/></mediaDescription>"))).Services[0].Multimedia[0];

        Assert.Equal("image"u8.ToArray(), await _client.FetchLogoAsync(logo, 800, 480, 160));
        Assert.Contains("Display-Width: 800\nDisplay-Height: 480\nDisplay-PPI: 160\n", _web.Requests.Single());
    }

    [Fact]
    public async Task Local_address_is_refused_unless_it_is_allowed()
    {
        _client.Dispose();
        _client = new(new() { NameServers = [_dns.EndPoint] });

        Assert.Contains("local or private address", await RefusalAsync());
        Assert.Empty(_web.Requests);
    }

    [Fact]
    public async Task Address_rule_holds_after_a_redirect()
    {
        _client.Dispose();
        _client = Client(target => target.Port == _web.Port);
        _web.Redirect(SiPath, _other.Root);

        Assert.Contains("not allowed", await RefusalAsync());
        Assert.Empty(_other.Requests);
    }

    [Theory]
    [InlineData("loop", "more than 5 redirects")]
    [InlineData("ftp", "only plain http and https")]
    [InlineData("announced", "32 MB")]
    [InlineData("bomb", "32 MB")]
    [InlineData("not gzip", SiPath)]
    [InlineData("cut", "ended prematurely")]
    public async Task Bad_server_gives_a_message_with_the_cause(string fault, string cause)
    {
        _web.Serve(SiPath, _ => fault switch
        {
            "loop" => WebServer.Response(301, [], $"Location: {SiPath}"),
            "ftp" => WebServer.Response(301, [], $"Location: ftp://spi.test:{_other.Port}/"),
            "announced" => WebServer.Response(200, [], "Content-Length: 40000000"),
            "bomb" => WebServer.Response(200, Gzip(new byte[33 << 20]), "Content-Encoding: gzip"),
            "not gzip" => WebServer.Response(200, new byte[50], "Content-Encoding: gzip"),
            _ => WebServer.Response(200, new byte[5], "Content-Length: 50"),
        });

        Assert.Contains(cause, await RefusalAsync());
    }

    [Fact]
    public async Task Silent_server_is_given_up()
    {
        using var client = new SpiClient(
            new() { NameServers = [_dns.EndPoint], AllowLocalAddresses = true, Timeout = TimeSpan.FromMilliseconds(300) });
        _web.Serve("/", _ => null);
        _web.Serve(SiPath, _ => null);

        Assert.Contains("in time", (await Assert.ThrowsAsync<GuideException>(
            () => client.FetchAsync(new Uri($"http://127.0.0.1:{_web.Port}/"), _now))).Message);
    }

    [Fact]
    public async Task Receiver_keeps_what_it_has_fetched_when_the_server_fails()
    {
        var receiver = new GuideReceiver();
        _dns.AddAlias("004.0.e0d01006.1001.de0.dab.radiodns.org", "coast.test");

        await receiver.FetchAsync(_client, new(0xE01001, 0xE0D01006), default);
        _web.Serve(SiPath, _ => WebServer.Response(500, []));
        await receiver.FetchAsync(_client, new(0xE01001, 0xE0D01006), default);

        Assert.Equal("Harbour", receiver.Guide.View.Services.Single().Name);
        Assert.Contains("answers 500", receiver.Status.Single());
    }

    private SpiClient Client(Func<IPEndPoint, bool> mayConnect = null) => new(new()
    {
        NameServers = [_dns.EndPoint],
        MayConnect = mayConnect,
        AllowLocalAddresses = true,
        Language = "da",
        ClientIdentifiers = new Dictionary<string, string> { ["Coast.test."] = "k3y" },
        Clock = this,
        Timeout = TimeSpan.FromMinutes(2),
        Tls = new()
        {
            CertificateChainPolicy = new()
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                CustomTrustStore = { WebServer.Certificate },
                RevocationMode = X509RevocationMode.NoCheck,
            },
        },
    });

    private async Task<SpiGuide> FetchAsync() => new((await _client.FetchAsync(BearerUri.Parse(Harbour), _now)).Documents);

    private async Task<string> RefusalAsync() => (await Assert.ThrowsAsync<GuideException>(FetchAsync)).Message;
}
