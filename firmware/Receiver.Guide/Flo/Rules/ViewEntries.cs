namespace Receiver.Guide.Flo;

/// <summary>A package as one device sees it.</summary>
public sealed class FloOffer
{
    /// <summary>The retailer's record.</summary>
    public FloPackage Package { get; internal init; } = null!;

    /// <summary>In the best language.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>In the best language.</summary>
    public string? Description { get; internal init; }

    /// <summary>Whether it is held, by the user's choice or automatically.</summary>
    public FloAnswer IsSubscribed { get; internal init; } = null!;

    /// <summary>Whether the user could subscribe to it now.</summary>
    public FloAnswer MayBuy { get; internal init; } = null!;

    /// <summary>Those in the device's currencies. The price of an add-on comes on top of its parent's (6.2.6.7.3).</summary>
    public IReadOnlyList<FloPrice> Prices { get; internal init; } = [];

    /// <summary>What the user must agree to first: the provider's terms of use, the retailer's EULA and the package's.</summary>
    public IReadOnlyList<string> Agreements { get; internal init; } = [];
}

/// <summary>A service as the network offers it to one device, or a channel as the device's subscriptions do.</summary>
public sealed class FloListing
{
    /// <summary>The service, or the one that the channel shows.</summary>
    public ushort ServiceId { get; internal init; }

    /// <summary>Null if no Service Definition message defines it.</summary>
    public FloService? Service { get; internal init; }

    /// <summary>Null in the listing of a service.</summary>
    public FloChannel? Channel { get; internal init; }

    /// <summary>Never empty: a service without a name is called by its id.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>In the best language, after the retailer's changes.</summary>
    public FloText Text { get; internal init; } = null!;

    /// <summary>For a service, whether area and storage allow it. For a channel, also whether a subscription opens it.</summary>
    public FloAnswer MayUse { get; internal init; } = null!;

    /// <summary>The links for subscribers, or those for everybody else (6.2.8.7.4).</summary>
    public IReadOnlyList<FloLink> Links => IsSubscribed ? Text.SubscribedUrls : Text.UnsubscribedUrls;

    /// <summary>The flows to receive: of each routing type those in the best language, and those that have none.</summary>
    public IReadOnlyList<FloFlow> Flows => field ??=
    [
        .. (Service?.Flows ?? []).GroupBy(flow => flow.RoutingType).SelectMany(flows =>
        {
            string? best = Languages.Choose([.. flows.Select(flow => flow.Language).OfType<string>()], WantedLanguages);
            return flows.Where(flow => flow.Language == null || Languages.AreSame(flow.Language, best));
        }),
    ];

    internal bool IsSubscribed { get; init; }

    internal string?[] WantedLanguages { get; init; } = [];
}

/// <summary>A title as one device sees it: on a service, through a channel, or as an event.</summary>
public sealed class FloShowing
{
    /// <summary>The network's record.</summary>
    public FloTitle Title { get; internal init; } = null!;

    /// <summary>The event through which it is seen, if any.</summary>
    public FloEvent? Event { get; internal init; }

    /// <summary>Never empty.</summary>
    public string Name => Text.Name ?? "Untitled";

    /// <summary>In the best language, after the retailer's changes.</summary>
    public FloText Text { get; internal init; } = null!;

    /// <summary>Whether the device may show it.</summary>
    public FloAnswer MayUse { get; internal init; } = null!;

    /// <summary>The links for subscribers, or those for everybody else (8.2.3.8.5).</summary>
    public IReadOnlyList<FloLink> Links => IsSubscribed ? Text.SubscribedUrls : Text.UnsubscribedUrls;

    internal bool IsSubscribed { get; init; }
}

/// <summary>A contact window that has not ended.</summary>
public sealed class FloDownload
{
    /// <summary>The network's record.</summary>
    public FloContactWindow Window { get; internal init; } = null!;

    /// <summary>Whether its files are being sent now.</summary>
    public bool IsOpen { get; internal init; }

    /// <summary>Every file that the window names, with its own type or else that of the bearer flow (8.2.4.7.2).</summary>
    public IReadOnlyList<FloFile> Files { get; internal init; } = [];

    /// <summary>Whether the device has a use for the files: through a channel of the service, or an event among them.</summary>
    public FloAnswer MayUse { get; internal init; } = null!;
}
