using Receiver.Core.Boards;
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
    private readonly BridgeLink _link = new(line, timeoutMs);
    private readonly BridgedImages?[] _images = new BridgedImages?[BridgeProtocol.MostTuners];
    private readonly byte[] _nothing = new byte[0];
    private long _lastMs = -1;
    private long _dueMs;

    /// <summary>Requests whose reply was missing or damaged.</summary>
    public int Failures => _link.Failures;

    /// <summary>A chip of this tuner on SPI.</summary>
    public SpiBus Spi(int tuner, BridgeChip chip) => new BridgedSpiBus(_link, Address(tuner, chip));

    /// <summary>A chip of this tuner on I2C.</summary>
    public I2cBus I2c(int tuner, BridgeChip chip) => new BridgedI2cBus(_link, Address(tuner, chip));

    /// <summary>
    /// An input of a chip. The Si468x has its reset at 0; the DARC decoder its chip enable at 0 and its reset at 1.
    /// </summary>
    public OutputPin Pin(int tuner, BridgeChip chip, int number) => new BridgedOutputPin(_link, Address(tuner, chip), number);

    /// <summary>The tuner's interrupt line.</summary>
    public InterruptPin Interrupt(int tuner) => new BridgedInterruptPin(_link, tuner);

    /// <summary>The stand-in images of the rig's Si468x.</summary>
    public Si468xImages Images(int tuner) => _images[tuner] ??= new BridgedImages(_link, Address(tuner, BridgeChip.Si468x));

    /// <summary>Storage that the rig keeps, up to 4,096 bytes a slot, for an emulator whose flash cannot be written.</summary>
    public StateStorage Storage(int slotBytes) => new BridgedStorage(_link, slotBytes);

    /// <summary>
    /// Polls the firmware, in place of <see cref="Firmware.Poll"/>. Its clock follows the board's but skips nothing that is
    /// due: where the line or the rig is slow, time slows down for firmware and chips alike.
    /// </summary>
    public long Poll(Firmware firmware, long nowMs)
    {
        long elapsedMs = _lastMs < 0 ? 1 : nowMs - _lastMs;
        long pacedMs = Numbers.Earlier(_link.NowMs + elapsedMs, Numbers.Later(_dueMs, _link.NowMs + 1));
        _lastMs = nowMs;
        Tick(pacedMs);
        _dueMs = Numbers.Earlier(firmware.Poll(pacedMs), _link.TickAtMs);
        if (_link.TakeNewEdge())
        {
            _dueMs = pacedMs;
        }

        return nowMs + _dueMs - pacedMs;
    }

    /// <summary>Tells the rig the time if that is due, and fetches the lists of images that are still missing.</summary>
    internal void Tick(long nowMs)
    {
        _link.NowMs = nowMs;
        if (nowMs >= _link.TickAtMs)
        {
            _link.Call(BridgeRequest.Tick, 0, 0, _nothing, 0, 0, 0);
        }

        for (int i = 0; i < _images.Length && _link.IsRigPresent; i++)
        {
            BridgedImages? images = _images[i];
            if (images != null && !images.IsListed)
            {
                images.List();
            }
        }

        _link.TakeNewEdge();
    }

    private static int Address(int tuner, BridgeChip chip) => (tuner << 4) | (int)chip;
}
