using Receiver.Messages.Layouts;

namespace Receiver.Messages;

/// <summary>The messages of one ACID, whichever service carries them. The store reuses this object.</summary>
public sealed class Carousel
{
    internal const long NotAnnounced = -1;

    internal Carousel(int index) => Index = index;

    /// <summary>The AID, with the test flag if it has one.</summary>
    public int ApplicationId { get; private set; } = Core.Applications.Unknown;

    /// <summary>The service that made the content.</summary>
    public int OriginatorSid { get; private set; }

    /// <summary>The originator's number for the content (COID).</summary>
    public int ContentId { get; private set; }

    /// <summary>The carrier service in which it was last heard.</summary>
    public int Sid { get; internal set; }

    /// <summary>The component in which it was last heard.</summary>
    public int Scid { get; internal set; }

    /// <summary>How many messages SIT1 announces, or -1 without a SIT1.</summary>
    public long AnnouncedMessages { get; private set; } = NotAnnounced;

    internal int Index { get; }

    internal Application Application { get; private set; } = Application.All[0];

    internal long LastUse { get; set; }

    internal int Held { get; set; }

    /// <summary>Counts up when the announced number changes; <see cref="Heard"/> counts the messages heard since.</summary>
    internal ushort Round { get; private set; } = 1;

    internal int Heard { get; set; }

    internal bool IsComplete { get; set; }

    /// <summary>The latest GST5 time stamp that has been acted on, and the one that was last announced.</summary>
    internal uint ResetDone { get; set; }

    internal uint ResetAnnounced { get; set; }

    internal bool IsVersionReported { get; set; }

    internal void Open(Application application, int applicationId, int originatorSid, int contentId)
    {
        (Application, ApplicationId, OriginatorSid, ContentId) = (application, applicationId, originatorSid, contentId);
        (AnnouncedMessages, Heard, IsComplete) = (NotAnnounced, 0, false);
        (ResetDone, ResetAnnounced, IsVersionReported) = (0, 0, false);
    }

    // After a change, messages that are held but no longer sent must not count.
    internal void Announce(long messages)
    {
        if (AnnouncedMessages >= 0 && AnnouncedMessages != messages)
        {
            (Round, Heard, IsComplete) = ((ushort)((Round % ushort.MaxValue) + 1), 0, false);
        }

        AnnouncedMessages = messages;
    }
}
