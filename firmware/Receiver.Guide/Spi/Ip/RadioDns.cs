using System.Net;
using DnsClient;
using DnsClient.Protocol;

namespace Receiver.Guide.Spi.Ip;

/// <summary>A server of SPI documents. <paramref name="Identifies"/> says whether it takes a client identifier.</summary>
internal sealed record SpiServer(Uri Root, bool Identifies);

/// <summary>The look-ups of TS 102 818 10.2.</summary>
internal sealed class RadioDns(SpiClientOptions options)
{
    private const int MostServersOfAKind = 4;

    private readonly LookupClient _dns = new(new LookupClientOptions(options.NameServers.ToArray())
    {
        AutoResolveNameServers = options.NameServers.Count == 0,
        Timeout = options.Timeout / 2,
        Retries = 1,
        ContinueOnDnsError = false,
        ContinueOnEmptyResponse = false,

        // The library's cache never gives up an entry that is not asked for again, and the names come off the air.
        UseCache = false,
    });

    /// <summary>RFC 2782: by priority, and within one priority at random in proportion to weight.</summary>
    public static IEnumerable<SrvRecord> InOrder(IEnumerable<SrvRecord> records, Random random) => records
        .OrderBy(record => record.Priority)
        .ThenBy(record => -Math.Log(1 - random.NextDouble()) / (record.Weight + 0.001));

    /// <summary>The authoritative domain of a broadcast bearer, or null if it has none.</summary>
    public async Task<string?> AuthorityAsync(BearerUri bearer, CancellationToken cancel) => bearer.RadioDnsName is string name
        ? (await AskAsync(name, QueryType.CNAME, cancel)).CnameRecords().Select(record => Plain(record.CanonicalName))
            .FirstOrDefault()
        : null;

    /// <summary>In the order in which to try them: those that identify clients first (10.5.5).</summary>
    public async Task<SpiServer[]> ServersAsync(string authority, CancellationToken cancel) =>
    [
        .. Servers(await AskAsync($"_radiospi._tcp.{authority}", QueryType.SRV, cancel), identifies: true),
        .. Servers(await AskAsync($"_radioepg._tcp.{authority}", QueryType.SRV, cancel), identifies: false),
    ];

    public async Task<IPAddress[]> AddressesAsync(string host, CancellationToken cancel) =>
    [
        .. (await AskAsync(host, QueryType.A, cancel)).ARecords().Select(record => record.Address),
        .. (await AskAsync(host, QueryType.AAAA, cancel)).AaaaRecords().Select(record => record.Address),
    ];

    private static string Plain(DnsString name) => name.Value.TrimEnd('.').ToLowerInvariant();

    // A target of "." says that there is no such service.
    private static IEnumerable<SpiServer> Servers(IEnumerable<DnsResourceRecord> answers, bool identifies) =>
        InOrder(answers.SrvRecords().Where(record => Uri.CheckHostName(Plain(record.Target)) != UriHostNameType.Unknown),
            Random.Shared)
            .Select(record => IO.Net.AddressRule.ParseWebUrl(
                $"{(identifies || record.Port == 443 ? "https" : "http")}://{Plain(record.Target)}:{record.Port}/radiodns/spi/3.1/"))
            .OfType<Uri>().Take(MostServersOfAKind).Select(root => new SpiServer(root, identifies));

    private async Task<IEnumerable<DnsResourceRecord>> AskAsync(string name, QueryType type, CancellationToken cancel)
    {
        try
        {
            return (await _dns.QueryAsync(name, type, cancellationToken: cancel)).Answers;
        }
        catch (Exception error)
            when (error is DnsResponseException or DnsResponseParseException or ArgumentException or InvalidOperationException)
        {
            cancel.ThrowIfCancellationRequested();
            throw new GuideException($"{name}: the look-up failed: {error.Message}");
        }
    }
}
