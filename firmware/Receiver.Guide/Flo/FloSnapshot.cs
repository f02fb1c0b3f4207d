namespace Receiver.Guide.Flo;

/// <summary>The records that are in effect at one time, the same for every device.</summary>
public sealed class FloSnapshot
{
    private readonly Dictionary<(FloProvider?, FloRetailer?, string), string> _schemes = [];

    internal FloSnapshot(
        DateTimeOffset time, FloMessage? common, FloMessage? services, FloMessage[] retailers, FloMessage[] blocks)
    {
        (Time, HasProviders, HasServices, Blocks) = (time, common != null, services != null, blocks);
        Aliases = [.. common?.Records.OfType<FloAlias>() ?? []];
        Providers = (common?.Records.OfType<FloProvider>() ?? []).ToDictionary(
            provider => provider.Id, provider => provider.WithAliases([.. MessageHistory.InEffect(provider.Aliases, time)]));
        Retailers = retailers.Select(message => new FloRetailer(message)).ToDictionary(retailer => retailer.Id);
        Services = (services?.Records.OfType<FloService>() ?? []).ToDictionary(service => service.Id);

        // What spans blocks stands in each (8.1). Should the copies differ, the block nearest to the time is the best kept.
        long seconds = time.ToUnixTimeSeconds();
        FloRecord[] scheduled =
        [
            .. blocks.Where(block => block.Distinguisher <= seconds).Reverse()
                .Concat(blocks.Where(block => block.Distinguisher > seconds))
                .SelectMany(block => block.Records).DistinctBy(record => record.Key),
        ];
        Titles = [.. scheduled.OfType<FloTitle>().OrderBy(title => (title.Start, title.ServiceId))];
        ContactWindows = [.. scheduled.OfType<FloContactWindow>().OrderBy(window => (window.Start, window.ServiceId))];

        AddSchemes(null, null, Aliases);
        foreach (FloProvider provider in Providers.Values)
        {
            AddSchemes(provider, null, provider.Aliases);
        }

        foreach (FloRetailer retailer in Retailers.Values)
        {
            AddSchemes(null, retailer, retailer.Aliases);
        }
    }

    /// <summary>The time for which it was made.</summary>
    public DateTimeOffset Time { get; }

    /// <summary>The aliases of the whole network.</summary>
    public IReadOnlyList<FloAlias> Aliases { get; }

    /// <summary>The billing providers, by id.</summary>
    public IReadOnlyDictionary<ushort, FloProvider> Providers { get; }

    /// <summary>The content retailers, by id.</summary>
    public IReadOnlyDictionary<ushort, FloRetailer> Retailers { get; }

    /// <summary>The services of the Service Definition message, by id.</summary>
    public IReadOnlyDictionary<ushort, FloService> Services { get; }

    /// <summary>Of all event blocks, each once, in the order of their start.</summary>
    public IReadOnlyList<FloTitle> Titles { get; }

    /// <summary>Of all event blocks, each once, in the order of their start.</summary>
    public IReadOnlyList<FloContactWindow> ContactWindows { get; }

    /// <summary>Whether a Marketplace Common message is held. Without one, a missing provider proves nothing.</summary>
    internal bool HasProviders { get; }

    internal bool HasServices { get; }

    internal IReadOnlyList<FloMessage> Blocks { get; }

    /// <summary>
    /// Turns the term reference ":alias:term" into its URI (4.1.1), by the retailer's table, else the provider's, else the
    /// network's. Any other reference, and one whose alias is in none of them, comes back as it is.
    /// </summary>
    public string Resolve(string termReference, FloRetailer? retailer = null, FloProvider? provider = null)
    {
        if (termReference.Split(':', 3) is not ["", string alias, string term])
        {
            return termReference;
        }

        // A scheme's address is a URI and never another alias, so there is no chain to follow and no cycle.
        string? scheme = SchemeOf(alias, retailer, provider);
        return scheme switch
        {
            null => termReference,
            [.., ':' or '#' or '/'] => scheme + term,
            _ => $"{scheme}{(scheme.StartsWith("urn:", StringComparison.OrdinalIgnoreCase) ? ':' : '#')}{term}",
        };
    }

    /// <summary>Applies the rules of a device.</summary>
    public FloView For(FloDevice device) => new(this, device);

    /// <summary>Where the records contradict each other or name what does not exist. Add all messages first.</summary>
    public IReadOnlyList<GuideWarning> Check() => new ConsistencyCheck(this).Run();

    internal string? SchemeOf(string alias, FloRetailer? retailer, FloProvider? provider) =>
        (retailer == null ? null : _schemes.GetValueOrDefault((null, retailer, alias)))
        ?? _schemes.GetValueOrDefault((provider, null, alias)) ?? _schemes.GetValueOrDefault((null, null, alias));

    private void AddSchemes(FloProvider? provider, FloRetailer? retailer, IEnumerable<FloAlias> aliases)
    {
        foreach (FloAlias alias in aliases)
        {
            _schemes[(provider, retailer, alias.Alias)] = alias.Href;
        }
    }
}
