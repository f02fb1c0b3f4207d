namespace Receiver.Guide.Flo;

/// <summary>Through which billing provider a device gets the packages of one retailer (6.1.2.6, 6.2.6.14).</summary>
internal sealed class Billing
{
    private readonly FloSnapshot _snapshot;
    private readonly FloDevice _device;
    private readonly FloRetailer _retailer;
    private readonly string _label;
    private readonly Dictionary<int, string?[]> _agreements = [];
    private readonly Dictionary<ushort, FloProvider> _carriers;

    /// <param name="snapshot">The records in effect.</param>
    /// <param name="device">Whose providers count.</param>
    /// <param name="retailer">Whose packages are asked about.</param>
    /// <param name="carriers">The providers that name the retailer.</param>
    public Billing(FloSnapshot snapshot, FloDevice device, FloRetailer retailer, IEnumerable<FloProvider> carriers)
    {
        (_snapshot, _device, _retailer) = (snapshot, device, retailer);
        _label = Wording.Label(retailer.Name, "retailer", $"{retailer.Id}");
        _carriers = carriers.ToDictionary(provider => provider.Id);
    }

    /// <summary>The provider that would bill the package, if that is clear.</summary>
    public FloProvider? ProviderOf(FloPackage package) => _device.ProviderIds.Count == 0
        ? _snapshot.Providers.Count == 1 ? Sellers(package).FirstOrDefault() : null
        : _device.ProviderIds.Where(id => package.ProviderIds.Count == 0 || package.ProviderIds.Contains(id))
            .Select(_carriers.GetValueOrDefault).FirstOrDefault(provider => provider != null);

    /// <summary>The provider's terms of use (6.1.2.4) and the retailer's EULA (6.2.5.2), which all its packages share.</summary>
    public string?[] AgreementsWith(FloProvider? provider) => _agreements.GetValueOrDefault(provider?.Id ?? -1)
        ?? (_agreements[provider?.Id ?? -1] =
        [
            provider?.TermsOfUse is { } terms ? _snapshot.Resolve(terms, null, provider) : null,
            _retailer.Eula is { } eula ? _snapshot.Resolve(eula, _retailer, provider) : null,
        ]);

    public FloReason Judge(FloPackage package)
    {
        if (ProviderOf(package) is { } provider)
        {
            return FloReason.Yes(FloRule.Provider, $"it is sold through {Label(provider.Id)}");
        }

        bool isGiven = _device.ProviderIds.Count > 0;
        if (!_snapshot.HasProviders)
        {
            return isGiven && package.ProviderIds.Count > 0 && !package.ProviderIds.Any(_device.ProviderIds.Contains)
                ? FloReason.No(
                    FloRule.Provider, $"it is sold only through {Wording.List(package.ProviderIds.Select(Label), "or")}")
                : FloReason.Unknown(FloRule.Provider, $"no Marketplace Common message says which providers carry {_label}");
        }

        int count = package.ProviderIds.Count == 0 ? _carriers.Count : Sellers(package).Count();
        string only = $"it is sold only through {Wording.List(Sellers(package).Select(seller => Label(seller.Id)), "or")}";
        return count == 0 ? FloReason.No(FloRule.Provider, $"no billing provider sells it for {_label}")
            : isGiven && _device.ProviderIds.Any(_carriers.ContainsKey) ? FloReason.No(FloRule.Provider, only)
            : isGiven ? FloReason.No(
                FloRule.Provider, $"{_label} is not carried by {Wording.List(_device.ProviderIds.Select(Label), "or")}")
            : count == _snapshot.Providers.Count ? FloReason.Yes(FloRule.Provider, "every billing provider sells it")
            : FloReason.Unknown(FloRule.Provider, $"{only}, and the provider is not given");
    }

    private IEnumerable<FloProvider> Sellers(FloPackage package) => package.ProviderIds.Count == 0
        ? _carriers.Values
        : package.ProviderIds.Select(_carriers.GetValueOrDefault).OfType<FloProvider>();

    private string Label(ushort id) => Wording.Label(_snapshot.Providers.GetValueOrDefault(id)?.Name, "provider", $"{id}");
}
