using System.Collections.Immutable;
using Receiver.Core;
using Receiver.Maps.Output;
using Receiver.Maps.Page;
using Receiver.Maps.Traff;
using Receiver.Messages;
using Receiver.Messages.Content;
using Receiver.Messages.Json;

namespace Receiver.Maps;

/// <summary>
/// Keeps the messages of a <see cref="MessageStore"/> as a map page, as GeoJSON and as a TraFF feed. Give it to the store as its
/// listener. It allocates, so it belongs on the head unit. Any thread may write it out meanwhile without holding up the store.
/// </summary>
public sealed class TrafficMap : StoreListener, IDisposable
{
    private const int MostCancellations = 16384;

    private readonly Lock _lock = new();
    private readonly TimeProvider _clock;
    private readonly MemoryStream _features = new();
    private readonly JsonLines _lines;
    private readonly Lazy<MapPage> _page;
    private volatile MapSnapshot _snapshot;

    /// <summary>Makes an empty map.</summary>
    /// <param name="tables">They place TMC references, and give the page its roads.</param>
    /// <param name="clock">Decides what is in force, and gives TraFF's times. The default is the system's.</param>
    public TrafficMap(LocationTables? tables = null, TimeProvider? clock = null)
        : this(clock, new Atlas(tables))
    {
    }

    internal TrafficMap(TimeProvider? clock, Atlas? atlas)
    {
        Atlas = atlas ?? new Atlas();
        _snapshot = new MapSnapshot(Atlas.Route);
        _clock = clock ?? TimeProvider.System;
        _lines = new JsonLines(_features);
        _page = new(() => new MapPage(Atlas) { FollowsClock = _clock == TimeProvider.System });
    }

    internal Atlas Atlas { get; }

    internal MapSnapshot Snapshot => _snapshot;

    internal MapPage Page => _page.Value;

    /// <summary>Chooses the messages that are kept. It sees them placed.</summary>
    internal Func<Message, MessageContent, bool>? Filter { get; init; }

    /// <summary>Is told each <see cref="Placement.Remark"/>.</summary>
    internal Action<string>? OnRemark { get; init; }

    /// <summary>For the times in sentences.</summary>
    internal TimeZoneInfo Zone { get; init; } = TimeZoneInfo.Utc;

    internal uint Now => (uint)_clock.GetUtcNow().ToUnixTimeSeconds();

    /// <inheritdoc/>
    public override void OnMessage(Message message, MessageChange change)
    {
        string id = MessageIds.Of(message);
        MessageContent content = Read(message, out string? remark);
        if (remark != null)
        {
            OnRemark?.Invoke(remark);
        }

        lock (_lock)
        {
            MapEntry? entry = Filter?.Invoke(message, content) == false ? null : CreateEntry(id, message, content, remark);

            // A client may hold an earlier version from before a restart, which nothing in this one would replace.
            if (message.VersionId > 0 && !content.IsExpired && entry is { Features.Length: > 0 }
                && entry.Traff.All(sent => sent.Id != id))
            {
                CancelIfUnknown(id, message);
            }

            Set(id, entry);
        }
    }

    /// <inheritdoc/>
    public override void OnRemoved(Message message, RemovalReason reason) => Remove(MessageIds.Of(message), reason);

    /// <summary>Writes one HTML page that needs no other file and no network.</summary>
    public void WritePage(Stream output, string title) =>
        Write(output, now => Page.Document(title, now, TimeText.Of(_clock.GetUtcNow(), Zone)));

    /// <summary>Writes a FeatureCollection. A feature keeps its id when its message is updated.</summary>
    public void WriteGeoJson(Stream output) => Write(output, now => now.GeoJson());

    /// <summary>Writes a TraFF feed: the messages that affect routing, and cancellations for those that no longer do.</summary>
    public void WriteTraff(Stream output) => Write(output, now => now.TraffDocument());

    /// <inheritdoc/>
    public void Dispose()
    {
        _lines.Dispose();
        _features.Dispose();
    }

    internal void Remove(string id, RemovalReason? reason = null)
    {
        lock (_lock)
        {
            Set(id, null, reason);
        }
    }

    /// <summary>Takes a cancellation from the air, also for a message that was never on this map.</summary>
    internal void Cancel(Message cancellation)
    {
        string id = MessageIds.Of(cancellation);
        lock (_lock)
        {
            CancelIfUnknown(id, cancellation);
            Set(id, null, RemovalReason.Cancelled);
        }
    }

    internal void SetStatus(string status, bool isTrouble = false)
    {
        lock (_lock)
        {
            _snapshot = _snapshot with { Status = status, IsTrouble = isTrouble };
        }
    }

