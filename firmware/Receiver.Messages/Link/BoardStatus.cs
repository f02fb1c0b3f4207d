using Receiver.Core.Tuning;

namespace Receiver.Messages.Link;

/// <summary>What the board does about a followed service.</summary>
public enum ReceptionState
{
    /// <summary>It has no source of the service, and looks for one.</summary>
    Searching,

    /// <summary>The service is being delivered.</summary>
    Following,

    /// <summary>It lists what is on air.</summary>
    Scanning,

    /// <summary>It has been told to stop.</summary>
    Stopped,
}

/// <summary>How much of a service is encrypted.</summary>
public enum EncryptedShare
{
    /// <summary>Nothing.</summary>
    None,

    /// <summary>Some of its components.</summary>
    Part,

    /// <summary>All of its content.</summary>
    All,
}

/// <summary>The board's answer to <c>hello</c>.</summary>
public sealed class BoardInfo
{
    internal BoardInfo(
        int protocol, string version, string name, bool hasStore, int tuners, int mostServices, IReadOnlyList<Bearer> bearers) =>
        (Protocol, Version, Name, HasStore, Tuners, MostServices, Bearers) =
        (protocol, version, name, hasStore, tuners, mostServices, bearers);

    /// <summary>The version of the protocol.</summary>
    public int Protocol { get; }

    /// <summary>The release of the firmware.</summary>
    public string Version { get; }

    /// <summary>What the board calls itself.</summary>
    public string Name { get; }

    /// <summary>Whether it keeps messages. If not, a new client gets them as they are next broadcast.</summary>
    public bool HasStore { get; }

    /// <summary>How many tuners it has.</summary>
    public int Tuners { get; }

    /// <summary>How many services it can follow at once.</summary>
    public int MostServices { get; }

    /// <summary>What its tuners can receive.</summary>
    public IReadOnlyList<Bearer> Bearers { get; }
}

/// <summary>The state of one followed service.</summary>
public sealed class ServiceStatus
{
    internal ServiceStatus()
    {
    }

    /// <summary>Whether it is being delivered.</summary>
    public ReceptionState State { get; internal init; }

    /// <summary>The service that carries it now, or else the one that is looked for; null until one is chosen.</summary>
    public int? Sid { get; internal init; }

    /// <summary>As broadcast, while it is being delivered. It is text from the air.</summary>
    public string? Name { get; internal init; }

    /// <summary>How it arrives; <see cref="Bearer.None"/> while it does not.</summary>
    public Bearer Bearer { get; internal init; }

    /// <summary>The channel on which it arrives.</summary>
    public int? FrequencyKHz { get; internal init; }

    /// <summary>The signal, in dB above the bearer's threshold.</summary>
    public int? MarginDb { get; internal init; }

    /// <summary>How much of it is encrypted.</summary>
    public EncryptedShare Encrypted { get; internal init; }

    /// <summary>What is missing, in English, such as "a signal".</summary>
    public string? WaitingFor { get; internal init; }
}

/// <summary>What a heartbeat says.</summary>
public sealed class BoardStatus
{
    internal BoardStatus(IReadOnlyList<ServiceStatus> services, bool isScanning, TimeSpan? dataAge, DateTimeOffset? time) =>
        (Services, IsScanning, DataAge, Time) = (services, isScanning, dataAge, time);

    /// <summary>The followed services, the most wanted first. There is always one, which a scan may have yet to choose.</summary>
    public IReadOnlyList<ServiceStatus> Services { get; }

    /// <summary>Whether a tuner lists what is on air.</summary>
    public bool IsScanning { get; }

    /// <summary>How long ago messages were last received; null if none have been since the board started.</summary>
    public TimeSpan? DataAge { get; }

    /// <summary>The board's clock, if it knows the time.</summary>
    public DateTimeOffset? Time { get; }
}
