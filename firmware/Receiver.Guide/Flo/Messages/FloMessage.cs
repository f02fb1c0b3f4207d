namespace Receiver.Guide.Flo;

/// <summary>The four messages of ARIB STD-B51 5.1.</summary>
public enum FloMessageKind
{
    /// <summary>The billing providers, and the network's aliases.</summary>
    MarketplaceCommon,

    /// <summary>One retailer's packages, tiers and channels.</summary>
    MarketplaceContentRetailer,

    /// <summary>The services and their flows.</summary>
    ServiceDefinition,

    /// <summary>The titles and contact windows of one span of time.</summary>
    EventBlock,
}

/// <summary>
/// One version of one message, as read. <paramref name="Distinguisher"/> is the retailer's id, the block's start time, or 0 for
/// the other two (5.3.1). <paramref name="Digest"/> tells a copy from another message that claims the same version.
/// </summary>
internal sealed record FloMessage(
    FloMessageKind Kind, uint Distinguisher, ushort Version, string? DefaultLanguage, IReadOnlyList<FloRecord> Records,
    string Source, int Digest);

/// <summary>What makes two records values of the same element. Only records of one type and one message are compared.</summary>
internal readonly record struct RecordKey(Type Type, long Id, long Time = 0, long Part = 0, string? Name = null);

/// <summary>An atomic element (5.3): the unit that a new version replaces, at once or at its validity time.</summary>
public abstract class FloRecord
{
    private protected FloRecord()
    {
    }

    /// <summary>When this value takes effect; without one, on receipt (5.3.3).</summary>
    public DateTimeOffset? ValidityTime { get; internal set; }

    internal DateTimeOffset InEffectFrom => ValidityTime ?? DateTimeOffset.MinValue;

    internal string Source { get; set; } = "";

    internal int Line { get; set; }

    internal abstract RecordKey Key { get; }
}
