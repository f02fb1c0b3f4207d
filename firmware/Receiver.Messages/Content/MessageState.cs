namespace Receiver.Messages.Content;

/// <summary>What a message means at one moment. Only what is <see cref="InForce"/> may look or act like a hindrance.</summary>
internal enum MessageState
{
    InForce,

    /// <summary>Its start time has not come.</summary>
    Planned,

    /// <summary>Its stop time has passed.</summary>
    Over,

    /// <summary>A warning's all-clear.</summary>
    Cleared,

    /// <summary>A car park that takes no cars, whatever spaces it has free.</summary>
    Closed,

    /// <summary>The sender is only trying its system.</summary>
    Test,
}
