using Receiver.Core.Tuning;
using Receiver.Encoder.Streams;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Chips.Si468x;
using Receiver.Simulation.Scenarios;

namespace Receiver.Simulation.Drives;

internal enum NetworkKind
{
    Dab,
    HdRadio,
    Mixed,
}

/// <summary>
/// A seeded half-hour drive past a chain of transmitters, as unkind as docs/figures.md describes. The same seed gives the
/// same air whatever the tuners.
/// </summary>
internal sealed class RandomDrive
{
    public const int Seconds = 1800;
    public const int Sid = 0x00C801;

    /// <summary>The content ids from here up belong to transmitters that do not carry the service.</summary>
    public const int FirstWrongContent = 100;

    private const int Ecc = 0xE0;

    private static readonly int[] SniPeriods = [1, 2, 5, 10, 30, 60];

    private readonly Random _random;
    private readonly HashSet<int> _frequencies = [];
    private readonly List<Site> _sites = [];
    private readonly RoadEffects _road;
    private readonly ServiceStream _service;
    private readonly bool _tablesDiffer;
    private readonly double _changeSeconds;

    public RandomDrive(int seed)
    {
        _random = new Random(seed);
        SniSeconds = SniPeriods[seed % SniPeriods.Length];
        Network = _random.NextDouble() switch { < 0.7 => NetworkKind.Dab, < 0.85 => NetworkKind.HdRadio, _ => NetworkKind.Mixed };
        HasLinks = _random.Chance(0.5);
        HasFig = Network == NetworkKind.Dab && _random.Chance(1 / 3.0);
        _road = new RoadEffects(_random.OneOf(2, 2, 4), _random.Chance(0.5) ? _random.Between(30, 120) : 0)
        {
            Tunnels = [.. Enumerable.Range(0, _random.Next(5)).Select(_ => NewTunnel())],
        };
        _service = NewStream(Sid, SniSeconds, 1) with { LinksEvery = _random.OneOf(2, 3, 5) };
        _tablesDiffer = _random.Chance(0.25);
        _changeSeconds = !_random.Chance(0.3) ? 0
            : _road.Tunnels is [var (from, to), ..] ? _random.Between(from, to)
            : _random.Between(60, Seconds - 60);
        Chip = new Si468xBehaviour
        {
            ForgetsServices = _random.Chance(0.25),
            EarlyListMs = _random.OneOf(0, 0, 900),
            FollowingTablesMs = _random.OneOf(0, 10000, 120000),
        };
        LayOutSites(_random.Chance(0.15) ? 0.75 * Seconds : Seconds);
        Scenario = new Scenario
        {
            Seconds = Seconds,
            Seed = seed,
            Follow = new Memory(Sid, _sites[0].Bearer, _sites[0].FrequencyKHz),
            Transmitters = [.. _sites.Select(Build), .. Strangers()],
        };
    }

    public Scenario Scenario { get; }

    public Si468xBehaviour Chip { get; }

    public int SniSeconds { get; }

    public NetworkKind Network { get; }

    public bool HasLinks { get; }

    /// <summary>Whether the ensembles name each other in FIG 0/24.</summary>
    public bool HasFig { get; }

    public FrameShape Shape => _service.Shape;

    /// <summary>Whether all ACIDs change and each transmitter has its own tables, so that the next one may look like a stranger.</summary>
    public bool MayBecomeUnrecognisable => _tablesDiffer && !SwapsScids;

    private bool SwapsScids => (int)_changeSeconds % 2 == 0;

    private (double From, double To) NewTunnel()
    {
        double from = _random.Between(30, Seconds - 30);
        return (from, from + (_random.Chance(0.2) ? _random.Between(25, 120) : _random.Between(3, 25)));
    }

    private ServiceStream NewStream(int sid, int sniSeconds, int contentId) =>
        new(sid, _random.OneOf(sniSeconds >= 30 ? FrameShape.All : FrameShape.All[..^1]), sniSeconds, NewTable(contentId));

    private ServiceTable NewTable(int contentId) =>
        new(_random.Next(255), _random.Next(1, 100), _random.Next(100, 200), contentId);

    // Neighbours cross between 2 and 12 dB, and one crossing in ten is a hole. A drive that ends early has met a border.
    private void LayOutSites(double borderSeconds)
    {
        double crossingDb = 20;
        for (double from = 0; from < borderSeconds;)
        {
            double to = from + _random.Between(150, 400);
            double nextDb = _random.Chance(0.1) ? _random.Between(-6, 0) : _random.Between(2, 12);
            _sites.Add(NewSite(from, to, crossingDb, nextDb, isWrong: false));
            if (_random.Chance(0.5))
            {
                _sites.Add(NewSite(to - 60, to + 60, 10, 10, isWrong: true));
            }

            (from, crossingDb) = (to, nextDb);
        }
    }

    private Site NewSite(double from, double to, double entryDb, double exitDb, bool isWrong)
    {
        bool isDab = Network == NetworkKind.Dab || (Network == NetworkKind.Mixed && _random.Chance(0.7));
        Bearer bearer = isDab ? Bearer.Dab : _random.Chance(0.85) ? Bearer.HdFm : Bearer.HdAm;
        return new Site(bearer, FreeFrequency(bearer), _sites.Count + 1, from, to, Coverage(from, to, entryDb, exitDb), isWrong);
    }

