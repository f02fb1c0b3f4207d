using Receiver.Core.Tuning;

namespace Receiver.Core.SelfTesting;

/// <summary>What the self-test says of things that are no fault of the driver's.</summary>
internal static class Findings
{
    public static string WhyNoMessage(TunerState state, int bytes, int components) =>
        state <= TunerState.NoSignal ? "no digital signal; check the antenna"
        : state != TunerState.Receiving ? "no station here offers TPEG"
        : bytes == 0 ? "the stream is open but empty"
        : components == 0 ? "no TPEG in the data; it is damaged or encrypted"
        : "only the SNI is on air";

    public static string Of(Oddity oddity) => oddity switch
    {
        Oddity.JunkStatus => "junk status before the patch",
        Oddity.RefusedCommand => "a refused command was sent again",
        Oddity.NoInterrupt => "data without an interrupt; check its wire",
        Oddity.NoComponentInfo => "a component lists no application",
        Oddity.NoApplicationInHeader => "data headers name no application",
        Oddity.ListChanged => "the service list changed",
        Oddity.NeverLocks => "HD is detected but does not lock",
        Oddity.LostBlocks => "blocks are missing",
        Oddity.RepeatedBlocks => "blocks come twice",
        _ => "no patch for this chip version",
    };
}
