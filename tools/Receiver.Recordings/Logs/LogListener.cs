using Receiver.Core;

namespace Receiver.Recordings.Logs;

/// <summary>Why a log breaks off.</summary>
internal enum LogBreak
{
    /// <summary>The board ended it in an orderly way.</summary>
    Closed,

    /// <summary>It simply ends, as after a power cut.</summary>
    Cut,

    /// <summary>The board could not write it as fast as it grew.</summary>
    Overflow,

    /// <summary>Bytes or files are damaged or missing.</summary>
    Damage,
}

/// <summary>Where the log of one run of a board begins.</summary>
/// <param name="Board">Its name.</param>
/// <param name="Release">That of its firmware.</param>
/// <param name="IsPowerOn">If not, the receiver had learnt more than <paramref name="State"/> holds.</param>
/// <param name="Limits">The receiver's, without any shared rings.</param>
/// <param name="SharedRingBytes">The size of those, or 0.</param>
/// <param name="State">The records of the saved state.</param>
/// <param name="Tuners">Each driver's name, and what it showed.</param>
internal sealed record LogStart(
    string Board, string Release, bool IsPowerOn, Limits Limits, int SharedRingBytes, byte[] State,
    IReadOnlyList<(string Name, TunerReading Reading)> Tuners);

/// <summary>Takes the log of one run of a board.</summary>
internal abstract class LogListener
{
    public abstract void OnCall(LoggedCall call);

    /// <summary>Calls are missing before the next one.</summary>
    public abstract void OnGap(LogBreak cause);

    public abstract void OnEnd(LogBreak cause);
}
