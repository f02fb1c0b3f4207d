namespace Receiver.Messages.Store;

/// <summary>
/// What a store knows of a whole message, a master, a part or a cancellation besides its bytes. With both, another store can hold
/// the record in the same way.
/// </summary>
internal readonly record struct RecordNotes
{
    public int Sid { get; init; }

    public int Scid { get; init; }

    public int ApplicationId { get; init; }

    public int OriginatorSid { get; init; }

    public int ContentId { get; init; }

    public int CharacterEncoding { get; init; }

    /// <summary>From 0 for a cancellation to 3 for what is urgent.</summary>
    public int Rank { get; init; }

    /// <summary>See <see cref="Record.DataTime"/>.</summary>
    public uint DataTime { get; init; }

    /// <summary>With <see cref="CancelledExpiryTime"/>, the message that a cancellation removed.</summary>
    public int CancelledVersion { get; init; }

    public uint CancelledExpiryTime { get; init; }

    /// <summary>Whether it comes from before a restart, and has not been heard since.</summary>
    public bool IsRestored { get; init; }
}
