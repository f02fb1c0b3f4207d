namespace Receiver.Core.Following;

/// <summary>
/// Says when a spare tuner gives up its standby. That leaves the receiver without one, so only a poor one is given up, and a good
/// one only while the delivering signal is safe.
/// </summary>
internal static class StandbyRule
{
    // The next transmitter is weak when it is first heard.
    private const int ArrivalMs = 20000;

    public static Loss Check(Reception standby, Reception active, bool knowsFuller, bool isScanDue)
    {
        if (standby.NowMs - standby.SinceMs < ArrivalMs)
        {
            return Loss.None;
        }

        int meanDb = standby.Candidate!.Signal.MeanDb;
        int activeDb = active.Candidate!.Signal.MeanDb;
        return meanDb <= Figures.CleanDb && meanDb <= activeDb ? Loss.WeakSignal
            : activeDb < Figures.SafeDb ? Loss.None
            : knowsFuller ? Loss.PartialService
            : isScanDue ? Loss.Reviewing
            : Loss.None;
    }
}
