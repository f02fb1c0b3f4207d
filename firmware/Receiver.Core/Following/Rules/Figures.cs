namespace Receiver.Core.Following;

/// <summary>
/// The figures that several rules share, because they describe the air. A figure that only one rule needs stands beside it.
/// Margins are dB above the bearer's threshold.
/// </summary>
internal static class Figures
{
    /// <summary>From here up reception is clean.</summary>
    public const int CleanDb = 3;

    /// <summary>Ordinary shadowing seldom takes a signal from here to errors.</summary>
    public const int SafeDb = 6;

    /// <summary>Behind a signal this strong, a spare tuner has time for strangers.</summary>
    public const int AmpleDb = 12;

    /// <summary>Drivers read the signal this often.</summary>
    public const int ReadingMs = 100;

    /// <summary>A bridge or a lorry hides a signal for no longer than this.</summary>
    public const int DipMs = 1500;

    /// <summary>A frame is overdue this long after the service's longest pause.</summary>
    public const int OverdueMs = 200;

    /// <summary>The longest SNI period and a frame. Every service of a stream shows itself within this time.</summary>
    public const int LongestCycleMs = 65000;

    /// <summary>A GST1 has come by then, even if one was lost.</summary>
    public const int LongestTablesMs = 2 * LongestCycleMs;

    /// <summary>DAB passes a long frame on in groups that take 4 s at 16 kbit/s, and 8 s at half that.</summary>
    public const int LongestGroupMs = 10000;

    /// <summary>Without data for so long, a service is gone: the car has crossed a border.</summary>
    public const int GoneMs = 75000;
}
