namespace Receiver.Cli.Commands;

/// <summary>The clock that <c>--at</c> sets. It stands still.</summary>
internal sealed class FixedClock(uint utcSeconds) : TimeProvider
{
    /// <summary>The system's clock for 0.</summary>
    public static TimeProvider At(uint utcSeconds) => utcSeconds == 0 ? System : new FixedClock(utcSeconds);

    public override DateTimeOffset GetUtcNow() => DateTimeOffset.FromUnixTimeSeconds(utcSeconds);
}
