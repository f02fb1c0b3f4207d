namespace Receiver.Hal.Linux.Internet;

/// <summary>The limits within which an <see cref="InternetTuner"/> follows a URL link.</summary>
public sealed record InternetOptions
{
    /// <summary>Whether a link may lead to a loopback, link-local or private address. For a bench; never for a car.</summary>
    public bool AllowLocalAddresses { get; init; }

    /// <summary>A longer response is cut here, and asked for again.</summary>
    public int LongestResponseBytes { get; init; } = 4 << 20;

    /// <summary>
    /// The time for one whole response, redirects included. An endless stream is cut here, and asked for again.
    /// </summary>
    public TimeSpan LongestResponseTime { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>The least time from the start of one request to the start of the next.</summary>
    public TimeSpan RequestInterval { get; init; } = TimeSpan.FromSeconds(10);
}
