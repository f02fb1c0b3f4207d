using Receiver.Core;
using Receiver.Core.Boards;

namespace Receiver.DabShield;

/// <summary>How much memory each part takes.</summary>
internal static class Budget
{
    // PSRAM has room for more, but the loop stands still while the interpreter checks or inflates a component.
    private const int FrameBytes = 16 * 1024;

    public static FirmwareOptions Options() => new()
    {
        Limits = new Limits
        {
            FrameBytes = FrameBytes,
            InflatedBytes = FrameBytes,
            HeldBytes = 2048,
            Subscriptions = 2,
            Services = 4,
            SniBytes = 1024,
            Components = 32,
            Candidates = 12,
            Stations = 8,
            UrlBytes = 0,
        },
        InjectLimits = new Limits { FrameBytes = 3600, Services = 1, SniBytes = 1024 },
        LineBytes = 300,
        OutputBytes = 8192,
        RecordBytes = 12 * 1024,
        HeadUnitBytes = FrameBytes + 256,
    };
}
