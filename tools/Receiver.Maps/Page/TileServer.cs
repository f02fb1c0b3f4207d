namespace Receiver.Maps.Page;

/// <summary>Where the page may fetch a background, once the user switches that on.</summary>
internal sealed class TileServer
{
    private const string OsmAddress = "https://tile.openstreetmap.org/{z}/{x}/{y}.png";

    private readonly Uri _uri;

    private TileServer(string address, Uri uri) => (Address, _uri) = (address, uri);

    public static TileServer OpenStreetMap => new(OsmAddress, new Uri(OsmAddress));

    /// <summary>With {z}, {x} and {y} in it.</summary>
    public string Address { get; }

    public string Host => _uri.Authority;

    public bool IsOpenStreetMap => $".{_uri.Host}".EndsWith(".openstreetmap.org", StringComparison.Ordinal);

    /// <summary>For a content security policy, which cannot name an IPv6 address.</summary>
    public string Source => _uri.HostNameType == UriHostNameType.IPv6
        ? $"{_uri.Scheme}://*:{_uri.Port}"
        : $"{_uri.Scheme}://{_uri.IdnHost}:{_uri.Port}";

    /// <summary>Null unless it is a web address that has {z}, {x} and {y} after its host, and no other blanks to fill.</summary>
    public static TileServer? Parse(string address)
    {
        // Addresses copied from other maps have blanks for one of several hosts, and for the tiles of a sharp screen.
        address = address.Trim().Replace("{s}", "a").Replace("{r}", "");
        string[] blanks = ["{z}", "{x}", "{y}"];
        return blanks.All(address.Contains) && !blanks.Aggregate(address, (rest, blank) => rest.Replace(blank, "")).Contains('{')
            && Uri.TryCreate(address, UriKind.Absolute, out Uri? uri) && uri is { Scheme: "http" or "https", UserInfo: "" }
            && uri.HostNameType is UriHostNameType.Dns or UriHostNameType.IPv4 or UriHostNameType.IPv6
                ? new TileServer(address, uri)
                : null;
    }
}
