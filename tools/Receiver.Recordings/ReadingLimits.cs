namespace Receiver.Recordings;

/// <summary>What one recording may take, however it is nested. Beyond a limit there is a warning.</summary>
internal static class ReadingLimits
{
    /// <summary>One for each connection of a capture, and some to spare for those that carry an ensemble.</summary>
    public const int TpegStreams = 80;

    /// <summary>The streams that keep the tables of <see cref="ManyServices"/>, at a megabyte each. The rest keep 16.</summary>
    public const int LargeStreams = 16;
    public const int ManyServices = 64;

    /// <summary>Packet addresses and DARC addresses that are followed at once.</summary>
    public const int Channels = 256;

    /// <summary>Containers around the innermost format.</summary>
    public const int Layers = 8;

    /// <summary>Connections, archive members and other contents that are being read at once, at all depths.</summary>
    public const int OpenContents = 384;

    /// <summary>
    /// What one layer of deflate can reach. All layers together get no more, so time is in proportion to the file.
    /// </summary>
    public const int Growth = 1100;
    public const int FreeGrowthBytes = 1 << 24;

    /// <summary>The growth that opening a container's content counts as, for the work that it is.</summary>
    public const int OpeningBytes = 1 << 15;

    public const int Warnings = 100;
}
