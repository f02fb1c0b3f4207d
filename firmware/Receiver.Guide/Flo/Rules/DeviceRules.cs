namespace Receiver.Guide.Flo;

/// <summary>The rules that compare one record with the device. Each gives null if the record sets no limit.</summary>
internal static class DeviceRules
{
    /// <summary>9.1.</summary>
    public static FloReason? Area(this FloDevice device, FloAreas? areas, string subject) => areas == null ? null
        : device.Locate(areas, out string where) switch
        {
            FloOutcome.Yes => FloReason.Yes(FloRule.Area, $"{subject} is available in {where}"),
            FloOutcome.No when areas.LoiIds.Count + areas.WoiIds.Count == 0 =>
                FloReason.No(FloRule.Area, $"{subject} is available in no area"),
            FloOutcome.No => FloReason.No(FloRule.Area, $"{subject} is available only in {Describe(areas)}"),
            _ => FloReason.Unknown(FloRule.Area, $"{subject} is available only in {Describe(areas)}, and {where}"),
        };

    /// <summary>9.2.</summary>
    public static FloReason? Blackout(this FloDevice device, FloAreas? areas) => areas == null ? null
        : device.Locate(areas, out string where) switch
        {
            FloOutcome.Yes => FloReason.No(FloRule.Blackout, $"blacked out in {where}"),
            FloOutcome.No => null,
            _ => FloReason.Unknown(FloRule.Blackout, $"blacked out in {Describe(areas)}, and {where}"),
        };

    /// <summary>6.2.6.11.</summary>
    public static FloReason? Profile(this FloDevice device, FloPackage package, string subject)
    {
        (IReadOnlyList<ushort> only, IReadOnlyList<ushort> never) =
            (package.IncludedDeviceProfiles, package.ExcludedDeviceProfiles);
        string limit = only.Count > 0
            ? $"{subject} is only for device profile {Wording.List(only, "or")}"
            : $"{subject} is not for device profile {Wording.List(never, "or")}";
        return only.Count + never.Count == 0 ? null
            : device.Profile is not { } profile
                ? FloReason.Unknown(FloRule.DeviceProfile, $"{limit}, and the profile is not given")
            : never.Contains(profile) ? FloReason.No(FloRule.DeviceProfile, $"{subject} is not for device profile {profile}")
            : only.Count > 0 && !only.Contains(profile) ? FloReason.No(FloRule.DeviceProfile, limit)
            : FloReason.Yes(FloRule.DeviceProfile, $"{subject} suits device profile {profile}");
    }

    /// <summary>7.1.9.</summary>
    public static FloReason? Storage(this FloDevice device, FloService? service, string subject) =>
        service?.StorageRequirementKB is not (> 0 and uint needed) ? null
        : device.StorageKB is not { } has
            ? FloReason.Unknown(FloRule.Storage, $"{subject} needs {needed} KB of storage, and the device's is not given")
            : new(FloRule.Storage, has >= needed ? FloOutcome.Yes : FloOutcome.No,
                $"{subject} needs {needed} KB of storage, and the device has {has} KB");

    /// <summary>4.1.4.5.</summary>
    public static IEnumerable<FloPrice> Prices(this FloDevice device, FloPackage package) => package.Prices
        .Where(price =>
            device.Currencies.Count == 0 || device.Currencies.Contains(price.Currency, StringComparer.OrdinalIgnoreCase));

    public static FloReason? Currency(this FloDevice device, FloPackage package) =>
        package.Prices.Count == 0 || device.Prices(package).Any() ? null : FloReason.No(
            FloRule.Currency,
            $"it is priced only in {Wording.List(package.Prices.Select(price => price.Currency).Distinct(), "and")}");

    /// <summary>Whether the device is in one of the areas; then which one, or else what is missing to tell.</summary>
    private static FloOutcome Locate(this FloDevice device, FloAreas areas, out string where)
    {
        (FloOutcome inside, where) = device switch
        {
            { LoiId: { } local } when areas.LoiIds.Contains(local) => (FloOutcome.Yes, $"local area {local}"),
            { WoiId: { } wide } when areas.WoiIds.Contains(wide) => (FloOutcome.Yes, $"wide area {wide}"),
            { LoiId: null } when areas.LoiIds.Count > 0 => (FloOutcome.Unknown, "the local area is not given"),
            { WoiId: null } when areas.WoiIds.Count > 0 => (FloOutcome.Unknown, "the wide area is not given"),
            _ when areas.IsIncomplete => (FloOutcome.Unknown, "the list of areas could not be read whole"),
            _ => (FloOutcome.No, ""),
        };
        return inside;
    }

    private static string Describe(FloAreas areas) => areas.LoiIds.Count + areas.WoiIds.Count == 0 ? "some areas"
        : Wording.List(areas.LoiIds.Select(id => $"local area {id}").Concat(areas.WoiIds.Select(id => $"wide area {id}")), "and");
}
