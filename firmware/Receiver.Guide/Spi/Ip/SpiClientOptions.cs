using System.Net;

namespace Receiver.Guide.Spi;

/// <summary>How a <see cref="SpiClient"/> reaches the internet.</summary>
public sealed class SpiClientOptions
{
    internal const int MostDays = 14;

    /// <summary>Asked for every name, web hosts included. If there is none, the system's are.</summary>
    public IReadOnlyList<IPEndPoint> NameServers { get; init; } = [];

    /// <summary>Whether a guide may lead to local and private addresses.</summary>
    public bool AllowLocalAddresses { get; init; }

    /// <summary>Asked for with Accept-Language.</summary>
    public string? Language { get; init; }

    /// <summary>The identifier that each provider has issued, by its authoritative domain (10.5.5).</summary>
    public IReadOnlyDictionary<string, string> ClientIdentifiers { get; init; } = new Dictionary<string, string>();

    /// <summary>How many days of schedules to fetch, from the time that is asked for: 1 to 14.</summary>
    public int Days
    {
        get;
        init => field = value is >= 1 and <= MostDays ? value : throw new ArgumentOutOfRangeException(nameof(value));
    } = 1;

    /// <summary>For one document with all its redirects, and for one look-up.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(30);

    internal TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Takes the place of the address rule.</summary>
    internal Func<IPEndPoint, bool>? MayConnect { get; init; }

    internal System.Net.Security.SslClientAuthenticationOptions Tls { get; init; } = new();
}
