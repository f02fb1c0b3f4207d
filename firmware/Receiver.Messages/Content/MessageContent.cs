using Receiver.Core.Text;

namespace Receiver.Messages.Content;

/// <summary>
/// What a message says: a <see cref="TrafficEvent"/>, <see cref="TrafficFlow"/>, <see cref="ParkingSite"/> or
/// <see cref="Warning"/>. It has its own copy of the data, so it may be kept. What the sender left out is null or empty.
/// </summary>
public abstract class MessageContent
{
    private Location? _location;

    private protected MessageContent(Element root) => Root = root;

    /// <summary>Where the message applies.</summary>
    public Location Location => _location ??= ReadLocation();

    internal Element Root { get; }

    /// <summary>The moment for which <see cref="State"/> and the sentence speak. Without one, times count for nothing.</summary>
    internal DateTimeOffset? Now { get; set; }

    /// <summary>
    /// A message that has expired and is still shown comes from a recording. It is judged by the time in which it was valid,
    /// or all of a recording would be over.
    /// </summary>
    internal MessageState State =>
        IsOfTestService ? MessageState.Test
        : OwnState != MessageState.InForce ? OwnState
        : (IsExpired ? ExpiryTime : Now) < Term.Start ? MessageState.Planned
        : (IsExpired ? Root["messageGenerationTime"].Time : Now) > Term.Stop ? MessageState.Over
        : MessageState.InForce;

    /// <summary>Whether its service marks it as a trial, by a flag in the application id.</summary>
    internal bool IsOfTestService { get; set; }

    internal bool IsExpired => Now > ExpiryTime;

    /// <summary>The first moment after <see cref="Now"/> at which <see cref="State"/> is another.</summary>
    internal DateTimeOffset? NextChange => IsExpired ? null : State switch
    {
        MessageState.Planned => Term.Start,
        MessageState.InForce => Term.Stop?.AddSeconds(1),
        _ => null,
    };

    /// <summary>When what the message says begins and ends.</summary>
    internal virtual (DateTimeOffset? Start, DateTimeOffset? Stop) Term => default;

    /// <summary>The state that the content gives at any time.</summary>
    private protected virtual MessageState OwnState => MessageState.InForce;

    private DateTimeOffset? ExpiryTime => Root["messageExpiryTime"].Time;

    /// <summary>
    /// Whether the message concerns this vehicle at this time, wherever the vehicle is. For a car park: whether it may enter.
    /// </summary>
    public abstract Answer AppliesTo(Vehicle vehicle, DateTimeOffset time);

    /// <summary>One English sentence with times in UTC, safe to print on a terminal.</summary>
    public sealed override string ToString() => ToString(TimeZoneInfo.Utc);

    /// <summary>The sentence, with its times in this zone.</summary>
    public string ToString(TimeZoneInfo zone) =>
        TextDecoder.Printable(
            Phrases.Join("; ", Sentences.WhatOf(this, zone), LocationText.Of(Location), Location.Passage?.ToString()));

    internal bool HasExpiredAt(DateTimeOffset time) => time > ExpiryTime;

    /// <summary>The sentence without its place. It names every condition of what it says.</summary>
    internal abstract string Describe(TimeZoneInfo zone);

    /// <summary>Lines for what is too long for the sentence.</summary>
    internal virtual IEnumerable<Detail> DescribeFurther(TimeZoneInfo zone) => [];

    /// <summary>The same as the sentence and its further lines, in parts. It leaves out the place and the state.</summary>
    internal virtual Brief DescribeBriefly(TimeZoneInfo zone) =>
        new(null, Sentences.ContentOf(this, zone), DescribeFurther(zone));

    /// <summary>The locations that stand beside the main one, each with what it is.</summary>
    internal virtual IEnumerable<SidePlace> SidePlaces() => [];

    private protected virtual Location ReadLocation() => new(Root["location"]);

    /// <summary>Without a stop time, what a message says lasts until it expires, unless it has not even begun by then.</summary>
    private protected Answer IsInForce(DateTimeOffset time, DateTimeOffset? start, DateTimeOffset? stop) =>
        time < start || time > stop ? Answer.No
        : stop != null || !HasExpiredAt(time) ? Answer.Yes
        : start is DateTimeOffset first && HasExpiredAt(first) ? Answer.Maybe
        : Answer.No;
}
