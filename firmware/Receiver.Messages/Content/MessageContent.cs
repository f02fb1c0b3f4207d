using Receiver.Core.Text;

namespace Receiver.Messages.Content;

/// <summary>
/// What a message says: a <see cref="TrafficEvent"/>, <see cref="TrafficFlow"/>, <see cref="ParkingSite"/> or <see cref="Warning"/>.
/// It has its own copy of the data, so it may be kept. What the sender left out is null or empty.
/// </summary>
public abstract class MessageContent
{
    private Location? _location;

    private protected MessageContent(Element root) => Root = root;

    public Location Location => _location ??= ReadLocation();

    internal Element Root { get; }

    /// <summary>One English sentence, safe to print on a terminal.</summary>
    public sealed override string ToString() => TextDecoder.Printable(Sentences.Of(this));

    /// <summary>The sentence, with its times in this zone.</summary>
    public string ToString(TimeZoneInfo zone) => ToString();

    /// <summary>The locations that stand beside the main one, each with what it is.</summary>
    internal virtual IEnumerable<SidePlace> SidePlaces() => [];

    private protected virtual Location ReadLocation() => new(Root["location"]);
}
