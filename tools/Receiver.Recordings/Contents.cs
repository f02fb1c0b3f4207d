namespace Receiver.Recordings;

/// <summary>What a reader has found.</summary>
/// <param name="Description">What the input is and holds, such as "ETI, ensemble 9200: SPI and Journaline".</param>
/// <param name="Absence">Ends that sentence if no TPEG frame was found.</param>
internal sealed record Contents(string Description, string Absence = "no TPEG")
{
    public const string Tpeg = "tpeg";

    /// <summary>The description of TPEG without any wrapping.</summary>
    public const string BareStream = "a TPEG stream";

    /// <summary>The absence for a format that is only named, and may well hold TPEG.</summary>
    public const string NotRead = "so no TPEG was read";

    /// <summary>The JSON name of the format inside all containers, such as "eti"; null if it is none that is read.</summary>
    public string? Format { get; init; }

    /// <summary>Bytes that were passed over before a format was found.</summary>
    public long SkippedBytes { get; init; }

    /// <summary>The same, seen from outside a container, as in "gzip of ETI".</summary>
    public Contents Inside(string container) => this with { Description = $"{container} of {Description}" };
}
