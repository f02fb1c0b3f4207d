namespace Receiver.Hal.Si468x;

/// <summary>Something that the driver does with the chip over many commands: booting it, or receiving one bearer.</summary>
internal abstract class Activity(CommandPort port)
{
    /// <summary>Set when the chip has to be reset.</summary>
    public string? Fault { get; set; }

    protected CommandPort Port { get; } = port;

    protected Reply Reply => Port.Reply;

    /// <summary>
    /// Sends the next command if one is due; otherwise returns when one will be. Called only while the port is free.
    /// </summary>
    public abstract long Act(long nowMs);

    /// <summary>Takes the reply to that command, which may be an error.</summary>
    public abstract void OnReply(long nowMs);
}
