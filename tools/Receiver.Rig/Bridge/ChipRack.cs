using System.Buffers.Binary;
using Receiver.Hal.Bridge;
using Receiver.Hal.Si468x;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Chips;
using Receiver.Simulation.Chips.Darc;
using Receiver.Simulation.Chips.Si468x;
using Receiver.Simulation.Devices;
using Receiver.Simulation.Scenarios;

namespace Receiver.Rig.Bridge;

/// <summary>
/// A scenario's air, and the chip models of each tuner. A tuner gets the models that the board addresses; the scenario's list
/// only chooses the part number.
/// </summary>
internal sealed class ChipRack(Scenario scenario) : IDisposable
{
    private readonly FrontEnd?[] _frontEnds = new FrontEnd?[BridgeProtocol.MostTuners];
    private readonly Queue<PlannedFault> _faults = new(scenario.Faults.OrderBy(fault => fault.Seconds));
    private int _edges;

    public Air Air { get; } = new(scenario.Transmitters, scenario.Start, scenario.Seed);

    public long NextEventMs => _frontEnds.Min(frontEnd => frontEnd?.NextEventMs ?? long.MaxValue);

    public string[] Violations => [.. _frontEnds.SelectMany(frontEnd => frontEnd?.Violations ?? [])];

    public static bool IsDarc(string tunerName) => tunerName.StartsWith("darc", StringComparison.Ordinal);

    public static bool IsSi468x(string tunerName) => tunerName.StartsWith("si468", StringComparison.Ordinal);

    public void Advance(int stepMs)
    {
        Air.NowMs += stepMs;
        for (; _faults.TryPeek(out PlannedFault? fault) && fault.Seconds * 1000 <= Air.NowMs; _faults.Dequeue())
        {
            CauseFault(fault.Tuner, scenario.Tuners[fault.Tuner], fault.Name);
        }

        foreach (FrontEnd? frontEnd in _frontEnds)
        {
            frontEnd?.Advance();
        }
    }

    public byte TakeEdges() => (byte)Interlocked.Exchange(ref _edges, 0);

    public bool CauseFault(int tuner, string tunerName, string fault) => Mount(tuner, tunerName).CauseFault(fault);

    /// <summary>Puts fresh chips in place of all. The air goes on.</summary>
    public void CutPower()
    {
        Dispose();
        Array.Clear(_frontEnds);
    }

    /// <summary>False where a real bus would fail, and for a request that no chip of this kind takes.</summary>
    public bool Serve(BridgeRequest request, int tuner, BridgeChip chip, int argument, byte[] sent, byte[] received) =>
        tuner < _frontEnds.Length && (Mount(tuner, chip == BridgeChip.Si468x ? "si4689" : "darc"), chip) switch
        {
            (Si468xFrontEndModel model, BridgeChip.Si468x) => request switch
            {
                BridgeRequest.Pin => SetPin(argument, model.Chip.SetResetLine),
                BridgeRequest.ListImages => ListImages(ImagesOf(model.Chip), received),
                BridgeRequest.ReadImage => ImagesOf(model.Chip)
                    .Read((Si468xImage)(argument >> 24), argument & 0xFFFFFF, received, 0, received.Length),
                _ => Spi(request, model.Chip, sent, received) || I2c(request, model.Chip, Si468xModel.I2cAddress, sent, received),
            },
            (DarcFrontEndModel model, BridgeChip.FmTuner) =>
                I2c(request, model.Chips.FmTuner, Tef668xModel.I2cAddress, sent, received),
            (DarcFrontEndModel { Chips.Demodulator: var decoder }, BridgeChip.DarcDecoder) => request == BridgeRequest.Pin
                ? SetPin(argument, decoder.SetChipEnable, decoder.SetResetLine)
                : Spi(request, decoder, sent, received),
            _ => false,
        };

    /// <summary>
    /// The tuner's models, made when first asked for. The driver that comes with them stays unused behind a bridge.
    /// </summary>
    public FrontEnd Mount(int tuner, string tunerName)
    {
        if (_frontEnds[tuner] is FrontEnd mounted)
        {
            return mounted;
        }

        string? listed = scenario.Tuners.ElementAtOrDefault(tuner);
        string name = !IsSi468x(tunerName) ? tunerName : listed is "si4688" or "si4684" ? listed : "si4689";
        return _frontEnds[tuner] = FrontEnds.Create(name, Air, () => _edges |= 1 << tuner);
    }

    public void Dispose()
    {
        foreach (FrontEnd? frontEnd in _frontEnds)
        {
            frontEnd?.Dispose();
        }
    }

    // Half a megabyte would take a minute and a half each boot at 115200 baud, so the images are in the model's flash.
    private static ModelImages ImagesOf(Si468xModel chip) => new(inFlash: true, [.. ModelImages.All.Where(chip.CanRun)]);

    private static bool ListImages(ModelImages images, byte[] list)
    {
        for (int i = 0; 8 * (i + 1) <= list.Length && i < BridgeProtocol.ImageCount; i++)
        {
            BinaryPrimitives.WriteInt32BigEndian(list.AsSpan(8 * i), images.Length((Si468xImage)i));
            BinaryPrimitives.WriteInt32BigEndian(list.AsSpan((8 * i) + 4), images.FlashAddress((Si468xImage)i));
        }

        return true;
    }

    private static bool SetPin(int argument, params Action<bool>[] pins)
    {
        Action<bool>? pin = pins.ElementAtOrDefault(argument >> 1);
        pin?.Invoke((argument & 1) != 0);
        return pin != null;
    }

    private static bool Spi(BridgeRequest request, ISpiChip chip, byte[] sent, byte[] received)
    {
        if (request == BridgeRequest.SpiExchange)
        {
            Array.Resize(ref sent, received.Length);
        }

        bool isSpi = request is BridgeRequest.SpiWrite or BridgeRequest.SpiExchange && sent.Length > 0;
        if (isSpi)
        {
            chip.Transfer(sent, request == BridgeRequest.SpiExchange ? received : []);
        }

        return isSpi;
    }

    private static bool I2c(BridgeRequest request, II2cChip chip, int address, byte[] sent, byte[] received) =>
        request == BridgeRequest.I2cWrite
            ? chip.Write(address, sent)
            : request == BridgeRequest.I2cRead && chip.Read(address, received);
}