    private Curve Coverage(double from, double to, double entryDb, double exitDb)
    {
        var (peakDb, slope) = (_random.Between(12, 25), _random.Between(0.1, 0.8));
        return _road.Apply(
            t => Math.Min(peakDb, Math.Min(entryDb + (slope * (t - from)), exitDb + (slope * (to - t)))), Seconds, _random);
    }

    private int AnyFrequency(Bearer bearer) => BandPlan.FrequencyKHz(bearer, _random.Next(BandPlan.ChannelCount(bearer)));

    private int FreeFrequency(Bearer bearer)
    {
        int frequencyKHz = AnyFrequency(bearer);
        return _frequencies.Add(frequencyKHz) ? frequencyKHz : FreeFrequency(bearer);
    }

    private Transmitter Build(Site site)
    {
        // Each transmitter names all whose stretch of road is within five minutes of its own, wrong ones first.
        Site[] neighbours =
        [
            .. _sites.Where(other => other != site && other.From < site.To + 300 && other.To > site.From - 300)
                .OrderBy(other => !other.IsWrong),
        ];
        ServiceTable table = site.IsWrong ? NewTable(FirstWrongContent) : _tablesDiffer ? NewTable(1) : _service.Table;
        ServiceStream stream = _service with
        {
            Table = table,
            Links = HasLinks ? [.. Links(site, neighbours)] : [],
            Change = _changeSeconds == 0 || site.IsWrong ? null : (Changed(table), _changeSeconds, Seconds),
        };
        return Station($"{(site.IsWrong ? "Wrong" : "Site")} {site.Id}", site, stream,
            HasFig ? neighbours.Where(other => !other.IsWrong) : []);
    }

    // The two components swap their SCIDs, or get new content ids.
    private ServiceTable Changed(ServiceTable table) => SwapsScids
        ? table with { Version = table.Version + 1, TecScid = table.TfpScid, TfpScid = table.TecScid }
        : table with { Version = table.Version + 1, ContentId = table.ContentId + 2 };

    // Some links have an identity that is out of date, and some lead nowhere.
    private IEnumerable<byte[]> Links(Site site, Site[] neighbours) =>
        Enumerable.Range(0, _random.Next(4)).Select(_ => (site.Bearer, FrequencyKHz: AnyFrequency(site.Bearer), Id: 2000))
            .Concat(neighbours.Select(other =>
                (other.Bearer, other.FrequencyKHz, Id: other.Id + (_random.Chance(0.15) ? 1000 : 0))))
            .Select(link => SniWriter.Link(Sid, link.Bearer == Bearer.Dab
                ? SniWriter.Dab(Ecc, link.Id, link.FrequencyKHz)
                : SniWriter.HdRadio((uint)site.Id, ((uint)link.Id, link.FrequencyKHz))));

    private IEnumerable<Transmitter> Strangers()
    {
        bool hasDab = Network != NetworkKind.HdRadio;
        bool hasHd = Network != NetworkKind.Dab;
        (Bearer Bearer, bool HasTpeg, int Count)[] kinds =
        [
            (Bearer.Dab, false, hasDab ? _random.Next(2, 6) : 0), (Bearer.Dab, true, hasDab ? _random.Next(3) : 0),
            (Bearer.HdFm, false, hasHd ? _random.Next(3, 9) : 0), (Bearer.HdFm, true, hasHd ? _random.Next(2) : 0),
            (Bearer.Darc, false, 10),
        ];
        int id = 100;
        foreach (var (bearer, hasTpeg, _) in kinds.SelectMany(kind => Enumerable.Repeat(kind, kind.Count)))
        {
            // An analogue station is a DARC transmitter without a stream, on HD Radio's raster so that a scan meets it.
            double from = _random.Between(-600, 600);
            double to = from + _random.Between(1200, 2400);
            int frequencyKHz = FreeFrequency(bearer == Bearer.Darc ? Bearer.HdFm : bearer);
            var site = new Site(bearer, frequencyKHz, ++id, from, to, Coverage(from, to, 5, 5), IsWrong: true);
            yield return Station($"Stranger {id}", site, hasTpeg ? NewStream(id, _random.OneOf(SniPeriods), FirstWrongContent) : null, []);
        }
    }

    private Transmitter Station(string name, Site site, ServiceStream? stream, IEnumerable<Site> otherEnsembles) => new()
    {
        Name = name,
        Bearer = site.Bearer,
        FrequencyKHz = site.FrequencyKHz,
        Ecc = Ecc,
        Eid = site.Id,
        StationId = (uint)site.Id,
        Feed = stream?.Build(_random),
        Margin = site.Margin,
        ListSeconds = site.Bearer != Bearer.Dab ? _random.Between(4, 12) : _random.Chance(0.8) ? 1 : _random.Between(1, 4),
        OtherEnsembles = [.. otherEnsembles.Select(other => (other.Id, other.FrequencyKHz))],
    };

    private sealed record Site(Bearer Bearer, int FrequencyKHz, int Id, double From, double To, Curve Margin, bool IsWrong);
}
