using System.Globalization;

namespace Receiver.Cli.Sources;

/// <summary>The parts of tcp://HOST:PORT or udp://ADDRESS:PORT. A UDP address may be empty, or follow an @ as in VLC.</summary>
internal sealed record NetworkPlace(string Text, bool IsTcp, string Host, int Port)
{
    private const int SchemeLength = 6;

    public static NetworkPlace? Parse(string text)
    {
        bool isTcp = text.StartsWith("tcp://", StringComparison.OrdinalIgnoreCase);
        int colon = text.LastIndexOf(':');
        if (!(isTcp || text.StartsWith("udp://", StringComparison.OrdinalIgnoreCase)) || colon < SchemeLength
            || !ushort.TryParse(
                text.AsSpan(colon + 1).TrimEnd('/'), NumberStyles.None, CultureInfo.InvariantCulture, out ushort port))
        {
            return null;
        }

        string host = text[SchemeLength..colon].TrimStart('@').Trim('[', ']');
        bool isValid = host == "" ? !isTcp : Uri.CheckHostName(host) != UriHostNameType.Unknown;
        return isValid && (port != 0 || !isTcp) ? new NetworkPlace(text, isTcp, host, port) : null;
    }
}
