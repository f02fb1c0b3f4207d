namespace Receiver.Core.Shell;

/// <summary>Each level adds to the one before. The numbers are saved.</summary>
internal enum TraceLevel
{
    Off,
    Decisions,
    Frames,
    Bus,
}
