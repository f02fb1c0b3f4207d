using System.Text;
using Receiver.Maps;
using Receiver.Maps.Traff;

namespace Receiver.Cli.Serving;

/// <summary>Answers TraFF's requests. Each feed has all that matches the subscription, so a lost answer loses nothing.</summary>
internal sealed class TraffSubscriptions(TrafficMap map, int mostSubscriptions)
{
    public const int TimeoutSeconds = 3600;

    private readonly Dictionary<string, Subscription> _subscriptions = [];
    private readonly Lock _lock = new();

    public IEnumerable<byte[]> Answer(TraffRequest? request)
    {
        lock (_lock)
        {
            uint now = map.Now;
            foreach ((string idle, _) in _subscriptions.Where(pair => pair.Value.LastUse + TimeoutSeconds < now))
            {
                _subscriptions.Remove(idle);
            }

            string id = request?.SubscriptionId ?? "";
            Subscription? known = _subscriptions.GetValueOrDefault(id);
            switch (request?.Operation)
            {
                case "SUBSCRIBE" when _subscriptions.Count >= mostSubscriptions:
                    return Status("SUBSCRIPTION_REJECTED");
                case "SUBSCRIBE":
                    return Feed(Guid.NewGuid().ToString("N"), Subscription.Of(request.Filters, null, now));
                case "CHANGE" or "SUBSCRIPTION_CHANGE" or "POLL" or "HEARTBEAT" or "UNSUBSCRIBE" when known == null:
                    return Status("SUBSCRIPTION_UNKNOWN");
                case "CHANGE" or "SUBSCRIPTION_CHANGE":
                    return Feed(id, Subscription.Of(request.Filters, known!.Covered, now));
                case "POLL":
                    return Feed(id, known! with { LastUse = now });
                case "HEARTBEAT":
                    _subscriptions[id] = known! with { LastUse = now };
                    return Status("OK");
                case "UNSUBSCRIBE":
                    _subscriptions.Remove(id);
                    return Status("OK");
                default:
                    return Status("INVALID");
            }
        }
    }

    private static byte[][] Status(string status) => [Encoding.UTF8.GetBytes($"<response status=\"{status}\"/>\n")];

    // The id is always one that we made.
    private IEnumerable<byte[]> Feed(string id, Subscription subscription)
    {
        _subscriptions[id] = subscription;
        return map.Snapshot
            .TraffFeed(
                message => subscription.Filters.Any(filter => filter.Passes(message)),
                cancellation => subscription.Covered.Meets(cancellation.Area))
            .Prepend(Encoding.UTF8.GetBytes($"<response status=\"OK\" subscription_id=\"{id}\" timeout=\"{TimeoutSeconds}\">\n"))
            .Append("</response>\n"u8.ToArray());
    }

    /// <summary>
    /// <paramref name="Covered"/> holds every area that it ever had, because the client keeps messages from them all.
    /// </summary>
    private sealed record Subscription(IReadOnlyList<TraffFilter> Filters, Bounds Covered, uint LastUse)
    {
        public static Subscription Of(IReadOnlyList<TraffFilter> given, Bounds? before, uint now)
        {
            IReadOnlyList<TraffFilter> filters = given.Count > 0 ? given : [new TraffFilter(Bounds.World, int.MaxValue)];
            return new(filters, filters.Aggregate(before ?? filters[0].Area, (all, filter) => all.With(filter.Area)), now);
        }
    }
}
