using Receiver.Core.Sni;
using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>Turns a service's same-service linkage (ISO/TS 21219-9 9.21) into candidates.</summary>
internal sealed class LinkImporter(
    CandidateList candidates, WantedContent wanted, ChannelNotes notes, Reporter reporter, int urlBytes)
{
    private readonly SameServiceRows _links = new();
    private readonly FastTuningRows _row = new();
    private readonly Channel _channel = new(urlBytes);
    private bool _fits;

    /// <summary>False if some links found no room. A service without a linkage table leaves the earlier links in force.</summary>
    public bool Import(Service service, Channel tuned)
    {
        _fits = true;
        for (int i = _links.Open(service) ? 0 : candidates.Count; i < candidates.Count; i++)
        {
            candidates.At(i).Unlink();
        }

        while (_links.Next())
        {
            if (_links.Scid == 0)
            {
                ImportRow(tuned, Candidate.WholeService);
            }
            else if (service.Describe(_links.Scid, _row) && wanted.IndexOf(_row) >= 0)
            {
                ImportRow(tuned, WorthScale.WorthOf(_row));
            }
        }

        return _fits;
    }

    // An HD list names the neighbours of one transmitter (8.24). From another bearer, any of them may be near.
    private static bool AppliesTo(BearerLink link, Channel tuned) =>
        link.Kind != BearerLinkKind.HdRadio || (tuned.Bearer != Bearer.HdFm && tuned.Bearer != Bearer.HdAm)
        || !tuned.Contradicts(link.TransmitterId);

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
            else if (urlBytes > 0 && link.Length > 0)
            {
                reporter.Excess(Problem.UrlTooLong, _links.ServiceId, urlBytes);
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

    private void Link(Channel channel, int worth)
    {
        // Its service may have been refused before it was known to be an edition of ours.
        if (!candidates.Names(_links.ServiceId, _links.IsRegionalised))
        {
            notes.ForgetContentRefusals();
        }

        Candidate? candidate = candidates.Add(channel, _links.ServiceId, Origin.KnownStation, false);
        candidate?.Link(worth, _links.IsRegionalised);
        if (candidate == null)
        {
            _fits = false;
            reporter.Excess(Problem.TooManyCandidates, _links.ServiceId, candidates.Count);
        }
    }
}
