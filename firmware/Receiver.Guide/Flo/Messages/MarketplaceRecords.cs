namespace Receiver.Guide.Flo;

/// <summary>The BCS record of a billing and customer service provider (6.1.2).</summary>
public sealed class FloProvider : FloRecord
{
    /// <summary>Unique in the network.</summary>
    public ushort Id { get; internal init; }

    /// <summary>As shown to users.</summary>
    public string? Name { get; internal init; }

    /// <summary>A term reference.</summary>
    public string? TermsOfUse { get; internal init; }

    /// <summary>How to reach its customer service, as URIs.</summary>
    public IReadOnlyList<string> CsrContacts { get; internal init; } = [];

    /// <summary>The retailers whose packages it sells.</summary>
    public IReadOnlyList<ushort> RetailerIds { get; internal init; } = [];

    /// <summary>Its own short names for classification schemes.</summary>
    public IReadOnlyList<FloAlias> Aliases { get; internal set; } = [];

    /// <summary>Where its entitlement messages come from.</summary>
    public IReadOnlyList<FloConditionalAccess> EmmSpecifications { get; internal init; } = [];

    internal override RecordKey Key => new(typeof(FloProvider), Id);

    internal FloProvider WithAliases(IReadOnlyList<FloAlias> aliases)
    {
        var copy = (FloProvider)MemberwiseClone();
        copy.Aliases = aliases;
        return copy;
    }
}

/// <summary>6.2.5. Users see it as part of <see cref="FloRetailer"/>.</summary>
internal sealed class BasicInfo : FloRecord
{
    public string? Name { get; init; }

    public string? Eula { get; init; }

    internal override RecordKey Key => new(typeof(BasicInfo), 0);
}

/// <summary>6.2.6.7. The method is a term reference, the currency a code of ISO 4217.</summary>
public sealed record FloPrice(string SubscriptionMethod, string Currency, decimal Amount);

/// <summary>6.2.6. Every id in it but the providers' belongs to its retailer.</summary>
public sealed class FloPackage : FloRecord
{
    /// <summary>The content retailer that defines it.</summary>
    public ushort RetailerId { get; internal init; }

    /// <summary>Unique within its retailer.</summary>
    public ushort Id { get; internal init; }

    /// <summary>Changes when the package is redefined, which its subscribers must be told.</summary>
    public ushort Version { get; internal init; }

    /// <summary>Its place in a list; the lightest comes first.</summary>
    public uint Weight { get; internal init; }

    /// <summary>The language to use where the user's is not offered.</summary>
    public string? DefaultLanguage { get; internal init; }

    /// <summary>Its names and descriptions, one record for each language.</summary>
    public IReadOnlyList<FloText> Texts { get; internal init; } = [];

    /// <summary>One for each way of subscribing and each currency.</summary>
    public IReadOnlyList<FloPrice> Prices { get; internal init; } = [];

    /// <summary>The tiers whose channels it opens.</summary>
    public IReadOnlyList<ushort> TierIds { get; internal init; } = [];

    /// <summary>The events that it opens.</summary>
    public IReadOnlyList<uint> EventIds { get; internal init; } = [];

    /// <summary>If there are any, it is an add-on, and one of them must be held.</summary>
    public IReadOnlyList<ushort> ParentIds { get; internal init; } = [];

    /// <summary>The packages that cannot be held with it.</summary>
    public IReadOnlyList<ushort> ExcludedPackageIds { get; internal init; } = [];

    /// <summary>It takes no new subscribers.</summary>
    public bool IsClosed { get; internal init; }

    /// <summary>Every device that may buy it holds it without asking.</summary>
    public bool IsAutoSubscribed { get; internal init; }

    /// <summary>If there are any, only these profiles may have it.</summary>
    public IReadOnlyList<ushort> IncludedDeviceProfiles { get; internal init; } = [];

    /// <summary>The profiles that may not have it.</summary>
    public IReadOnlyList<ushort> ExcludedDeviceProfiles { get; internal init; } = [];

    /// <summary>Null means everywhere.</summary>
    public FloAreas? AvailableAreas { get; internal init; }

    /// <summary>A term reference.</summary>
    public string? Eula { get; internal init; }

    /// <summary>Empty means every provider of the retailer.</summary>
    public IReadOnlyList<ushort> ProviderIds { get; internal init; } = [];

    /// <summary>What conditional access systems need in order to open it.</summary>
    public IReadOnlyList<FloConditionalAccess> CaSpecifications { get; internal init; } = [];

    /// <summary>A restriction could not be read. Leaving it out must not put the package on sale.</summary>
    internal bool IsIncomplete { get; init; }

    internal override RecordKey Key => new(typeof(FloPackage), Id);
}

/// <summary>6.2.7.</summary>
public sealed class FloTier : FloRecord
{
    /// <summary>Unique within its retailer.</summary>
    public ushort Id { get; internal init; }

    /// <summary>The channels that it opens.</summary>
    public IReadOnlyList<ushort> ChannelIds { get; internal init; } = [];

    /// <summary>The channels that it bars, whichever other tier opens them.</summary>
    public IReadOnlyList<ushort> ExcludedChannelIds { get; internal init; } = [];

    internal override RecordKey Key => new(typeof(FloTier), Id);
}

/// <summary>A retailer's view of a service (6.2.8).</summary>
public sealed class FloChannel : FloRecord
{
    /// <summary>The content retailer that defines it.</summary>
    public ushort RetailerId { get; internal init; }

    /// <summary>Unique within its retailer.</summary>
    public ushort Id { get; internal init; }

    /// <summary>The service that it shows.</summary>
    public ushort BaseServiceId { get; internal init; }

    /// <summary>Its place in a list; the lightest comes first.</summary>
    public uint Weight { get; internal init; }

    /// <summary>The language to use where the user's is not offered.</summary>
    public string? DefaultLanguage { get; internal init; }

    /// <summary>The user may hide it from the guide.</summary>
    public bool IsExcludable { get; internal init; }

    /// <summary>Its names and descriptions, one record for each language.</summary>
    public IReadOnlyList<FloText> Texts { get; internal init; } = [];

    /// <summary>Icons and other auxiliary data.</summary>
    public IReadOnlyList<FloResource> Resources { get; internal init; } = [];

    /// <summary>What conditional access systems need in order to open it.</summary>
    public IReadOnlyList<FloConditionalAccess> CaSpecifications { get; internal init; } = [];

    internal override RecordKey Key => new(typeof(FloChannel), Id);
}
