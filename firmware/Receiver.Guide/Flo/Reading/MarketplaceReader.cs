using System.Globalization;

namespace Receiver.Guide.Flo;

/// <summary>Reads the two messages of clause 6.</summary>
internal static class MarketplaceReader
{
    public static FloRecord[] Common(FloNode root) =>
        [.. root.Aliases("classification_scheme_table"), .. root.Records("bcs_record", Provider)];

    public static FloRecord[] Retailer(FloNode root, ushort retailerId) =>
    [
        .. root.Aliases("cr_classification_scheme_table"),
        .. root.Records("basic_info", Basics),
        .. root.Records("package_record", node => Package(node, retailerId)),
        .. root.Records("tier_record", Tier),
        .. root.Records("channel_record", node => Channel(node, retailerId)),
    ];

    private static FloProvider? Provider(FloNode node) => node.Required<ushort>("bcs_provider_id") is not { } id ? null : new()
    {
        Id = id,
        Name = node.String("bcs_provider_name"),
        TermsOfUse = node.String("terms_of_use"),
        CsrContacts = node.Strings("csr_contact"),
        RetailerIds = node.Numbers<ushort>("content_retailer_reference"),
        Aliases = node.Aliases("bcs_classification_scheme_table"),
        EmmSpecifications = node.ConditionalAccess("emm_specification"),
    };

    private static BasicInfo Basics(FloNode node) => new()
    {
        Name = node.Has("the retailer goes by its id", "name") ? node.String("name") : null,
        Eula = node.String("eula"),
    };

    private static FloPackage? Package(FloNode node, ushort retailerId)
    {
        if (node.Required<ushort>("package_id") is not { } id)
        {
            return null;
        }

        // The restrictions come first, so that only their damage counts.
        FloNode? traits = node.Child("package_characteristics");
        ushort[] parents = traits?.Numbers<ushort>("parent_reference") ?? [];
        ushort[] excluded = traits?.Numbers<ushort>("excluded_package") ?? [];
        ushort[] includedProfiles = node.Numbers<ushort>("included_device_profile");
        ushort[] excludedProfiles = node.Numbers<ushort>("excluded_device_profile");
        ushort[] providers = node.Numbers<ushort>("bcs_provider_id");
        bool incomplete = node.IsDamaged || traits?.IsDamaged == true;
        if (includedProfiles.Length > 0 && excludedProfiles.Length > 0)
        {
            node.Warn("has both included and excluded device profiles; both are applied");
        }

        return new()
        {
            RetailerId = retailerId,
            Id = id,
            Version = node.Has("taken as 0", "version") ? node.Number<ushort>("version") ?? 0 : (ushort)0,
            Weight = Weight(node),
            DefaultLanguage = node.String("default_language"),
            Texts = node.Texts("package_language_specific_data"),
            Prices = node.Each("price_method", Price),
            TierIds = node.Numbers<ushort>("tier_reference"),
            EventIds = node.Numbers<uint>("event_reference"),
            ParentIds = parents,
            ExcludedPackageIds = excluded,
            IsClosed = HasMark(traits, "closed"),
            IsAutoSubscribed = HasMark(traits, "auto_subscribe"),
            IncludedDeviceProfiles = includedProfiles,
            ExcludedDeviceProfiles = excludedProfiles,
            AvailableAreas = node.AvailableAreas(),
            Eula = node.Child("eula")?.Text,
            ProviderIds = providers,
            CaSpecifications = node.ConditionalAccess(),
            IsIncomplete = incomplete,
        };
    }

    private static bool HasMark(FloNode? traits, string name) =>
        traits?.IsMarked(name, traits.Child(name)?.Element.Value) == true;

    private static uint Weight(FloNode node) =>
        (node.Has("it is listed last", "weight") ? node.Number<uint>("weight") : null) ?? uint.MaxValue;

    private static FloPrice? Price(FloNode node)
    {
        if (!node.Has(PartReader.LeftOut, "subscription_method", "currency", "amount"))
        {
            return null;
        }

        // The schema says float, but money is read as decimal, so that 4.99 stays 4.99.
        string text = node.String("amount")!;
        if (!decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal amount) || amount < 0)
        {
            node.Warn($"has the amount {FloNode.Quote(text)}, which is not a price such as 4.99; {PartReader.LeftOut}");
            return null;
        }

        string currency = node.String("currency")!.ToUpperInvariant();
        if (currency.Length != 3 || !currency.All(char.IsAsciiLetter))
        {
            node.Warn($"has the currency {FloNode.Quote(currency)}, which is not a code of ISO 4217 such as EUR");
        }

        return new(node.String("subscription_method")!, currency, amount);
    }

    private static FloTier? Tier(FloNode node) => node.Required<ushort>("tier_id") is not { } id ? null : new()
    {
        Id = id,
        ChannelIds = node.Numbers<ushort>("channel_reference"),
        ExcludedChannelIds = node.Numbers<ushort>("excluded_channel_reference"),
    };

    private static FloChannel? Channel(FloNode node, ushort retailerId) =>
        (node.Required<ushort>("channel_id"), node.Required<ushort>("base_service")) is not ({ } id, { } service) ? null : new()
        {
            RetailerId = retailerId,
            Id = id,
            BaseServiceId = service,
            Weight = Weight(node),
            DefaultLanguage = node.String("default_language"),
            IsExcludable = node.IsMarked("excludability", (string?)node.Element.Attribute("excludability")),
            Texts = node.Texts("channel_language_specific_data"),
            Resources = node.Resources(),
            CaSpecifications = node.ConditionalAccess(),
        };
}
