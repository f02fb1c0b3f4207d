namespace Receiver.Guide.Flo;

/// <summary>What is known of a device and its user. A rule that needs what is left out answers "unknown".</summary>
public sealed record FloDevice
{
    /// <summary>The local area that the device is in.</summary>
    public ushort? LoiId { get; init; }

    /// <summary>The wide area that the device is in.</summary>
    public ushort? WoiId { get; init; }

    /// <summary>The network's number for this kind of device.</summary>
    public ushort? Profile { get; init; }

    /// <summary>The memory that it can give to one service.</summary>
    public uint? StorageKB { get; init; }

    /// <summary>Its billing providers. Every device has one (3.3.5), so none means unknown.</summary>
    public IReadOnlyList<ushort> ProviderIds { get; init; } = [];

    /// <summary>The codes of ISO 4217 that it supports; none means all.</summary>
    public IReadOnlyList<string> Currencies { get; init; } = [];

    /// <summary>The user's preferred language, such as "de" or "de-CH".</summary>
    public string? Language { get; init; }

    /// <summary>What the user has subscribed to. Automatic subscriptions are added by the rules.</summary>
    public IReadOnlyList<FloSubscription> Subscriptions { get; init; } = [];

    /// <summary>The channels that the user wants out of the guide.</summary>
    public IReadOnlyList<(ushort RetailerId, ushort ChannelId)> HiddenChannels { get; init; } = [];

    /// <summary>The presentations that it has stored, oldest first. If null, it has caught every contact window so far.</summary>
    public IReadOnlyList<uint>? DownloadedPresentationIds { get; init; }
}

/// <summary>A package that the user holds, and the version of it that the user agreed to (6.2.6.4).</summary>
public sealed record FloSubscription(ushort RetailerId, ushort PackageId, ushort? Version = null);
