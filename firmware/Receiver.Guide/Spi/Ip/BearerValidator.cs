namespace Receiver.Guide.Spi.Ip;

/// <summary>Marks a document as fetched over IP, and holds the bearers that it may speak for.</summary>
internal sealed class TrustedBearers : HashSet<BearerUri>
{
    /// <summary>Streams and FM on any frequency have no name in DNS, and need no validation.</summary>
    public bool Covers(BearerUri bearer) =>
        !bearer.IsBroadcast || (bearer.Scheme == "fm" && bearer.RadioDnsName == null) || Contains(bearer);
}

/// <summary>Checks in DNS that a broadcast bearer belongs to those who list it (10.2.1).</summary>
internal sealed class BearerValidator(RadioDns dns, CancellationToken cancel)
{
    public const int MostBearers = 256;

    private readonly HashSet<BearerUri> _checked = [];
    private readonly Dictionary<string, SpiServer[]> _servers = [];
    private string? _firstAuthority;
    private GuideException? _failure;

    public TrustedBearers Trusted { get; } = [];

    /// <summary>Of the trusted bearers.</summary>
    public Dictionary<BearerUri, string> Authorities { get; } = [];

    /// <summary>The hosts that the documents came from.</summary>
    public HashSet<string> Hosts { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The authoritative domain of the bearer that is being received, which is trusted from then on.</summary>
    public async Task<string?> StartFromAsync(BearerUri bearer)
    {
        Trusted.Add(bearer);
        return _firstAuthority = await dns.AuthorityAsync(bearer, cancel);
    }

    /// <summary>Asks once for each domain; after a failure it is taken to have none.</summary>
    public async Task<SpiServer[]> ServersAsync(string authority)
    {
        if (_servers.Count < MostBearers && _servers.TryAdd(authority, []))
        {
            _servers[authority] = await dns.ServersAsync(authority, cancel);
        }

        return _servers.GetValueOrDefault(authority, []);
    }

    /// <summary>Why the bearer is not trusted, the first time that it is asked about; otherwise null.</summary>
    public async Task<string?> ValidateAsync(BearerUri bearer)
    {
        if (Trusted.Covers(bearer) || _checked.Contains(bearer))
        {
            return null;
        }

        if (_checked.Count == MostBearers)
        {
            return $"no more than {MostBearers} bearers are looked up";
        }

        _checked.Add(bearer);
        try
        {
            // Once the name server has stopped answering, waiting for it again for every bearer would take hours.
            if ((_failure == null ? await dns.AuthorityAsync(bearer, cancel) : throw _failure) is not string authority)
            {
                return "it is not registered in RadioDNS";
            }

            if (authority != _firstAuthority && !(await ServersAsync(authority)).Any(server => Hosts.Contains(server.Root.Host)))
            {
                return $"RadioDNS gives it to {authority}";
            }

            Trusted.Add(bearer);
            Authorities[bearer] = authority;
            return null;
        }
        catch (GuideException error)
        {
            _failure = error;
            return error.Message;
        }
    }
}
