namespace Receiver.Guide.Flo;

/// <summary>The BCS record of a billing and customer service provider (6.1.2).</summary>
public sealed class FloProvider : FloRecord
{
    public ushort Id { get; internal init; }

    public string? Name { get; internal init; }

    /// <summary>A term reference.</summary>
    public string? TermsOfUse { get; internal init; }

    public IReadOnlyList<string> CsrContacts { get; internal init; } = [];

    public IReadOnlyList<ushort> RetailerIds { get; internal init; } = [];

    public IReadOnlyList<FloAlias> Aliases { get; internal set; } = [];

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
    public ushort RetailerId { get; internal init; }

    public ushort Id { get; internal init; }

    public ushort Version { get; internal init; }

    public uint Weight { get; internal init; }

    public string? DefaultLanguage { get; internal init; }

    public IReadOnlyList<FloText> Texts { get; internal init; } = [];

    public IReadOnlyList<FloPrice> Prices { get; internal init; } = [];

    public IReadOnlyList<ushort> TierIds { get; internal init; } = [];

    public IReadOnlyList<uint> EventIds { get; internal init; } = [];

    public IReadOnlyList<ushort> ParentIds { get; internal init; } = [];

    public IReadOnlyList<ushort> ExcludedPackageIds { get; internal init; } = [];

    public bool IsClosed { get; internal init; }

    public bool IsAutoSubscribed { get; internal init; }

    public IReadOnlyList<ushort> IncludedDeviceProfiles { get; internal init; } = [];

    public IReadOnlyList<ushort> ExcludedDeviceProfiles { get; internal init; } = [];

    /// <summary>Null means everywhere.</summary>
    public FloAreas? AvailableAreas { get; internal init; }

    /// <summary>A term reference.</summary>
    public string? Eula { get; internal init; }

    /// <summary>Empty means every provider of the retailer.</summary>
    public IReadOnlyList<ushort> ProviderIds { get; internal init; } = [];

    public IReadOnlyList<FloConditionalAccess> CaSpecifications { get; internal init; } = [];

    /// <summary>A restriction could not be read. Leaving it out must not put the package on sale.</summary>
    internal bool IsIncomplete { get; init; }

    internal override RecordKey Key => new(typeof(FloPackage), Id);
}

/// <summary>6.2.7.</summary>
public sealed class FloTier : FloRecord
{
    public ushort Id { get; internal init; }

    public IReadOnlyList<ushort> ChannelIds { get; internal init; } = [];

    public IReadOnlyList<ushort> ExcludedChannelIds { get; internal init; } = [];

    internal override RecordKey Key => new(typeof(FloTier), Id);
}

/// <summary>A retailer's view of a service (6.2.8).</summary>
public sealed class FloChannel : FloRecord
{
    public ushort RetailerId { get; internal init; }

    public ushort Id { get; internal init; }

    public ushort BaseServiceId { get; internal init; }

    public uint Weight { get; internal init; }

    public string? DefaultLanguage { get; internal init; }

    /// <summary>The user may hide it from the guide.</summary>
    public bool IsExcludable { get; internal init; }

    public IReadOnlyList<FloText> Texts { get; internal init; } = [];

    public IReadOnlyList<FloResource> Resources { get; internal init; } = [];

    public IReadOnlyList<FloConditionalAccess> CaSpecifications { get; internal init; } = [];

    internal override RecordKey Key => new(typeof(FloChannel), Id);
}
