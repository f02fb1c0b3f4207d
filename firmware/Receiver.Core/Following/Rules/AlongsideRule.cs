namespace Receiver.Core.Following;

/// <summary>Says which components of a service that nobody follows are delivered all the same.</summary>
internal static class AlongsideRule
{
    // A technical test's warnings are not meant for drivers.
    public static bool Takes(Alongside alongside, int sid, int applicationId, bool isSafetyRelated) =>
        !WorthScale.IsTechnicalTest(sid) && alongside switch
        {
            Alongside.All => true,
            Alongside.Warnings => applicationId == Applications.Eaw || isSafetyRelated,
            _ => false,
        };
}
