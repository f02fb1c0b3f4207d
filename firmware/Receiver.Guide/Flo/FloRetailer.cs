namespace Receiver.Guide.Flo;

/// <summary>What one content retailer offers at a time (6.2).</summary>
public sealed class FloRetailer
{
    internal FloRetailer(FloMessage message)
    {
        Message = message;
        BasicInfo? basics = message.Records.OfType<BasicInfo>().FirstOrDefault();
        (Name, Eula) = (basics?.Name, basics?.Eula);
        Aliases = [.. message.Records.OfType<FloAlias>()];
        Packages = message.Records.OfType<FloPackage>().ToDictionary(package => package.Id);
        Tiers = message.Records.OfType<FloTier>().ToDictionary(tier => tier.Id);
        Channels = message.Records.OfType<FloChannel>().ToDictionary(channel => channel.Id);
    }

    /// <summary>Unique in the network.</summary>
    public ushort Id => (ushort)Message.Distinguisher;

    /// <summary>The version of its message.</summary>
    public ushort Version => Message.Version;

    /// <summary>As shown to users.</summary>
    public string? Name { get; }

    /// <summary>A term reference.</summary>
    public string? Eula { get; }

    /// <summary>The language to use where the user's is not offered.</summary>
    public string? DefaultLanguage => Message.DefaultLanguage;

    /// <summary>Its own short names for classification schemes.</summary>
    public IReadOnlyList<FloAlias> Aliases { get; }

    /// <summary>What it sells, by id.</summary>
    public IReadOnlyDictionary<ushort, FloPackage> Packages { get; }

    /// <summary>The sets of channels that its packages open, by id.</summary>
    public IReadOnlyDictionary<ushort, FloTier> Tiers { get; }

    /// <summary>Its views of services, by id.</summary>
    public IReadOnlyDictionary<ushort, FloChannel> Channels { get; }

    internal FloMessage Message { get; }

    internal ILookup<ushort, FloPackage> AddOnsByParent() => Packages.Values
        .SelectMany(package => package.ParentIds, (package, id) => (package, id)).ToLookup(pair => pair.id, pair => pair.package);

    internal IEnumerable<FloTier> TiersOf(FloPackage package) =>
        package.TierIds.Select(Tiers.GetValueOrDefault).OfType<FloTier>();
}
