using Receiver.Core;
using Receiver.Core.Sni;
using Receiver.Core.Tuning;
using Receiver.Encoder.Streams;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Scenarios;

namespace Receiver.Simulation.Drives;

/// <summary>
/// A seeded half-hour drive past a chain of transmitters, with shadowing, tunnels, coverage holes and wrong candidates.
/// The same seed gives the same air whatever the tuners, and with or without linkage.
/// </summary>
internal sealed class RandomDrive
{
    public const int Seconds = 1800;

    /// <summary>Fills the traffic component of each transmitter that does not carry the service.</summary>
    public const byte WrongContent = 0xBA;

    private const int Sid = 0x00C801;
    private const int Ecc = 0xE0;
    private const double NoSignalDb = -15;

    private readonly Random _random;
    private readonly List<Site> _sites = [];
    private readonly List<(double From, double To)> _tunnels = [];

    private RandomDrive(int seed)
    {
        _random = new Random(seed);
        for (int i = _random.Next(5); i > 0; i--)
        {
            double from = Between(30, Seconds - 30);
            _tunnels.Add((from, from + Between(3, 25)));
        }

        // Neighbours cross between 2 and 12 dB; one crossing in ten is a hole in the coverage.
        double crossingDb = 20;
        for (double from = 0; from < Seconds;)
        {
            double to = from + Between(150, 400);
            double nextDb = _random.Next(10) == 0 ? Between(-6, 0) : Between(2, 12);
            _sites.Add(NewSite(from, to, crossingDb, nextDb, wrong: false));
            if (_random.Next(2) == 0)
            {
                _sites.Add(NewSite(to - 60, to + 60, 10, 10, wrong: true));
            }

            (from, crossingDb) = (to, nextDb);
        }
    }

    public static Scenario Create(int seed, IReadOnlyList<string> tuners, bool withLinkage)
    {
        var drive = new RandomDrive(seed);
        return new Scenario
        {
            Seconds = Seconds,
            Seed = seed,
            Tuners = tuners,
            Follow = new Memory(Sid, drive._sites[0].Bearer, drive._sites[0].FrequencyKHz),
            Transmitters = [.. drive._sites.Select(site => drive.Build(site, withLinkage))],
        };
    }

    private double Between(double least, double greatest) => least + (_random.NextDouble() * (greatest - least));

    private Site NewSite(double from, double to, double entryDb, double exitDb, bool wrong)
    {
        Bearer bearer = _random.Next(20) switch { < 14 => Bearer.Dab, < 19 => Bearer.HdFm, _ => Bearer.HdAm };
        int frequencyKHz;
        do
        {
            frequencyKHz = BandPlan.FrequencyKHz(bearer, _random.Next(BandPlan.ChannelCount(bearer)));
        }
        while (_sites.Any(site => site.FrequencyKHz == frequencyKHz));

        var (peakDb, slope) = (Between(12, 25), Between(0.1, 0.8));
        var points = new List<(double, double)>();
        for (double t = 0; t < Seconds + 4; t += Between(1, 4))
        {
            double trend = Math.Min(peakDb, Math.Min(entryDb + (slope * (t - from)), exitDb + (slope * (to - t))));
            points.Add((t, Math.Max(NoSignalDb, trend + Between(-2, 2))));
        }

        return new Site(bearer, frequencyKHz, _sites.Count + 1, from, to, WithTunnels(points), wrong, wrong
            && _random.Next(2) == 0, _random.Next(1, 100));
    }

    private Curve WithTunnels(List<(double Seconds, double Db)> points)
    {
        const double PortalSeconds = 0.2;
        foreach (var (from, to) in _tunnels)
        {
            var open = new Curve([.. points]);
            points.RemoveAll(point => point.Seconds >= from && point.Seconds <= to);
            points.AddRange(
                [(from, open.At((long)(from * 1000))), (from + PortalSeconds, NoSignalDb),
                (to - PortalSeconds, NoSignalDb), (to, open.At((long)(to * 1000)))]);
            points.Sort();
        }

        return new Curve([.. points]);
    }

    private Transmitter Build(Site site, bool withLinkage)
    {
        // Each transmitter links all whose stretch of road is within five minutes of its own, wrong ones first.
        byte[][] links =
        [
            .. _sites.Where(other => other != site && other.From < site.To + 300 && other.To > site.From - 300).OrderBy(
                other => !other.Wrong).Select(other =>
                SniWriter.Link(Sid, other.Bearer == Bearer.Dab ? SniWriter.Dab(Ecc, other.Id, other.FrequencyKHz)
                    : SniWriter.HdRadio(site.SentId, ((uint)other.Id, other.FrequencyKHz)))),
        ];
        byte[] rows = SniWriter.FastTuning(1, SniWriter.Row(site.Scid, site.Wrong ? 9 : 1, Applications.Tec));
        byte[] frame = FrameWriter.Service(
            Sid,
            withLinkage ? SniWriter.Frame(rows, SniWriter.Table(SniId.SameService, 1, links)) : SniWriter.Frame(rows),
            FrameWriter.Component(site.Scid, [0, 0, .. Enumerable.Repeat(site.Wrong ? WrongContent : (byte)1, 300)]));
        double kbps = site.Bearer == Bearer.Dab ? 16 : 8;
        return new Transmitter
        {
            Name = $"{(site.Wrong ? "Wrong" : "Site")} {site.Id}",
            Bearer = site.Bearer,
            FrequencyKHz = site.FrequencyKHz,
            Ecc = Ecc,
            Eid = (int)site.SentId,
            StationId = site.SentId,
            Feed = new Feed(FrameWriter.PadToSeconds(frame, kbps), kbps),
            Margin = site.Margin,
        };
    }

    private sealed record Site(
        Bearer Bearer, int FrequencyKHz, int Id, double From, double To, Curve Margin, bool Wrong, bool WrongIdentity, int Scid)
    {
        public uint SentId => (uint)(WrongIdentity ? Id + 1000 : Id);
    }
}
