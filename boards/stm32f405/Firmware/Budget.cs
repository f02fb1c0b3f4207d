using Receiver.Core;
using Receiver.Core.Boards;
using Receiver.Core.Framing;

namespace Receiver.Stm32F405;

/// <summary>How the RAM is shared out. Tests compile this file too, so it uses nothing of the chip.</summary>
internal static class Budget
{
    // A tenth more than the longest real component that we know, INRIX's 38,301 bytes of flow.
    private const int FrameBytes = 41 * 1024;
    private const int DarcFrameBytes = 16 * 1024;
    private const int InjectFrameBytes = 3600;
    private const int RingSlackDivisor = 128;

    // The Si468x gives up to 8 KB at once, which the console takes a second to print.
    private const int RecordBytes = 12 * 1024;
    private const int RecorderBytes = 3 * 1024;

    /// <param name="tuners">How many the board has.</param>
    /// <param name="darcTuners">How many of them receive DARC.</param>
    public static FirmwareOptions Options(int tuners, int darcTuners)
    {
        // There is no room for an inflate buffer as well, so frames are inflated into the room that the rings leave free.
        int ringBytes = ((tuners - darcTuners) * RingBytes(FrameBytes)) + (darcTuners * RingBytes(DarcFrameBytes));
        var rings = new SharedRings(tuners + 1, ringBytes + RingBytes(InjectFrameBytes));
        return new FirmwareOptions
        {
            Limits = new Limits
            {
                FrameBytes = FrameBytes,
                DarcFrameBytes = DarcFrameBytes,
                InflatedBytes = 0,
                HeldBytes = 16 * 1024,
                Subscriptions = 2,
                Services = 4,
                SniBytes = 1024,
                Components = 32,
                Candidates = 16,
                Stations = 12,
                UrlBytes = 0,
                RingSlackDivisor = RingSlackDivisor,
                SharedRings = rings,
            },
            InjectLimits = new Limits
            {
                FrameBytes = InjectFrameBytes,
                Services = 1,
                SniBytes = 512,
                RingSlackDivisor = RingSlackDivisor,
                SharedRings = rings,
            },
            LineBytes = 256,
            OutputBytes = 3072,
            HeadUnitBytes = FrameBytes + 16,
            RecordBytes = RecordBytes,
            HeadUnitBytesForRecord = RecordBytes + RecorderBytes,
        };
    }

    private static int RingBytes(int frameBytes) => Framer.RingBytes(frameBytes, RingSlackDivisor);
}
