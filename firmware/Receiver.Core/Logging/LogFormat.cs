namespace Receiver.Core.Logging;

/// <summary>The numbers of a log's format, which docs/replay.md describes. All enums here only ever grow at the end.</summary>
internal static class LogFormat
{
    public const int Version = 1;

    // The byte 0x89 and "TPEGLOG", which the version follows.
    public const uint MarkStart = 0x89545045;
    public const uint MarkEnd = 0x474C4F47;
    public const int MarkLength = 9;

    /// <summary>A byte with this bit is a poll. Its other bits are the milliseconds since the last one.</summary>
    public const int PollBit = 0x80;

    /// <summary>Kinds of record stay below this, so that a mark cannot be taken for a poll and a record.</summary>
    public const int KindLimit = 0x40;

    /// <summary>Longer texts are cut.</summary>
    public const int LongestText = 300;
}

internal enum RecordKind
{
    Checkpoint = 1,
    Board,
    Limits,
    Tuner,
    State,
    Seal,
    End,
    Overflow,
    Clock,
    Inputs,
    Command,
    ReadingBetweenCalls,
    Reading,
    Bytes,
    Packet,
    Gap,
    Time,
    Alternative,
    OtherEnsemble,
    Neighbour,
    OverLimit,
    Fault,
    Tune,
    NextStream,
    Stop,
    Decision,
}

/// <summary>What the follower reads of a tuner.</summary>
internal enum ReadingField
{
    State,
    MarginDb,
    Identity,
    Stream,
    DamagedBlocks,
    StreamEnds,
    HearsAnalogue,

    /// <summary>A bit for each bearer that the tuner supports.</summary>
    Bearers,

    /// <summary>The cost of a tune on the first bearer. The other bearers follow.</summary>
    FirstCostMs,
    Count = FirstCostMs + 5,
}

/// <summary>What the host has set on the receiver.</summary>
internal enum InputField
{
    Alongside,
    HasDecryptor,
    HasPosition,
    LatitudeMicrodegrees,
    LongitudeMicrodegrees,
    Applications,

    /// <summary>The first application's AID. Its version follows, and then the other applications.</summary>
    FirstApplication,
    Count = FirstApplication + 32,
}
