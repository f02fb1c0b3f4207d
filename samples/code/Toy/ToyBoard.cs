using Receiver.Core.Boards;
using Receiver.Core.Shell;
using Receiver.Hal.Buses;
using Receiver.Hal.Tracing;

namespace Receiver.Samples.Toy;

/// <summary>A whole board: it turns a bus, a pin and two serial lines into the firmware.</summary>
public sealed class ToyBoard : Board
{
    public ToyBoard(I2cBus bus, OutputPin reset, SerialLine console, SerialLine headUnit)
    {
        var trace = new BusTrace();
        var tuner = new ToyTuner(new TracedI2cBus(bus, "toy", trace), reset);
        Firmware = new Firmware(this, [tuner], console, new FirmwareOptions { BusTrace = trace, HeadUnit = headUnit });
    }

    public Firmware Firmware { get; }

    /// <summary>The loop that polls the firmware then makes a new board.</summary>
    public bool WantsRestart { get; private set; }

    public override string Name => "toy";

    public override void Restart() => WantsRestart = true;
}
