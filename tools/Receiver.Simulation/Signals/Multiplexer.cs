using Receiver.IO.Files;

namespace Receiver.Simulation.Signals;

/// <summary>A service's place in the ensemble.</summary>
internal sealed record SubChannel(int Id, int StartUnit, SignalService Service);

/// <summary>Turns a signal into the frames of a DAB ensemble.</summary>
internal sealed class Multiplexer
{
    /// <summary>All 864 capacity units at the protection level of <see cref="MuxStream"/>.</summary>
    public const int MostKbps = 1152;

    // With these, the FIC still describes and names each service about once a second.
    private const int MostServices = 30;

    private readonly Signal _signal;
    private readonly List<SubChannel> _subChannels = [];
    private readonly FicWriter _fic;

    /// <exception cref="InputException">The services do not fit one ensemble.</exception>
    public Multiplexer(Signal signal)
    {
        int kbps = signal.Services.Sum(service => service.Kbps);
        if (signal.Services.Count > MostServices || kbps > MostKbps)
        {
            throw new InputException(kbps > MostKbps
                ? $"the services need {kbps} kbit/s, but an ensemble has room for {MostKbps}"
                : $"there are {signal.Services.Count} DAB services, but a test signal has room for {MostServices}");
        }

        int startUnit = 0;
        foreach (SignalService service in signal.Services)
        {
            _subChannels.Add(new SubChannel(_subChannels.Count + 1, startUnit, service));
            startUnit += MuxStream.UnitsFor(service.Kbps);
        }

        _signal = signal;
        _fic = new FicWriter(signal, _subChannels);
    }

    /// <summary>The signal's frames.</summary>
    /// <param name="start">What the ensemble's clock shows in the first frame.</param>
    /// <param name="seconds">Its length, which may be infinite.</param>
    public IEnumerable<MuxFrame> Frames(DateTimeOffset start, double seconds)
    {
        double signalMs = Math.Round(1000 * seconds);
        List<SubChannelWriter> writers =
            [.. _signal.Services.Select(service => new SubChannelWriter(service, _signal.Packets, signalMs))];
        try
        {
            for (long number = 0; number * MuxFrame.Ms < signalMs; number++)
            {
                long endMs = (number + 1) * MuxFrame.Ms;
                IEnumerable<MuxStream> streams = _subChannels.Zip(
                    writers, (place, writer) => new MuxStream(place.Id, place.StartUnit, writer.NextFrame(endMs)));
                yield return new MuxFrame(number, _fic.FicOf(number, start), [.. streams]);
            }
        }
        finally
        {
            writers.ForEach(writer => writer.Dispose());
        }
    }
}
