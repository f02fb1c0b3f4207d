using System.Text.Json;
using Receiver.Core;
using Receiver.Maps.Routes;
using Receiver.Messages;
using Receiver.Messages.Content;

namespace Receiver.Cli.Output;

/// <summary>What a <see cref="Printer"/> shows. Filters choose among lines; the store always gets everything.</summary>
internal sealed record PrintOptions
{
    /// <summary>Unchanged repeats too.</summary>
    public bool All { get; init; }

    /// <summary>In text, every attribute of each message.</summary>
    public bool Details { get; init; }

    /// <summary>Nothing but the messages that are in the store at the end.</summary>
    public bool StoreOnly { get; init; }

    /// <summary>The clock for a recording, in seconds since 1970; 0 if nothing is to expire.</summary>
    public uint UtcSeconds { get; init; }

    public StoreLimits Limits { get; init; } = new();

    public string? LogoFolder { get; init; }

    /// <summary>Empty for all.</summary>
    public int[] Sids { get; init; } = [];

    public int[] ApplicationIds { get; init; } = [];

    public (Position Centre, double RadiusMetres)? Near { get; init; }

    /// <summary>With one, only the messages that <see cref="Place"/> finds on it are shown.</summary>
    public Route? Route { get; init; }

    /// <summary>The zone that the user chose for readable times, if any.</summary>
    public TimeZoneInfo? ChosenZone { get; init; }

    public TimeZoneInfo Zone => ChosenZone ?? TimeZoneInfo.Local;

    /// <summary>Is given each decoded message first, and may add coordinates and names to its location.</summary>
    public Action<MessageContent>? Place { get; init; }

    /// <summary>Adds what <see cref="Place"/> found to a message's JSON line.</summary>
    public Action<Utf8JsonWriter, MessageContent>? WritePlace { get; init; }

    public bool ShowsService(int sid) => Sids.Length == 0 || sid == StreamListener.NoSid || Sids.Contains(sid);

    public bool Shows(int sid, int applicationId) =>
        ShowsService(sid)
        && (ApplicationIds.Length == 0 || ApplicationIds.Contains(Applications.WithoutTestFlag(applicationId)));
}
