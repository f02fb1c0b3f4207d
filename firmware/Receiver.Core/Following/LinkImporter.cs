using Receiver.Core.Sni;
using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>Turns a service's same-service linkage (ISO/TS 21219-9 9.21) into candidates.</summary>
internal sealed class LinkImporter(CandidateList candidates, WantedContent wanted, int urlBytes)
{
    private readonly SameServiceRows _links = new();
    private readonly FastTuningRows _row = new();
    private readonly Channel _channel = new(urlBytes);

    /// <summary>A service without a linkage table leaves the links of the one before in force.</summary>
    public void Import(Service service, Channel tuned)
    {
        if (!_links.Open(service))
        {
            return;
        }

        for (int i = 0; i < candidates.Count; i++)
        {
            Unlink(candidates.At(i));
        }

        while (_links.Next())
        {
            if (_links.Scid == 0)
            {
                ImportRow(tuned, Candidate.WholeService);
            }
            else if (service.Describe(_links.Scid, _row) && wanted.Contains(_row))
            {
                ImportRow(tuned, Appraiser.WorthOf(_row));
            }
        }
    }

    private static void Unlink(Candidate candidate)
    {
        // A place that never carried the service, and is no longer linked, is worth a try only after all others.
        if (candidate.IsLinked)
        {
            candidate.Origin = candidate.Pauses > 0 ? Reason.KnownStation : Reason.LinkedEarlier;
            candidate.LinkedWorth = 0;
        }
    }

    private void ImportRow(Channel tuned, int worth)
    {
        BearerLink link = _links.Bearer;
        if (link.Kind == BearerLinkKind.None)
        {
            Link(tuned, worth);
        }
        else if (link.Kind == BearerLinkKind.Url)
        {
            if (_channel.SetUrl(_links.Data, link.Offset, link.Length))
            {
                Link(_channel, worth);
            }
        }
        else if (AppliesTo(link, tuned))
        {
            while (link.NextFrequency())
            {
                if (link.FrequencyKHz != 0)
                {
                    _channel.Set(link.Bearer, link.FrequencyKHz, link.Identity);
                    Link(_channel, worth);
                }
            }
        }
    }

    // An HD list names the neighbours of one transmitter (8.24). From another bearer, any of them may be near.
    private static bool AppliesTo(BearerLink link, Channel tuned) =>
        link.Kind != BearerLinkKind.HdRadio || (tuned.Bearer != Bearer.HdFm && tuned.Bearer != Bearer.HdAm)
        || !tuned.Contradicts(link.TransmitterId);

    private void Link(Channel channel, int worth)
    {
        Candidate? candidate = candidates.Add(channel, _links.ServiceId, Reason.KnownStation, false);
        if (candidate == null)
        {
            return;
        }

        int before = candidate.IsLinked ? candidate.LinkedWorth : 0;
        candidate.LinkedWorth = worth == Candidate.WholeService || before == Candidate.WholeService
            ? Candidate.WholeService
            : before + worth;
        candidate.Origin = _links.IsRegionalised || candidate.Origin == Reason.RegionalLink ? Reason.RegionalLink : Reason.Linked;
    }
}
