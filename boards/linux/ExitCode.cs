namespace Receiver.Boards.Linux;

/// <summary>The systemd unit tries again after <see cref="Missing"/>, and not after <see cref="WrongCall"/>.</summary>
internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>A device, a permission or a chip image is missing.</summary>
    public const int Missing = 1;

    /// <summary>The arguments or the board file are wrong.</summary>
    public const int WrongCall = 2;
}
