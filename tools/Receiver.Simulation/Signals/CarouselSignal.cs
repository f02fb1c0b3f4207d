using Receiver.Encoder;
using Receiver.Messages;

namespace Receiver.Simulation.Signals;

/// <summary>Makes the services of a test signal from the frames of the encoder.</summary>
/// <param name="Packets">How they are sent.</param>
/// <param name="Kbps">The rate of each DAB service.</param>
/// <param name="SniPeriodMs">Null leaves it to the <see cref="Carousel"/>.</param>
/// <param name="Separates">Whether each TPEG service has a DAB service of its own, and not all one together.</param>
internal sealed record CarouselSignal(PacketMode Packets, double Kbps, double? SniPeriodMs, bool Separates)
{
    public int ComponentBytes => Carousel.ComponentBytesFor(Packets, Kbps, SniPeriodMs);

    /// <summary>The signal, and the time in which it has sent everything once.</summary>
    public (Signal Signal, double TurnMs) Build(IEnumerable<byte[]> frames, string label, int ecc, int eid, Remarks remarks)
    {
        // An SId of a data service starts with the ECC and the country, which also starts the EId.
        uint country = ((uint)ecc << 24) | ((uint)(eid >> 12) << 20);
        List<SignalService> services = [];
        double turnMs = 0;
        foreach (IGrouping<int, byte[]> stream in frames.Where(CarouselContent.IsServiceFrame)
            .GroupBy(frame => Separates ? CarouselContent.SidOf(frame) : 0))
        {
            var carousel = new Carousel([.. stream], Packets, Kbps, SniPeriodMs, remarks);
            string name = Separates ? $"TPEG {ServiceId.Format(stream.Key)}" : "TPEG";
            services.Add(new(country + (uint)services.Count + 1, name, PacketMode.SubChannelKbps(Kbps), carousel.Groups()));
            turnMs = Math.Max(turnMs, carousel.MeasureTurnMs());
        }

        return (new Signal(label, ecc, eid, Packets, services), turnMs);
    }
}
