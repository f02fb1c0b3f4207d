namespace Receiver.Guide.Flo;

/// <summary>
/// Which channels and events the subscriptions with one retailer open (4.1.4.1, 6.2.7, 8.2.3.11.2). Packages are reduced to
/// tiers and tiers to channels, so the work grows with the references and not with packages times channels.
/// </summary>
internal sealed class Entitlements
{
    private readonly Account _account;
    private readonly Dictionary<ushort, Way> _byPackage = [];
    private readonly Dictionary<ushort, Way> _byChannel = [];
    private readonly Dictionary<uint, Way> _byEvent = [];
    private readonly Dictionary<ushort, FloReason> _exclusions = [];

    public Entitlements(Account account)
    {
        _account = account;
        foreach (FloPackage package in account.Packages)
        {
            _byPackage[package.Id] = new(package, account.Opens(package), account.Holds(package), _byPackage.Count);
        }

        // Best first, so that the first way to anything is the one to keep.
        var seenTiers = new HashSet<FloTier>();
        foreach (Way way in _byPackage.Values.OrderBy(way => way.Rank))
        {
            foreach (ushort id in NewTiersOf(way).SelectMany(tier => tier.ChannelIds))
            {
                _byChannel.TryAdd(id, way);
            }

            foreach (uint id in way.Package.EventIds)
            {
                _byEvent.TryAdd(id, way);
            }
        }

        seenTiers.Clear();
        foreach (Way way in _byPackage.Values.Where(way => way.Held != FloOutcome.No).OrderByDescending(way => way.Held))
        {
            FloReason bar = account.Bar(way.Package, FloRule.ExcludedChannel, "is shut out by");
            foreach (ushort id in NewTiersOf(way).SelectMany(tier => tier.ExcludedChannelIds))
            {
                _exclusions.TryAdd(id, bar);
            }
        }

        IEnumerable<FloTier> NewTiersOf(Way way) => account.Retailer.TiersOf(way.Package).Where(seenTiers.Add);
    }

    /// <summary>The package that opens the channel, or else comes nearest to it.</summary>
    public FloPackage? PackageOf(FloChannel channel) => _byChannel.GetValueOrDefault(channel.Id)?.Package;

    /// <summary>An exclusion wins over every package that includes the channel (6.2.7.4).</summary>
    public FloAnswer Opens(FloChannel channel) =>
        new([.. Reasons(_byChannel.GetValueOrDefault(channel.Id)), _exclusions.GetValueOrDefault(channel.Id)]);

    /// <summary>The event may name the package, or the package the event; both count (8.2.3.11.2.2).</summary>
    public FloAnswer Opens(FloEvent sold) => new(Reasons(
        sold.PackageIds.Select(_byPackage.GetValueOrDefault).Append(_byEvent.GetValueOrDefault(sold.Id))
            .OfType<Way>().MinBy(way => way.Rank)));

    private IEnumerable<FloReason> Reasons(Way? way) =>
        way == null ? [FloReason.No(FloRule.Subscription, $"it is in no package of retailer {_account.Retailer.Id}")]
        : way.Held == FloOutcome.No ? way.Opens.Reasons.Where(reason => reason.Rule == FloRule.Subscription)
        : way.Opens.Reasons;

    /// <summary>A package as a way to its content. Of those not held, one that is not closed is the one to name.</summary>
    private sealed record Way(FloPackage Package, FloAnswer Opens, FloOutcome Held, int Position)
    {
        public (int, int, bool, int) Rank => (-(int)Opens.Outcome, -(int)Held, Package.IsClosed, Position);
    }
}
