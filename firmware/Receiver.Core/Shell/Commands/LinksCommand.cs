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
        TpegReceiver receiver = firmware.Receiver;
        int rank = 0;
        for (; rank < receiver.SubscriptionCount && index >= receiver.SubscriptionAt(rank).Candidates.Count; rank++)
        {
            index -= receiver.SubscriptionAt(rank).Candidates.Count;
        }

        if (rank == receiver.SubscriptionCount)
        {
            return WriteInjected(index, output);
        }

        Situation situation = receiver.SubscriptionAt(rank).Situation;
        Candidate candidate = receiver.SubscriptionAt(rank).Candidates.At(index);
        output.Begin("link").Sid("sid", candidate.Sid).Place(candidate.Channel)
            .Flag("following", situation.Active != null && situation.Home == candidate)
            .Text("reason", ReasonText.Of((Reason)candidate.Origin))
            .Text("refused", candidate.Refusal == Refusal.None ? null : ReasonText.Of((Reason)candidate.Refusal));
        if (candidate.Signal.SeenAtMs != 0)
        {
            output.Number("marginDb", candidate.Signal.MarginDb);
        }

        WriteIdentity(candidate.Channel.Bearer, candidate.Channel.Identity, output);
        return true;
    }

    // The keys are those of a scenario's transmitter. A part that is 0 is unknown.
    private static void WriteIdentity(Bearer bearer, uint identity, ConsoleWriter output)
    {
        if (identity != 0 && bearer is Bearer.Dab or Bearer.Darc)
        {
            output.Number("ecc", identity >> 16).Number(bearer == Bearer.Dab ? "eid" : "serviceId", identity & 0xFFFF);
        }
        else if (identity != 0)
        {
            output.Number("stationId", identity);
        }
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
                    if (isUrl)
                    {
                        output.Text("url", _rows.Data, link.Offset, link.Length, TextDecoder.Utf8);
                    }
                    else
                    {
                        WriteIdentity(link.Bearer, link.Identity, output.Number("frequencyKHz", link.FrequencyKHz));
                    }

                    return true;
                }
            }
        }

        return false;
    }
}
