using Receiver.Core;
using Receiver.Core.Boards;

namespace Receiver.Stm32F405;

/// <summary>How the RAM is shared out.</summary>
internal static class Budget
{
    private const int FrameBytes = 16 * 1024;

    public static FirmwareOptions Options() => new()
    {
        Limits = new Limits
        {
            FrameBytes = FrameBytes,
            InflatedBytes = FrameBytes,
            HeldBytes = 2048,
            Services = 2,
            SniBytes = 1024,
            Components = 32,
            Candidates = 16,
            Stations = 12,
            UrlBytes = 0,
            RingSlackDivisor = 128,
        },
        InjectLimits = new Limits { FrameBytes = 3600, Services = 1, SniBytes = 512, RingSlackDivisor = 128 },
        LineBytes = 256,
        OutputBytes = 1024,
        HeadUnitBytes = FrameBytes + 16,
    };
}