    /// <summary>
    /// Starts, stops and removes messages whose time has come. One that had expired when it came is from a recording, and stays.
    /// </summary>
    internal void CatchUp()
    {
        uint now = Now;
        MapSnapshot seen = _snapshot;
        foreach ((string id, MapEntry entry) in
            seen.Entries.Where(pair => pair.Value.RemoveAt < now || pair.Value.NextChange?.Seconds <= now))
        {
            lock (_lock)
            {
                if (ReferenceEquals(_snapshot.Entries.GetValueOrDefault(id), entry))
                {
                    Message? changed = entry.RemoveAt < now ? null : entry.NextChange?.Message;
                    MapEntry? next = changed == null ? null : CreateEntry(id, changed, Read(changed, out string? remark), remark);
                    Set(id, next, RemovalReason.Expired);
                }
            }
        }

        string[] old = [.. seen.Cancellations.Where(pair => pair.Value.KeptUntil < now).Select(pair => pair.Key)];
        lock (_lock)
        {
            _snapshot = _snapshot with
            {
                Cancellations = _snapshot.Cancellations.RemoveRange(
                    old.Where(id => _snapshot.Cancellations.GetValueOrDefault(id)?.KeptUntil < now)),
            };
        }
    }

    // A quarter goes at once, those that clients would soonest forget anyway, so that the search is rare.
    private static ImmutableSortedDictionary<string, TraffMessage> Bounded(ImmutableSortedDictionary<string, TraffMessage> all) =>
        all.Count <= MostCancellations
            ? all
            : all.RemoveRange(all.Values.OrderBy(item => item.KeptUntil).ThenBy(item => item.ReceiveTime).Take(all.Count / 4)
                .Select(item => item.Id));

    private void Write(Stream output, Func<MapSnapshot, IEnumerable<byte[]>> form)
    {
        CatchUp();
        var buffered = new BufferedStream(output, 1 << 16);
        foreach (byte[] piece in form(_snapshot))
        {
            buffered.Write(piece);
        }

        buffered.Flush();
    }

    private MessageContent Read(Message message, out string? remark)
    {
        MessageContent content = message.Decode();
        content.Now = DateTimeOffset.FromUnixTimeSeconds(Now);
        remark = Atlas.Place(content).Remark;
        return content;
    }

    private void CancelIfUnknown(string id, Message message)
    {
        if (!_snapshot.Entries.ContainsKey(id) && !_snapshot.Cancellations.ContainsKey(id)
            && message.Application.Id == Applications.Tec)
        {
            TraffMessage unknown = TraffMessage.Unknown(id, Now).Cancel(Now);
            _snapshot = _snapshot with { Cancellations = Bounded(_snapshot.Cancellations.Add(id, unknown)) };
        }
    }

    private MapEntry CreateEntry(string id, Message message, MessageContent content, string? remark)
    {
        // The page keeps what is off the route, so that it can be switched on there.
        bool isInFeeds = Atlas.Route == null || content.Location.Passage != null;
        _features.SetLength(0);
        if (isInFeeds)
        {
            new FeatureWriter(_lines, Atlas, Zone).Write(message, content);
            _lines.Flush();
        }

        return new MapEntry(
            PageMessage.Write(id, message, content, Atlas, Zone, remark),
            _features.ToArray(),
            isInFeeds ? TraffMessage.Of(id, message, content, Now, _snapshot.Entries.GetValueOrDefault(id)?.Traff ?? []) : [],
            remark,
            content.IsExpired ? null : message.ExpiryTime)
        {
            NextChange = content.NextChange is DateTimeOffset next ? (next.ToUnixTimeSeconds(), message.Copy()) : null,
            Sid = message.Sid,
            Passage = content.Location.Passage,
        };
    }

    // Clients keep what they were sent, so each TraFF message that goes must be cancelled.
    private void Set(string id, MapEntry? entry, RemovalReason? reason = null)
    {
        MapEntry? before = _snapshot.Entries.GetValueOrDefault(id);
        if (before == null && entry == null)
        {
            return;
        }

        HashSet<string> current = [.. entry?.Traff.Select(message => message.Id) ?? []];
        IEnumerable<TraffMessage> gone = before?.Traff.Where(message => !current.Contains(message.Id)) ?? [];
        _snapshot = _snapshot.With(id, entry, reason == null ? null : MessageJson.NameOf(reason.Value)) with
        {
            Cancellations = Bounded(_snapshot.Cancellations.RemoveRange(current)
                .SetItems(gone.Select(message => KeyValuePair.Create(message.Id, message.Cancel(Now))))),
        };
    }
}
