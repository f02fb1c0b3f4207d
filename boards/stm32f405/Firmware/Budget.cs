using Receiver.Core;
using Receiver.Core.Boards;
using Receiver.Core.Framing;

namespace Receiver.Stm32F405;

/// <summary>How the RAM is shared out.</summary>
internal static class Budget
{
    private const int FrameBytes = 16 * 1024;

    public static FirmwareOptions Options(int tuners)
    {
        var limits = new Limits
        {
            FrameBytes = FrameBytes,
            InflatedBytes = 0,
            HeldBytes = 2048,
            Services = 2,
            SniBytes = 1024,
            Components = 32,
            Candidates = 16,
            Stations = 12,
            UrlBytes = 0,
            RingSlackDivisor = 128,
        };
        var injectLimits = new Limits { FrameBytes = 3600, Services = 1, SniBytes = 512, RingSlackDivisor = 128 };

        // Frames are inflated into the room that the rings leave free.
        limits.SharedRings = new SharedRings(tuners + 1, (tuners * Framer.RingBytes(limits)) + Framer.RingBytes(injectLimits));
        injectLimits.SharedRings = limits.SharedRings;
        return new FirmwareOptions
        {
            Limits = limits,
            InjectLimits = injectLimits,
            LineBytes = 256,
            OutputBytes = 3072,
            HeadUnitBytes = FrameBytes + 16,
        };
    }
}
