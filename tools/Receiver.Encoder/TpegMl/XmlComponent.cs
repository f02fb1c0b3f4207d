using System.Xml.Linq;
using Receiver.Core;

namespace Receiver.Encoder;

/// <summary>What a tpegML document says of a service component, around its messages.</summary>
internal sealed record XmlComponent(
    int Sid, int Scid, int ApplicationId, int ContentId, int OriginatorSid, int Priority, int CharacterEncoding)
{
    private const int HighestPriority = 3;

    private static readonly XNamespace Sfw = TpegMl.Framework;

    public static XmlComponent OfSni(int sid) => new(sid, 0, Applications.Sni, 0, sid, Component.Absent, 0);

    public XElement Around(List<XElement> messages)
    {
        bool hasPriority = Priority != Component.Absent;
        XAttribute[] priority = TpegMl.Code(TpegMl.Types, "typ007_Priority", Priority > HighestPriority ? 0 : Priority);
        var content = new XElement(
            Sfw + "ServiceComponentFrameContent",
            new XAttribute(TpegMl.Instance + "type", $"sfw:ServCompFrame{(hasPriority ? "Prioritised" : "")}CountedProtected"),
            new XElement(Sfw + "SCID", Scid),
            hasPriority ? new XElement(Sfw + "Priority", priority) : null,
            messages.Count <= byte.MaxValue ? new XElement(Sfw + "MessageCount", messages.Count) : null,
            messages.Select(message => new XElement(Sfw + "ApplicationRootMessage", message)));
        XElement[] originator = OriginatorSid == Sid ? [] : TpegMl.Sid(OriginatorSid);
        return new XElement(
            Sfw + "ServiceComponent",
            new XAttribute(Sfw + "applicationId", ApplicationId),
            new XAttribute(Sfw + "contentId", Math.Max(0, ContentId)),
            originator.Select(part => new XAttribute(Sfw + $"originator{part.Name.LocalName}", part.Value)),
            content);
    }
}
