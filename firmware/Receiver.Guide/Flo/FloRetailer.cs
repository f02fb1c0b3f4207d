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

    public ushort Id => (ushort)Message.Distinguisher;

    /// <summary>The version of its message.</summary>
    public ushort Version => Message.Version;

    public string? Name { get; }

    /// <summary>A term reference.</summary>
    public string? Eula { get; }

    public string? DefaultLanguage => Message.DefaultLanguage;

    public IReadOnlyList<FloAlias> Aliases { get; }

    public IReadOnlyDictionary<ushort, FloPackage> Packages { get; }

    public IReadOnlyDictionary<ushort, FloTier> Tiers { get; }

    public IReadOnlyDictionary<ushort, FloChannel> Channels { get; }

    internal FloMessage Message { get; }

    internal ILookup<ushort, FloPackage> AddOnsByParent() => Packages.Values
        .SelectMany(package => package.ParentIds, (package, id) => (package, id)).ToLookup(pair => pair.id, pair => pair.package);

    internal IEnumerable<FloTier> TiersOf(FloPackage package) =>
        package.TierIds.Select(Tiers.GetValueOrDefault).OfType<FloTier>();
}
