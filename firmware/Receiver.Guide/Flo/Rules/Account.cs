namespace Receiver.Guide.Flo;

/// <summary>
/// Which packages of one retailer a device holds, and which it may buy (4.1.4.6, 6.2.6). A subscription marks the packages
/// that it opens or bars, once, so nothing walks a chain of parents and a cycle costs nothing.
/// </summary>
internal sealed class Account
{
    private readonly FloSnapshot _snapshot;
    private readonly FloDevice _device;
    private readonly Billing _billing;
    private readonly ILookup<ushort, FloPackage> _addOns;
    private readonly ILookup<ushort, ushort> _excludedBy;
    private readonly Dictionary<ushort, FloAnswer> _held = [];
    private readonly Dictionary<ushort, FloReason> _parentReasons = [];
    private readonly Dictionary<ushort, FloReason> _exclusionReasons = [];
    private readonly Dictionary<ushort, FloReason?> _storageByTier = [];
    private readonly Dictionary<ushort, string> _labels = [];

    public Account(FloSnapshot snapshot, FloDevice device, FloRetailer retailer, IEnumerable<FloProvider> carriers)
    {
        (_snapshot, _device, Retailer) = (snapshot, device, retailer);
        _billing = new Billing(snapshot, device, retailer, carriers);
        Packages = [.. retailer.Packages.Values.OrderBy(package => (package.Weight, package.Id))];
        _addOns = retailer.AddOnsByParent();
        _excludedBy = Packages.SelectMany(package => package.ExcludedPackageIds, (package, id) => (package, id))
            .ToLookup(pair => pair.id, pair => pair.package.Id);
        foreach (FloSubscription held in device.Subscriptions.Where(held => held.RetailerId == retailer.Id))
        {
            if (retailer.Packages.TryGetValue(held.PackageId, out FloPackage? package))
            {
                var chosen = FloReason.Yes(FloRule.Subscription, "the user has subscribed to it");
                Hold(package, new(chosen, Redefinition(held, package)));
            }
        }

        SubscribeAutomatically(atLeast: FloOutcome.Yes);
        SubscribeAutomatically(atLeast: FloOutcome.Unknown);
    }

    public FloRetailer Retailer { get; }

    /// <summary>Lightest first (6.2.6.3).</summary>
    public IReadOnlyList<FloPackage> Packages { get; }

    public FloOutcome Holds(FloPackage package) => _held.GetValueOrDefault(package.Id)?.Outcome ?? FloOutcome.No;

    /// <summary>Whether the package lets this device, where it is, use what is in it.</summary>
    public FloAnswer Opens(FloPackage package)
    {
        string label = Label(package.Id);
        return new(
            new FloReason(FloRule.Subscription, Holds(package), $"it is in {Describe(package)}"),
            _device.Profile(package, label), _device.Area(package.AvailableAreas, label));
    }

    public FloOffer OfferOf(FloPackage package)
    {
        FloText text = TextOf(package);
        FloProvider? provider = _billing.ProviderOf(package);
        FloAnswer subscribed = _held.GetValueOrDefault(package.Id) ?? (package.IsAutoSubscribed
            ? new(Conditions(package))
            : new(FloReason.No(FloRule.Subscription, "the user has not subscribed to it")));
        string?[] agreements =
        [
            .. _billing.AgreementsWith(provider),
            package.Eula is { } own ? Resolve(own) : null,
        ];
        return new()
        {
            Package = package,
            Name = text.Name ?? $"Package {package.Id}",
            Description = text.Description,
            IsSubscribed = subscribed,
            MayBuy = subscribed.Outcome == FloOutcome.Yes
                ? new(FloReason.No(FloRule.Subscription, "it is subscribed already"))
                : new([.. Conditions(package), _device.Currency(package)]),
            Prices = [.. _device.Prices(package)
                .Select(price => price with { SubscriptionMethod = Resolve(price.SubscriptionMethod) })],
            Agreements = [.. agreements.OfType<string>().Distinct()],
        };

        string Resolve(string term) => _snapshot.Resolve(term, Retailer, provider);
    }

    private string Label(ushort packageId) => _labels.GetValueOrDefault(packageId) ?? (_labels[packageId] = Wording.Label(
        Retailer.Packages.TryGetValue(packageId, out FloPackage? package) ? TextOf(package).Name : null,
        "package", $"{Retailer.Id}:{packageId}"));

    /// <summary>Such as "Sport (1:20), which is subscribed".</summary>
    public string Describe(FloPackage package) => $"{Label(package.Id)}, which " + Holds(package) switch
    {
        FloOutcome.Yes => "is subscribed",
        FloOutcome.No => "is not subscribed",
        _ => "may be subscribed automatically, depending on "
            + Wording.List(_held[package.Id].Reasons.Select(Subject).Distinct(), "and"),
    };

