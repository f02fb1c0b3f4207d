using static Receiver.Encoder.Streams.FrameWriter;

namespace Receiver.Simulation.Signals;

/// <summary>
/// Makes a signal's fast information channel. Of the twelve FIBs in 96 ms, the first has the ensemble's identity and time, the
/// next eight say where the services are, and the last three have labels and other frequencies.
/// </summary>
internal sealed class FicWriter
{
    private const int FibsPerFrame = 3;
    private const int FibsPerCycle = 12;
    private const int ConfigurationFibs = 8;
    private const int InformationFibs = 3;
    private const int TransparentData = 5;
    private const int MotData = 60;
    private const byte BasicGuideProfile = 1;

    private readonly Signal _signal;
    private readonly List<byte[]> _configuration;
    private readonly List<byte[]> _information;

    public FicWriter(Signal signal, IReadOnlyList<SubChannel> subChannels)
    {
        _signal = signal;
        _configuration = Pack(subChannels.SelectMany(Configuration));
        _information = Pack(Information());
    }

    public byte[] FicOf(long frameNumber, DateTimeOffset start) =>
        Join(Enumerable.Range(0, FibsPerFrame).Select(index => FibAt((frameNumber * FibsPerFrame) + index, start)));

    private static List<byte[]> Pack(IEnumerable<byte[]> figs)
    {
        List<List<byte>> fibs = [[]];
        foreach (byte[] fig in figs)
        {
            if (fibs[^1].Count + fig.Length > Figs.FibRoom)
            {
                fibs.Add([]);
            }

            fibs[^1].AddRange(fig);
        }

        return [.. fibs.Select(fib => Figs.Fib([[.. fib]]))];
    }

    private static byte[] InTurn(List<byte[]> fibs, long turn) => fibs[(int)(turn % fibs.Count)];

    private byte[] FibAt(long number, DateTimeOffset start)
    {
        (long cycle, long place) = Math.DivRem(number, FibsPerCycle);
        return place switch
        {
            0 => Identity(number / FibsPerFrame, start),
            <= ConfigurationFibs => InTurn(_configuration, (cycle * ConfigurationFibs) + place - 1),
            _ => InTurn(_information, (cycle * InformationFibs) + place - 1 - ConfigurationFibs),
        };
    }

    // FIG 0/0 and 0/7 must open this FIB, in that order (EN 300 401 6.4).
    private byte[] Identity(long frameNumber, DateTimeOffset start) => Figs.Fib(
        Figs.Ensemble(_signal.Eid, frameNumber),
        Figs.Configuration(_signal.Services.Count),
        _signal.Ecc == 0 ? [] : Figs.Country(_signal.Ecc),
        Figs.Time(start.UtcDateTime.AddMilliseconds(frameNumber * MuxFrame.Ms)));

    // Each sub-channel has one component, which takes its number.
    private IEnumerable<byte[]> Configuration(SubChannel subChannel)
    {
        (int id, int startUnit, SignalService service) = subChannel;
        bool hasGroups = service.Wrapping != Broadcast.Wrapping.Bare;
        return
        [
            Figs.SubChannel(id, startUnit, service.Kbps),
            _signal.Packets.HasFec ? Figs.FecScheme(id) : [],
            Figs.PacketComponent(id, service.IsTpeg ? TransparentData : MotData, hasGroups, id, _signal.Packets.Address),
            Figs.Service(service.ServiceId, id),
            Figs.GlobalComponent(service.ServiceId, id),
            Figs.Application(service.ServiceId, service.UserApplication, service.IsTpeg ? [] : [BasicGuideProfile]),
        ];
    }

    private IEnumerable<byte[]> Information() =>
    [
        Figs.Label(0, UInt16(_signal.Eid), _signal.Label),
        .. _signal.Services.Select(service => Figs.Label(5, UInt32(service.ServiceId), service.Label)),
        .. Figs.Frequencies(_signal.Eid, isOther: false, _signal.AlternativesKHz),
        .. _signal.OtherEnsembles.GroupBy(other => other.Eid, other => other.FrequencyKHz)
            .SelectMany(frequencies => Figs.Frequencies(frequencies.Key, isOther: true, frequencies)),
        .. _signal.Services.Where(service => service.IsTpeg)
            .SelectMany(service => Figs.OtherEnsembles(service.ServiceId, _signal.OtherEnsembles.Select(other => other.Eid))),
    ];
}
