using Receiver.Boards.Linux.Saving;
using Receiver.Core.Following;

namespace Receiver.Boards.Linux;

/// <summary>
/// The time by which messages expire: the receiver's trusted time, with what the system's clock can add to it. A Raspberry Pi has
/// no clock that runs while it is off, so the system's time is often behind, but hardly ever ahead.
/// </summary>
internal sealed class BoardClock(Clock clock)
{
    public TimeProvider SystemClock { get; set; } = TimeProvider.System;

    /// <summary>0 while unknown.</summary>
    public uint UtcSeconds => clock.TrustedUtcSeconds;

    public uint SystemSeconds => (uint)Math.Clamp(SystemClock.GetUtcNow().ToUnixTimeSeconds(), 0, uint.MaxValue);

    /// <summary>A first reading need not wait for a second one if the system's clock has come that far too.</summary>
    public void Poll()
    {
        if (clock.UtcSeconds > UtcSeconds && clock.UtcSeconds <= (long)SystemSeconds + Clock.ToleranceSeconds)
        {
            clock.SetEarliest(clock.UtcSeconds);
        }
    }

    /// <summary>Goes on from the time of a save, and returns the time by which its messages are to be judged.</summary>
    public uint Resume(SaveTime saved)
    {
        if (saved.UtcSeconds == 0)
        {
            return saved.SystemSeconds == 0 ? 0 : Math.Max(saved.SystemSeconds, SystemSeconds);
        }

        // The system's clock says how long the board was off. If it has been corrected since, that is too long by its error.
        long switchedOnAt = Math.Min((long)saved.UtcSeconds + SystemSeconds - saved.SystemSeconds, SystemSeconds);
        clock.SetEarliest((uint)Math.Max(saved.UtcSeconds, switchedOnAt));
        return UtcSeconds;
    }
}
