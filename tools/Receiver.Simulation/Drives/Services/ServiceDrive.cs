using Receiver.Core;
using Receiver.Core.Tuning;
using Receiver.Encoder.Streams;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Scenarios;

namespace Receiver.Simulation.Drives;

/// <summary>
/// A seeded half-hour drive among several services with messages that come, change and go, as docs/figures.md describes it. One
/// traffic service is on a chain of transmitters, and others share its streams or have their own.
/// </summary>
internal sealed class ServiceDrive
{
    public const int Seconds = 1800;

    private const int TrafficSid = 0x160100;
    private const int CentreSid = 0x163200;
    private const int WarningSid = 0x160909;
    private const int Ecc = 0xE0;
    private const double DegreesPerSecond = 0.001;

    private static readonly int[] SniPeriods = [1, 2, 5, 10, 30, 60];

    private readonly Random _random;
    private readonly RoadEffects _road;
    private readonly HashSet<int> _frequencies = [];
    private readonly List<Site> _sites = [];
    private readonly Scenario _blank = new() { Seconds = Seconds, Transmitters = [] };
    private readonly bool _hasLinks;
    private readonly bool _tablesDiffer;
    private readonly double _swapSeconds;
    private int _supplies;

    public ServiceDrive(int seed)
    {
        _random = new Random(seed);
        SniSeconds = SniPeriods[seed % SniPeriods.Length];
        CarouselSeconds = _random.Next(30, 181);
        Bearer = _random.Chance(0.8) ? Bearer.Dab : Bearer.HdFm;
        IsFirstStart = _random.Chance(0.4);
        HasEditions = _random.Chance(0.3);
        _hasLinks = HasEditions || _random.Chance(0.5);
        _tablesDiffer = _random.Chance(0.25);
        _swapSeconds = _random.Chance(0.3) ? _random.Between(60, Seconds - 60) : double.PositiveInfinity;
        _road = new RoadEffects(_random.OneOf(2, 2, 4), _random.Chance(0.5) ? _random.Between(30, 120) : 0)
        {
            Tunnels = [.. Enumerable.Range(0, _random.Next(4)).Select(_ => _random.Between(30, Seconds - 30))
                .Select(at => (at, at + _random.Between(3, 90)))],
        };
        LayOutSites();
        CarouselService[] editions = Editions();
        CarouselService[] neighbours = [.. Neighbours()];
        SharesStreams = neighbours.Length > 0;
        Scenario = _blank with
        {
            Seed = seed,
            Follow = IsFirstStart ? null : new Memory(editions[0].Sid, Bearer, _sites[0].FrequencyKHz),
            Route = new Route(Curve.Level(50), new Curve((0, LongitudeAt(0)), (Seconds, LongitudeAt(Seconds)))),
            Transmitters = [.. _sites.Select(site => Build(site, editions, neighbours)), .. Strangers()],
        };
    }

    public Scenario Scenario { get; }

    public int SniSeconds { get; }

    public int CarouselSeconds { get; }

    public Bearer Bearer { get; }

    public bool IsFirstStart { get; }

    public bool HasEditions { get; }

    public bool SharesStreams { get; }

    /// <summary>The transmitters of the traffic service, each with the stretch of the drive that it is meant for.</summary>
    public IEnumerable<(Transmitter Transmitter, double From, double To)> Chain =>
        _sites.Select((site, i) => (Scenario.Transmitters[i], site.From, site.To));

    /// <summary>Whether a message stands under the ACID that it was sent with.</summary>
    public static bool IsLabelledRightly(MessageKey key) => MessageSupply.NumberOf(key.MessageId) == key.Acid.Content;

    private static double LongitudeAt(double seconds) => 10 + (DegreesPerSecond * seconds);

    // Neighbours cross between 2 and 12 dB, and one crossing in ten is a hole.
    private void LayOutSites()
    {
        double crossingDb = 20;
        for (double from = 0; from < Seconds;)
        {
            double to = from + _random.Between(200, 600);
            double nextDb = _random.Chance(0.1) ? _random.Between(-6, 0) : _random.Between(2, 12);
            _sites.Add(new Site(_sites.Count + 1, FreeFrequency(), from, to, Coverage(from, to, crossingDb, nextDb)));
            (from, crossingDb) = (to, nextDb);
        }
    }

    private Curve Coverage(double from, double to, double entryDb, double exitDb)
    {
        var (peakDb, slope) = (_random.Between(12, 25), _random.Between(0.05, 0.5));
        return _road.Apply(
            t => Math.Min(peakDb, Math.Min(entryDb + (slope * (t - from)), exitDb + (slope * (to - t)))), Seconds, _random);
    }

    private int FreeFrequency()
    {
        int frequencyKHz = BandPlan.FrequencyKHz(Bearer, _random.Next(BandPlan.ChannelCount(Bearer)));
        return _frequencies.Add(frequencyKHz) ? frequencyKHz : FreeFrequency();
    }

