using System.Net;
using System.Net.Sockets;

namespace Receiver.IO.Net;

/// <summary>
/// Where an address that came off the air may lead. Anyone with a transmitter can write one, so it must not reach into the
/// car.
/// </summary>
internal static class AddressRule
{
    // IANA's special-purpose registries: every block that is not globally reachable, multicast and reserved.
    private static readonly IPNetwork[] NotPublic =
    [
        .. new[]
        {
            "0.0.0.0/8", "10.0.0.0/8", "100.64.0.0/10", "127.0.0.0/8", "169.254.0.0/16", "172.16.0.0/12", "192.0.0.0/24",
            "192.0.2.0/24", "192.88.99.0/24", "192.168.0.0/16", "198.18.0.0/15", "198.51.100.0/24", "203.0.113.0/24", "224.0.0.0/3",
            "2001::/23", "2001:db8::/32", "3fff::/20",
        }.Select(block => IPNetwork.Parse(block)),
    ];

    private static readonly IPNetwork GlobalUnicast = IPNetwork.Parse("2000::/3");
    private static readonly IPNetwork Nat64 = IPNetwork.Parse("64:ff9b::/96");
    private static readonly IPNetwork SixToFour = IPNetwork.Parse("2002::/16");

    /// <summary>An absolute http or https URL without a user name, or null.</summary>
    public static Uri? ParseWebUrl(string text) =>
        !text.Any(char.IsControl) && Uri.TryCreate(text, UriKind.Absolute, out Uri? url) && IsWebUrl(url) ? url : null;

    public static bool IsWebUrl(Uri url) => url.IsAbsoluteUri && url.Scheme is "http" or "https" && url.UserInfo.Length == 0;

    /// <summary>An IPv4 address inside an IPv6 one is judged as itself.</summary>
    public static bool IsPublic(IPAddress address)
    {
        if (address.AddressFamily == AddressFamily.InterNetworkV6)
        {
            byte[] bytes = address.GetAddressBytes();
            if (address.IsIPv4MappedToIPv6 || Nat64.Contains(address) || SixToFour.Contains(address))
            {
                return IsPublic(new IPAddress(bytes.AsSpan(SixToFour.Contains(address) ? 2 : 12, 4)));
            }

            if (!GlobalUnicast.Contains(address))
            {
                return false;
            }
        }

        return !NotPublic.Any(block => block.Contains(address));
    }
}
