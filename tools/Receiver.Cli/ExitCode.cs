namespace Receiver.Cli;

internal static class ExitCode
{
    /// <summary>Damage in a recording is normal, and still this.</summary>
    public const int Done = 0;

    /// <summary>The input holds nothing usable, or a test failed.</summary>
    public const int Failed = 1;

    public const int WrongCall = 2;
}
