using System.Text;
using System.Xml.Linq;
using Receiver.IO;
using Receiver.Maps.Placing;
using Receiver.Messages;
using Receiver.Messages.Content;

namespace Receiver.Maps.Traff;

/// <summary>A TraFF message or cancellation, ready to send. Times are in seconds since 1970.</summary>
/// <param name="Id">The TPEG message's id, with the section's number for flow.</param>
/// <param name="Area">Holds every version, so that whoever got one also gets the next.</param>
/// <param name="RoadClass">See <see cref="RoadPlace.RoadClass"/>.</param>
/// <param name="ReceiveTime">When its first version came.</param>
/// <param name="KeptUntil">How long a client would keep it.</param>
/// <param name="Xml">The element, as a line of UTF-8.</param>
internal sealed record TraffMessage(string Id, Bounds Area, int RoadClass, uint ReceiveTime, uint KeptUntil, byte[] Xml)
{
    private const uint LeastCancellationSeconds = 3600;

    // CoMaps drops a message that it cannot read, and keeps the version before it. Under another id, that one is cancelled.
    private const string NotForAll = ":limited";

    /// <summary>
    /// None for a message that is not in force, since Navit acts on every message at once, whatever times it has. None either
    /// without a line or point, or without an effect that TraFF can carry. Flow gives one for each section.
    /// </summary>
    public static TraffMessage[] Of(
        string id, Message message, MessageContent content, uint now, IReadOnlyList<TraffMessage> before)
    {
        Location location = content.Location;
        bool isSlipRoad = location.Places is [{ Line.IsSlipRoad: true }] && location.Ramps == Ramps.None;
        Ramps ramps = isSlipRoad ? Ramps.Entry | Ramps.Exit : location.Ramps;
        IEnumerable<TraffMessage?> messages = content switch
        {
            { State: not MessageState.InForce } => [],

            // TraFF cannot tell a parallel road from the main road whose number it bears.
            { Location.Road.Kind: RoadKind.Parallel } => [],
            TrafficEvent traffic when location.Road?.AreaName == null && MainShapeOf(location) is Shape shape =>
                [Create(id, shape, ramps, TraffEvents.Of(traffic, ramps))],
            TrafficFlow flow => FlowStretches.Of(flow).Select(OfStretch),
            _ => [],
        };
        return [.. messages.OfType<TraffMessage>()];

        TraffMessage? OfStretch(FlowStretch stretch, int index)
        {
            (FlowSection section, Shape shape) = stretch;
            Ramps own = ramps | FlowStretches.RampsOf(section);
            bool hasNoLength = shape.Kind == ShapeKind.Point && own == Ramps.None && location.Shapes[0].Kind != ShapeKind.Point;
            return hasNoLength ? null : Create($"{id}:{index}", shape, own, [TraffEvents.Of(section, own)]);
        }

        TraffMessage? Create(string id, Shape shape, Ramps ramps, IEnumerable<XElement?> events)
        {
            var list = new XElement("events", events);
            if (!list.HasElements)
            {
                return null;
            }

            XElement where = TraffLocation.Of(shape, location, ramps);
            id += list.Elements().Any(TraffEvents.IsKnownToAll) && where.Elements().Count() > 1 ? "" : NotForAll;
            TraffMessage? last = before.FirstOrDefault(earlier => earlier.Id == id);
            (uint? from, uint? to) = (SecondsOf(content.Term.Start), SecondsOf(content.Term.Stop));

            // Navit ends a message only at its expiration time, and must do so even if it hears no more from us.
            uint expires = Math.Min(message.ExpiryTime, to ?? uint.MaxValue);
            XElement element = Head(id, last?.ReceiveTime ?? now, now, expires);
            element.Add(Time("start_time", from), Time("end_time", to), where, list);
            var area = Bounds.Around(shape.Points);
            return new TraffMessage(
                id, area.With(last?.Area ?? area), location.Road?.RoadClass ?? 0, last?.ReceiveTime ?? now,
                Math.Max(Math.Max(expires, last?.KeptUntil ?? 0), to ?? 0), Bytes(element));
        }
    }

    /// <summary>For a message that we never had, which a client may have from before a restart.</summary>
    public static TraffMessage Unknown(string id, uint now) => new(id, Bounds.World, 0, now, now, []);

    public TraffMessage Cancel(uint now)
    {
        uint until = Math.Max(KeptUntil, (uint)Math.Min(uint.MaxValue, (long)now + LeastCancellationSeconds));
        XElement element = Head(Id, ReceiveTime, now, until);
        element.SetAttributeValue("cancellation", true);
        return this with { KeptUntil = until, Xml = Bytes(element) };
    }

    private static Shape? MainShapeOf(Location location) =>
        location.Shapes.Where(shape => shape.Kind != ShapeKind.Area).MaxBy(shape => shape.Kind == ShapeKind.Line);

    private static uint? SecondsOf(DateTimeOffset? time) =>
        time == null ? null : (uint)Math.Min(time.Value.ToUnixTimeSeconds(), uint.MaxValue);

    private static XElement Head(string id, uint received, uint updated, uint expires) => new(
        "message", new XAttribute("id", $"tpeg:{id}"),
        Time("receive_time", received), Time("update_time", updated), Time("expiration_time", expires));

    private static XAttribute? Time(string name, uint? seconds) =>
        seconds is uint time ? new XAttribute(name, IsoTime.Format(time)) : null;

    private static byte[] Bytes(XElement element) =>
        Encoding.UTF8.GetBytes(element.ToString(SaveOptions.DisableFormatting) + "\n");
}