    private MessageSupply Supply(int applicationId, int fewest, int most) =>
        new(++_supplies, applicationId, _random.Next(fewest, most), _blank.Start, Seconds, _random);

    private CarouselService Service(int sid, params MessageSupply[] supplies) =>
        new(sid, supplies, _random.Next(30, 181), _random.OneOf(SniPeriods), _random.OneOf(500, 2000, 8000));

    private MessageSupply[] Traffic() => [Supply(Applications.Tec, 40, 300), Supply(Applications.Tfp, 20, 400)];

    // An edition has two transmitters. Its region ends near, but not at, the place where their signal does.
    private CarouselService[] Editions()
    {
        int frameBytes = _random.OneOf(500, 2000, 8000, 40000);
        bool hasCentres = _random.Chance(0.5);
        double shift = _random.Between(-60, 60);
        return !HasEditions ? [new(TrafficSid, Traffic(), CarouselSeconds, SniSeconds, frameBytes)] :
        [
            .. _sites.Chunk(2)
            .Select((sites, i) => new CarouselService(TrafficSid + i, Traffic(), CarouselSeconds, SniSeconds, frameBytes)
            {
                Originator = hasCentres ? CentreSid + i : null,
                Coverage = (LongitudeAt(i == 0 ? -100 : sites[0].From + shift),
                    LongitudeAt(sites[^1].To + shift + (sites[^1].To >= Seconds ? 100 : 0))),
            }),
        ];
    }

    private IEnumerable<CarouselService> Neighbours()
    {
        if (_random.Chance(0.5))
        {
            var warnings = Service(WarningSid, Supply(Applications.Eaw, 2, 14), Supply(Applications.Pki, 1, 5));
            yield return warnings with { SwapSeconds = _swapSeconds };
        }

        if (_random.Chance(0.4))
        {
            yield return Pay(0x160707);
        }

        if (_random.Chance(0.2))
        {
            yield return Test(0x000107);
        }
    }

    private CarouselService Pay(int sid) =>
        Service(sid, Traffic()) with { Barrier = _random.OneOf(Barrier.EncryptedFrames, Barrier.EncryptedComponents) };

    private CarouselService Test(int sid) => Service(sid, [.. Traffic(), Supply(Applications.Eaw, 1, 4)]);

    private Transmitter Build(Site site, CarouselService[] editions, CarouselService[] neighbours)
    {
        int SidOf(Site one) => editions[HasEditions ? (one.Id - 1) / 2 : 0].Sid;
        CarouselService traffic = editions.First(edition => edition.Sid == SidOf(site)) with
        {
            SwapSeconds = _swapSeconds,
            FirstScid = _tablesDiffer ? _random.Next(1, 100) : 1,
            TableVersion = _tablesDiffer ? _random.Next(256) : 1,
            Links =
            [
                .. from other in _sites
                   where _hasLinks && Math.Abs(other.Id - site.Id) == 1
                   let bearer = Bearer == Bearer.Dab
                       ? SniWriter.Dab(Ecc, other.Id, other.FrequencyKHz)
                       : SniWriter.HdRadio((uint)site.Id, ((uint)other.Id, other.FrequencyKHz))
                   select SniWriter.Link(SidOf(other), bearer, regional: SidOf(other) != SidOf(site)),
            ],
        };
        return Station($"Site {site.Id}", site, [traffic, .. neighbours]);
    }

    private IEnumerable<Transmitter> Strangers()
    {
        Func<CarouselService>[] kinds =
        [
            () => Pay(0x160808),
            () => Test(0x000108),
            () => Service(0x160404, Supply(Applications.Pki, 20, 80)),
            () => Service(0x160505, Traffic()) with { Barrier = Barrier.OldApplications },
        ];
        CarouselService[][] streams =
        [
            .. kinds.Where(_ => _random.Chance(0.4)).Select(kind => new[] { kind() }),
            .. Enumerable.Repeat(Array.Empty<CarouselService>(), _random.Next(2, Bearer == Bearer.Dab ? 6 : 12)),
        ];
        foreach (var (index, services) in streams.Index())
        {
            double from = _random.Between(-600, 600);
            double to = from + _random.Between(1200, 2400);
            yield return Station(
                $"Stranger {index + 1}", new Site(101 + index, FreeFrequency(), from, to, Coverage(from, to, 5, 5)), services);
        }
    }

    private Transmitter Station(string name, Site site, CarouselService[] services) => new()
    {
        Name = name,
        Bearer = Bearer,
        FrequencyKHz = site.FrequencyKHz,
        Ecc = Ecc,
        Eid = site.Id,
        StationId = (uint)site.Id,
        Feed = services.Length == 0 ? null : CarouselService.Multiplex(services, Seconds, _random),
        Margin = site.Margin,
        ListSeconds = Bearer != Bearer.Dab ? _random.Between(4, 12) : _random.Chance(0.8) ? 1 : _random.Between(1, 4),
    };

    private sealed record Site(int Id, int FrequencyKHz, double From, double To, Curve Margin);
}
