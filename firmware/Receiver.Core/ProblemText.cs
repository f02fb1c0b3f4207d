namespace Receiver.Core;

/// <summary>Words for each <see cref="Problem"/>.</summary>
public static class ProblemText
{
    /// <summary>A short phrase in lower case.</summary>
    public static string Of(Problem problem) => problem switch
    {
        Problem.DirectoryCrc => "stream directory fails its CRC",
        Problem.ComponentHeaderCrc => "component header fails its CRC",
        Problem.ComponentDataCrc => "component data fails its CRC",
        Problem.FrameCutOff => "frame is cut off",
        Problem.FrameTooLong => "frame is longer than the limit",
        Problem.CompressionDamaged => "compressed frame is damaged",
        Problem.InflatedTooLong => "frame inflates to more than the limit",
        Problem.EncryptedService => "service is encrypted",
        Problem.EncryptedComponent => "component is encrypted",
        Problem.MalformedTable => "malformed SNI table refused",
        Problem.TableTooLong => "no room to keep SNI table",
        Problem.VersionMismatch => "SNI table has another version than GST1; used anyway",
        Problem.TooManyComponents => "too many components",
        Problem.TooManyCandidates => "too many links",
        Problem.TooManyStations => "too many stations",
        Problem.UrlTooLong => "URL is longer than the limit",
        Problem.HeldTooLong => "no room to hold component until its GST1",
        _ => "too many services; this one's tables were dropped",
    };

    /// <summary>What the problem's detail is, or null if it has none.</summary>
    public static string? DetailName(Problem problem) => problem switch
    {
        Problem.ComponentDataCrc or Problem.EncryptedComponent or Problem.TooManyComponents or Problem.HeldTooLong
            => "scid",
        Problem.FrameTooLong => "length",
        Problem.InflatedTooLong or Problem.TooManyCandidates or Problem.TooManyStations or Problem.UrlTooLong => "limit",
        Problem.CompressionDamaged or Problem.EncryptedService => "encryptionIndicator",
        Problem.MalformedTable or Problem.TableTooLong or Problem.VersionMismatch => "id",
        _ => null,
    };
}
