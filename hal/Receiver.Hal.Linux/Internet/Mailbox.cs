namespace Receiver.Hal.Linux.Internet;

/// <summary>What the downloading thread leaves for the receiver's loop: one piece at a time, in fixed memory.</summary>
internal sealed class Mailbox
{
    private volatile bool _full;

    public byte[] Data { get; } = new byte[16384];

    public int Count { get; set; }

    /// <summary>Which tune the piece belongs to.</summary>
    public int Tune { get; set; }

    /// <summary>Whether bytes are missing before this piece, as between two responses.</summary>
    public bool FollowsBreak { get; set; }

    /// <summary>Why there is no data, instead of a piece.</summary>
    public string? Failure { get; set; }

    /// <summary>The limit at which the response was cut, instead of a piece.</summary>
    public string? ExceededLimit { get; set; }

    /// <summary>While set, the other members are the loop's; otherwise they are the downloader's.</summary>
    public bool IsFull
    {
        get => _full;
        set => _full = value;
    }
}
