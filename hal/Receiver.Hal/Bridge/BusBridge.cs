using Receiver.Core.Saving;
using Receiver.Hal.Buses;
using Receiver.Hal.Si468x;

namespace Receiver.Hal.Bridge;

/// <summary>
/// Buses and pins that lead over one serial line to the chip models of <c>tpeg rig</c>. Each request carries the board's time
/// and the models run on it, so a slow board or emulator sees chips that keep to their data sheets.
/// A tuner is named by its place in the firmware's list, from 0 to 7.
/// </summary>
/// <param name="line">The line to the rig.</param>
/// <param name="timeoutMs">How long a reply may pause. A busy host needs seconds.</param>
public sealed class BusBridge(BridgeLine line, int timeoutMs)
{
    private const int TickMs = 20;
    private const int AbsentTickMs = 200;

    private readonly BridgeLink _link = new(line, timeoutMs);
    private readonly BridgedImages?[] _images = new BridgedImages?[BridgeProtocol.MostTuners];
    private readonly byte[] _nothing = new byte[0];
    private long _tickAtMs;

    /// <summary>Requests whose reply was missing or damaged.</summary>
    public int Failures => _link.Failures;

    public SpiBus Spi(int tuner, BridgeChip chip) => new BridgedSpiBus(_link, Address(tuner, chip));

    public I2cBus I2c(int tuner, BridgeChip chip) => new BridgedI2cBus(_link, Address(tuner, chip));

    /// <summary>An input of a chip. The Si468x has its reset at 0; the DARC decoder its chip enable at 0 and its reset at 1.</summary>
    public OutputPin Pin(int tuner, BridgeChip chip, int number) => new BridgedOutputPin(_link, Address(tuner, chip), number);

    /// <summary>The tuner's interrupt line. An edge arrives with the next reply, at most 20 ms late.</summary>
    public InterruptPin Interrupt(int tuner) => new BridgedInterruptPin(_link, tuner);

    public Si468xImages Images(int tuner) => _images[tuner] ??= new BridgedImages(_link, Address(tuner, BridgeChip.Si468x));

    /// <summary>Storage that the rig keeps, up to 4,096 bytes a slot, for an emulator whose flash cannot be written.</summary>
    public StateStorage Storage(int slotBytes) => new BridgedStorage(_link, slotBytes);

    /// <summary>Call it before each poll of the firmware, with the same time. Returns when it next wants to run.</summary>
    public long Poll(long nowMs)
    {
        _link.NowMs = nowMs;
        if (nowMs >= _tickAtMs)
        {
            _link.Call(BridgeRequest.Tick, 0, 0, _nothing, 0, 0, 0);
            for (int i = 0; i < _images.Length && _link.IsRigPresent; i++)
            {
                BridgedImages? images = _images[i];
                if (images != null && !images.IsListed)
                {
                    images.List();
                }
            }

            _tickAtMs = nowMs + (_link.IsRigPresent ? TickMs : AbsentTickMs);
        }

        return _tickAtMs;
    }

    private static int Address(int tuner, BridgeChip chip) => (tuner << 4) | (int)chip;
}
