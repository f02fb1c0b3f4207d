using Receiver.Core.Boards;
using Receiver.Core.Following;
using Receiver.Core.Sni;
using Receiver.Core.Text;
using Receiver.Core.Tuning;

namespace Receiver.Core.Shell.Commands;

internal sealed class LinksCommand(Firmware firmware) : ConsoleCommand("links", "", "Lists where else the service may be.")
{
    private readonly SameServiceRows _rows = new();

    public override bool WriteLine(int index, ConsoleWriter output)
    {
        Follower follower = firmware.Receiver.Follower;
        if (index >= follower.Candidates.Count)
        {
            return WriteInjected(index - follower.Candidates.Count, output);
        }

        Candidate candidate = follower.Candidates.At(index);
        bool isFollowed = follower.Active != null && follower.Active.Candidate == candidate;
        output.Begin("link").Sid("sid", candidate.Sid).Place(candidate.Channel).Flag("following", isFollowed)
            .Text("reason", ReasonText.Of(candidate.Origin))
            .Text("refused", candidate.LastResult == Reason.None ? null : ReasonText.Of(candidate.LastResult));
        if (candidate.SeenAtMs != 0)
        {
            output.Number("marginDb", candidate.MarginDb);
        }

        return true;
    }

    /// <summary>The links of an injected service are shown, but never tuned to.</summary>
    private bool WriteInjected(int index, ConsoleWriter output)
    {
        Service? service = firmware.Injected.FindService(firmware.InjectedSid);
        BearerLink link = _rows.Bearer;
        for (bool open = service != null && _rows.Open(service); open && _rows.Next();)
        {
            bool isUrl = link.Kind == BearerLinkKind.Url;
            for (bool more = isUrl || link.NextFrequency(); more; more = link.NextFrequency())
            {
                if (index-- == 0)
                {
                    output.Begin("link").Sid("sid", _rows.ServiceId).Flag("injected", true)
                        .Text("bearer", BearerNames.Of(link.Bearer));
                    _ = isUrl
                        ? output.Text("url", _rows.Data, link.Offset, link.Length, TextDecoder.Utf8)
                        : output.Number("frequencyKHz", link.FrequencyKHz);
                    return true;
                }
            }
        }

        return false;
    }
}
