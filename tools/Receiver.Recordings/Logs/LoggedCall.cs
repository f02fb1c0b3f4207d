using System.Text;
using Receiver.Core;
using Receiver.Core.Following;
using Receiver.Core.Logging;
using Receiver.Core.Tuning;

namespace Receiver.Recordings.Logs;

/// <summary>One call to the receiver, with all that it read and did meanwhile.</summary>
/// <param name="ClockMs">The board's clock at this poll, or for a command at the poll before.</param>
/// <param name="Time">The same moment, counted from the first poll in the log.</param>
/// <param name="Command">Null for a poll.</param>
/// <param name="Inputs">What the host had set.</param>
/// <param name="Tuners">What each tuner did.</param>
internal sealed record LoggedCall(
    long ClockMs, RecordingTime Time, LoggedCommand? Command, LoggedInputs Inputs, TunerCall[] Tuners)
{
    public long AtMs => Time.Elapsed.Ticks / TimeSpan.TicksPerMillisecond;

    public List<LoggedStep> Steps { get; } = [];

    /// <summary>Whether the log breaks off here, so that the rest of the call may be missing.</summary>
    public bool IsCut { get; set; }
}

internal sealed record LoggedCommand(ReceiverCommand Kind, int Value, LoggedChannel? Channel);

/// <summary>The position is in microdegrees.</summary>
internal sealed record LoggedInputs(
    Alongside Alongside, bool HasDecryptor, (int Latitude, int Longitude)? Position, (int Id, int Version)[] Applications);

/// <summary>Something that the follower did: a decision, or an order to a tuner. <paramref name="Kind"/> is its word.</summary>
internal sealed record LoggedStep(int Tuner, string Kind, LoggedChannel? Channel, int Sid, string? Reason)
{
    public bool IsOrder => Reason == null;

    public static LoggedStep Of(Decision decision) => new(
        decision.Tuner, decision.KindName, LoggedChannel.Of(decision.Channel), decision.Sid,
        decision.Text[..Math.Min(decision.Text.Length, LogFormat.LongestText)]);

    public static LoggedStep Order(int tuner, RecordKind kind, LoggedChannel? channel) => new(
        tuner, kind == RecordKind.Tune ? "tune" : kind == RecordKind.Stop ? "stop" : "nextStream", channel,
        StreamListener.NoSid, null);
}

/// <summary>A <see cref="Channel"/> as a value. <paramref name="Url"/> has one character for each byte.</summary>
internal sealed record LoggedChannel(Bearer Bearer, int FrequencyKHz, uint Identity, uint Stream, bool IsExpected, string Url)
{
    public (Bearer, int, string) Place => (Bearer, FrequencyKHz, Url);

    public static LoggedChannel Of(Channel channel) => new(
        channel.Bearer, channel.FrequencyKHz, channel.Identity, channel.Stream, channel.IsExpected,
        Encoding.Latin1.GetString(channel.Url, 0, channel.UrlLength));

    public Channel ToChannel()
    {
        var channel = new Channel(Url.Length);
        if (!channel.SetUrl(Encoding.Latin1.GetBytes(Url), 0, Url.Length))
        {
            channel.Set(Bearer, FrequencyKHz, 0);
        }

        (channel.Identity, channel.Stream, channel.IsExpected) = (Identity, Stream, IsExpected);
        return channel;
    }
}

/// <summary>What the follower can read of a <see cref="Tuner"/>.</summary>
internal sealed record TunerReading(
    TunerState State, int MarginDb, uint Identity, uint Stream, int DamagedBlocks, int StreamEnds, bool HearsAnalogue,
    int Bearers, int[] CostsMs)
{
    public bool Supports(Bearer bearer) => (Bearers & (1 << (int)bearer)) != 0;
}

/// <summary>One tuner during a call. It began on <paramref name="Channel"/>, which is null if it was stopped.</summary>
internal sealed record TunerCall(LoggedChannel? Channel, TunerReading Before)
{
    public List<TunerEvent> Events { get; } = [];
}

/// <summary>A new reading, a report with the reading at that moment, or an order with the reading after it.</summary>
internal sealed record TunerEvent(RecordKind Kind, TunerReading Reading)
{
    public bool IsOrder => Kind is RecordKind.Tune or RecordKind.NextStream or RecordKind.Stop;

    public byte[] Bytes { get; init; } = [];

    /// <summary>A frequency, a time, or whether there was a next stream.</summary>
    public int Number { get; init; }

    public uint Identity { get; init; }

    public string Text { get; init; } = "";

    public LoggedChannel? Channel { get; init; }
}