    /// <summary>What a package bars is as surely barred as the package is held.</summary>
    public FloReason Bar(FloPackage held, FloRule rule, string how) =>
        new(rule, Holds(held) == FloOutcome.Yes ? FloOutcome.No : FloOutcome.Unknown, $"it {how} {Describe(held)}");

    private static string Subject(FloReason reason) => reason.Rule switch
    {
        FloRule.Provider => "the billing provider",
        FloRule.DeviceProfile => "the device profile",
        FloRule.Area => "the area",
        FloRule.Storage => "the device's storage",
        FloRule.Unreadable => "a restriction that could not be read",
        _ => "other subscriptions",
    };

    private static FloReason? Redefinition(FloSubscription held, FloPackage package) =>
        held.Version is not { } version || version == package.Version ? null
        : FloReason.Yes(FloRule.PackageVersion, $"its definition is now version {package.Version}, not {version} as subscribed");

    private FloText TextOf(FloPackage package) =>
        Languages.Pick([], package.Texts, [_device.Language, package.DefaultLanguage, Retailer.DefaultLanguage]);

    /// <summary>4.1.4.6.2.1. The conditions of a purchase hold, but for the price. Of two rivals the lighter wins.</summary>
    private void SubscribeAutomatically(FloOutcome atLeast)
    {
        var automatic = FloReason.Yes(FloRule.AutoSubscription, "it is subscribed automatically");
        var waiting = new PriorityQueue<FloPackage, (uint, ushort)>(
            Packages.Where(package => package.IsAutoSubscribed).Select(package => (package, (package.Weight, package.Id))));
        while (waiting.TryDequeue(out FloPackage? package, out _))
        {
            if (_held.ContainsKey(package.Id))
            {
                continue;
            }

            var answer = new FloAnswer([automatic, .. Conditions(package)]);
            if (answer.Outcome >= atLeast)
            {
                waiting.EnqueueRange(
                    Hold(package, answer).Where(addOn => addOn.IsAutoSubscribed)
                        .Select(addOn => (addOn, (addOn.Weight, addOn.Id))));
            }
        }
    }

    /// <summary>Sure subscriptions are entered before doubtful ones, so a package's first mark is the one to keep.</summary>
    /// <returns>The add-ons that had no subscribed parent before.</returns>
    private List<FloPackage> Hold(FloPackage package, FloAnswer answer)
    {
        _held[package.Id] = answer;

        // An exclusion works both ways, whichever package states it (6.2.6.10.4).
        FloReason bar = Bar(package, FloRule.ExcludedPackage, "cannot be held with");
        foreach (ushort rival in package.ExcludedPackageIds.Concat(_excludedBy[package.Id]).Where(id => id != package.Id))
        {
            _exclusionReasons.TryAdd(rival, bar);
        }

        var opening = new FloReason(FloRule.Parent, answer.Outcome, $"it adds to {Describe(package)}");
        return [.. _addOns[package.Id].Where(addOn => addOn != package && _parentReasons.TryAdd(addOn.Id, opening))];
    }

    private FloReason?[] Conditions(FloPackage package) =>
    [
        _billing.Judge(package),
        package.IsClosed ? FloReason.No(FloRule.Closed, "it is closed to new subscribers") : null,
        package.ParentIds.Count == 0 ? null : _parentReasons.GetValueOrDefault(package.Id)
            ?? FloReason.No(FloRule.Parent, $"it needs a subscription to {Wording.List(package.ParentIds.Select(Label), "or")}"),
        _exclusionReasons.GetValueOrDefault(package.Id),
        _device.Profile(package, "it"),
        _device.Area(package.AvailableAreas, "it"),
        Retailer.TiersOf(package).Select(Storage).OfType<FloReason>().MinBy(reason => reason.Outcome),
        package.IsIncomplete ? FloReason.Unknown(FloRule.Unreadable, "one of its restrictions could not be read") : null,
    ];

    /// <summary>7.1.9: only a channel that the user cannot exclude bars its package.</summary>
    private FloReason? Storage(FloTier tier)
    {
        if (!_storageByTier.TryGetValue(tier.Id, out FloReason? reason))
        {
            FloChannel? largest = tier.ChannelIds.Select(Retailer.Channels.GetValueOrDefault)
                .Where(channel => channel is { IsExcludable: false }).MaxBy(channel => ServiceOf(channel!)?.StorageRequirementKB);
            _storageByTier[tier.Id] = reason = largest == null
                ? null
                : _device.Storage(ServiceOf(largest), $"its channel {Label(largest)}");
        }

        return reason;
    }

    private FloService? ServiceOf(FloChannel channel) => _snapshot.Services.GetValueOrDefault(channel.BaseServiceId);

    private string Label(FloChannel channel) => Wording.Label(
        Languages.Pick(channel.Texts, ServiceOf(channel)?.Texts ?? [], [_device.Language, channel.DefaultLanguage]).Name,
        "number", $"{Retailer.Id}:{channel.Id}");
}
