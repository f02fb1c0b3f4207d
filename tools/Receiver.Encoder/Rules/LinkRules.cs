using Receiver.Core.Sni;
using Receiver.Core.Text;
using Receiver.Core.Tuning;

namespace Receiver.Encoder.Rules;

/// <summary>The rules for the rows of the two linkage tables.</summary>
internal sealed class LinkRules(Breaches found)
{
    private const int GreatestDabCode = 0x7FFFF;

    private readonly HashSet<(int Scid, uint TransmitterId)> _hdTransmitters = [];

    public void BeginTable() => _hdTransmitters.Clear();

    public void Check(SameServiceRows link, SniComponent table)
    {
        if (link.ServiceId == table.Sid && link.Bearer.Kind == BearerLinkKind.None)
        {
            found.Add(Rule.LinkToItself, "a link names the service's own SID and no other bearer, so it leads to itself");
        }

        CheckBearer(link.Bearer, link.Scid, table);
    }

    public void Check(RelatedServiceRows link, SniComponent table)
    {
        if (link.Scid == 0)
        {
            found.Add(Rule.RelatedScid, "a row links a related service to SCID 0, which is not allowed");
        }

        CheckBearer(link.Bearer, link.Scid, table);
    }

    // The parser alone would take a path for a file's URL.
    private static bool IsUrl(string text) => !text.Any(char.IsWhiteSpace) && Uri.TryCreate(text, UriKind.Absolute, out Uri? url)
        && text.StartsWith(url.Scheme + "://", StringComparison.OrdinalIgnoreCase);

    private void CheckBearer(BearerLink link, int scid, SniComponent table)
    {
        bool hasFrequency = link.Kind == BearerLinkKind.Dvb && link.Length > 0;
        while (link.NextFrequency())
        {
            hasFrequency = true;
            if (link.FrequencyKHz == 0 || (link.Bearer == Bearer.Dab && link.FrequencyCode > GreatestDabCode))
            {
                found.Add(Rule.LinkFrequency, $"a link has the code {link.FrequencyCode}, which stands for no frequency");
            }
        }

        switch (link.Kind)
        {
            case BearerLinkKind.Dab or BearerLinkKind.Darc or BearerLinkKind.Dvb when !hasFrequency:
                found.Add(Rule.LinkWithoutFrequency, $"a link to {link.Kind.ToString().ToUpperInvariant()} has no frequency");
                break;
            case BearerLinkKind.Url
                when !IsUrl(TextDecoder.Decode(table.Data, link.Offset, link.Length, table.CharacterEncoding)):
                found.Add(Rule.LinkUrl, "a link to the internet is not a URL with a scheme and without spaces");
                break;
            case BearerLinkKind.HdRadio when !_hdTransmitters.Add((scid, link.TransmitterId)):
                found.Add(Rule.HdTransmitterTwice, $"SCID {scid} has two lists for HD Radio transmitter {link.TransmitterId}");
                break;
            case var kind when !Enum.IsDefined(kind):
                found.Add(Rule.UnknownContent, $"a link has the unknown bearer {(int)kind}, and was not checked");
                break;
        }
    }
}
