using System.Collections.Immutable;
using Receiver.Maps.Output;
using Receiver.Maps.Routes;
using Receiver.Maps.Traff;
using Receiver.Messages;
using Receiver.Messages.Content;

namespace Receiver.Maps;

/// <summary>
/// A message in each form in which it is served. The forms are made once, so that more clients cost only copying.
/// </summary>
/// <param name="PageJson">One object for the page's script.</param>
/// <param name="Features">GeoJSON features with commas between them; empty if it has no place, or is off the route.</param>
/// <param name="Traff">Its TraFF messages.</param>
/// <param name="Remark">See <see cref="Placement.Remark"/>.</param>
/// <param name="RemoveAt">Its expiry time, if that had not passed when it came.</param>
internal sealed record MapEntry(byte[] PageJson, byte[] Features, TraffMessage[] Traff, string? Remark, uint? RemoveAt)
{
    /// <summary>When it starts or stops, with the message from which the forms are then made again.</summary>
    public (long Seconds, Message Message)? NextChange { get; init; }

    public int Sid { get; init; }

    public RoutePassage? Passage { get; init; }
}

/// <summary>A message that has come, changed or gone. One that has gone may have the reason of a "removed" line.</summary>
internal readonly record struct MapChange(string Id, string? Reason);

/// <summary>The map at one moment. It never changes, so a reader takes no lock and cannot hold up the decoder.</summary>
internal sealed record MapSnapshot(Route? Route)
{
    // A page that has missed more than this, and more than there are messages, is sent them all.
    private const int LeastChangesKept = 4096;

    private static readonly byte[] Comma = [(byte)','];

    public ImmutableSortedDictionary<string, MapEntry> Entries { get; init; } =
        ImmutableSortedDictionary.Create<string, MapEntry>(StringComparer.Ordinal);

    public ImmutableSortedDictionary<string, TraffMessage> Cancellations { get; init; } =
        ImmutableSortedDictionary.Create<string, TraffMessage>(StringComparer.Ordinal);

    /// <summary>Null without a route.</summary>
    public RouteTotal? Total =>
        Route == null ? null : RouteTotal.Of(Route, [.. OnRoute.Values.Select(entry => (entry.Sid, entry.Passage!))]);

    /// <summary>The state of reception, in a few words.</summary>
    public string Status { get; init; } = "";

    /// <summary>Whether <see cref="Status"/> warns that the map may be out of date.</summary>
    public bool IsTrouble { get; init; }

    /// <summary>Names this state of the messages, and differs from that of any other map.</summary>
    public string Mark => $"{Identity}.{Version}";

    private string Identity { get; } = Guid.NewGuid().ToString("N");

    /// <summary>The number of changes so far.</summary>
    private long Version { get; init; }

    private ImmutableSortedDictionary<string, MapEntry> OnRoute { get; init; } =
        ImmutableSortedDictionary.Create<string, MapEntry>(StringComparer.Ordinal);

    private ImmutableList<MapChange> LatestChanges { get; init; } = [];

    public static IEnumerable<byte[]> WithCommas(IEnumerable<byte[]> pieces) =>
        pieces.Where(piece => piece.Length > 0).SelectMany((piece, index) => index == 0 ? [piece] : new[] { Comma, piece });

    /// <summary>A null entry removes the message.</summary>
    public MapSnapshot With(string id, MapEntry? entry, string? reason) => this with
    {
        Entries = entry == null ? Entries.Remove(id) : Entries.SetItem(id, entry),
        OnRoute = entry?.Passage == null ? OnRoute.Remove(id) : OnRoute.SetItem(id, entry),
        Version = Version + 1,
        LatestChanges = LatestChanges
            .RemoveRange(0, Math.Max(0, LatestChanges.Count + 1 - Math.Max(LeastChangesKept, Entries.Count)))
            .Add(new MapChange(id, reason)),
    };

    /// <summary>The last change of each message since a <see cref="Mark"/>, or null if that is unknown or too long ago.</summary>
    public MapChange[]? ChangesSince(string? mark) =>
        mark?.Split('.') is [var identity, var number] && identity == Identity && long.TryParse(number, out long version)
        && version <= Version && version >= Version - LatestChanges.Count
            ? [.. Enumerable.Range(1, (int)(Version - version)).Select(back => LatestChanges[^back]).DistinctBy(each => each.Id)]
            : null;

    public IEnumerable<byte[]> GeoJson()
    {
        IEnumerable<MapEntry> entries =
            Route == null ? Entries.Values : OnRoute.Values.OrderBy(entry => entry.Passage!.StartMetres);
        return WithCommas(entries.Select(entry => entry.Features))
            .Prepend(FeatureWriter.CollectionStart.ToArray()).Append(FeatureWriter.CollectionEnd(Total));
    }

    public IEnumerable<byte[]> TraffDocument() =>
        TraffFeed(_ => true, _ => true).Prepend("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"u8.ToArray());

    public IEnumerable<byte[]> TraffFeed(Func<TraffMessage, bool> wantsMessage, Func<TraffMessage, bool> wantsCancellation) =>
        Entries.Values.SelectMany(entry => entry.Traff).Where(wantsMessage).Concat(Cancellations.Values.Where(wantsCancellation))
            .Select(message => message.Xml).Prepend("<feed>\n"u8.ToArray()).Append("</feed>\n"u8.ToArray());
}
