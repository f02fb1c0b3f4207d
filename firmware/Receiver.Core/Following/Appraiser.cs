using Receiver.Core.Sni;

namespace Receiver.Core.Following;

/// <summary>Weighs how much of the wanted content a service can deliver here and now.</summary>
internal sealed class Appraiser(WantedContent wanted, Surroundings surroundings)
{
    private const int UsualWorth = 4;
    private const int SafetyWorth = 16;

    // Messages about another area are better than none, and worse than any about this one.
    private const int ElsewhereWorth = 1;

    private readonly FastTuningRows _rows = new();
    private readonly ScheduleRows _schedule = new();
    private readonly CoverageRows _coverage = new();
    private readonly AccessRows _access = new();

    /// <summary>Whether the last service appraised is the wanted one at all, usable or not.</summary>
    public bool Matches { get; private set; }

    /// <summary>Whether some wanted component of it is on air, readable and about this area.</summary>
    public bool IsUsable { get; private set; }

    /// <summary>Why a wanted component of it counted less, if one did.</summary>
    public Reason Shortfall { get; private set; }

    public static int WorthOf(FastTuningRows row) => row.IsSafetyRelated ? SafetyWorth : UsualWorth;

    public int Appraise(Service service, bool regional)
    {
        bool learning = wanted.Count == 0;
        bool takesAll = learning && (wanted.Sid == StreamListener.NoSid || wanted.Sid == service.Sid);
        int worth = 0;
        int additions = 0;
        Matches = takesAll;
        IsUsable = false;
        Shortfall = Reason.None;
        _rows.Open(service);
        while (_rows.Next())
        {
            if (_rows.Scid == 0)
            {
                continue;
            }

            if (takesAll || (learning ? _rows.OriginatorSid == wanted.Sid : IsWanted(service, regional)))
            {
                Reason hindrance = Hindrance(service);
                Matches = true;
                IsUsable |= hindrance == Reason.None;
                Shortfall = hindrance == Reason.None || Shortfall == Reason.OutOfCoverage ? Shortfall : hindrance;
                worth += hindrance == Reason.None ? WorthOf(_rows) : hindrance == Reason.OutOfCoverage ? ElsewhereWorth : 0;
            }
            else if (wanted.IsAddition(_rows) && Hindrance(service) == Reason.None)
            {
                additions += WorthOf(_rows);
            }
        }

        return Matches ? worth + additions : 0;
    }

    private bool IsWanted(Service service, bool regional) =>
        wanted.Contains(_rows) || (regional && wanted.IsRegionalEdition(_rows, service.Sid));

    private Reason Hindrance(Service service)
    {
        if (_rows.EncryptionIndicator > 0 || (_access.Open(service) && _access.Seek(_rows.Scid)))
        {
            return Reason.Encrypted;
        }

        if (surroundings.UtcSeconds != 0 && !IsOnAir(service, surroundings.UtcSeconds))
        {
            return Reason.OffAir;
        }

        bool limited = surroundings.HasPosition && _coverage.Open(service) && _coverage.Seek(_rows.Scid);
        return limited && !_coverage.Contains(surroundings.LatitudeMicrodegrees, surroundings.LongitudeMicrodegrees)
            ? Reason.OutOfCoverage
            : Reason.None;
    }

    // Where both tables give times, GST1 is the master (ISO/TS 21219-9 8.9).
    private bool IsOnAir(Service service, uint utcSeconds) =>
        _rows.HasOperatingTime
            ? _rows.IsOperatingAt(utcSeconds)
            : !(_schedule.Open(service) && _schedule.Seek(_rows.Scid)) || _schedule.IsRunningAt(utcSeconds);
}
