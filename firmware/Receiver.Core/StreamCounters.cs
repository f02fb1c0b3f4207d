namespace Receiver.Core;

/// <summary>Totals since start-up.</summary>
public sealed class StreamCounters
{
    /// <summary>Stream directories and service frames.</summary>
    public long Frames { get; internal set; }

    /// <summary>Components that passed both their CRCs.</summary>
    public long Components { get; internal set; }

    /// <summary>Failed directory, component header, data and zlib checksums.</summary>
    public long CrcErrors { get; internal set; }

    /// <summary>Bytes outside any frame, without padding.</summary>
    public long SkippedBytes { get; internal set; }

    /// <summary>Encrypted frames and components.</summary>
    public long Encrypted { get; internal set; }

    /// <summary>Components, tables, services, links and whatever else was beyond the <see cref="Limits"/>.</summary>
    public long OverLimit { get; internal set; }

    /// <summary>SNI components refused as malformed.</summary>
    public long RefusedTables { get; internal set; }

    internal void Count(Problem problem)
    {
        switch (problem)
        {
            case Problem.DirectoryCrc or Problem.ComponentHeaderCrc or Problem.ComponentDataCrc or Problem.CompressionDamaged:
                CrcErrors++;
                break;
            case Problem.EncryptedService or Problem.EncryptedComponent:
                Encrypted++;
                break;
            case Problem.FrameTooLong or Problem.InflatedTooLong or Problem.TableTooLong or Problem.TooManyServices
                or Problem.TooManyComponents or Problem.TooManyCandidates or Problem.TooManyStations or Problem.UrlTooLong
                or Problem.HeldTooLong:
                OverLimit++;
                break;
            case Problem.MalformedTable:
                RefusedTables++;
                break;
        }
    }
}
