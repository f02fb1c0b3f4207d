using Receiver.Core.Sni;
using static Receiver.Core.Following.Thresholds;

namespace Receiver.Core.Following;

/// <summary>Weighs how much of the wanted content a service can deliver here and now.</summary>
internal sealed class Appraiser(WantedContent wanted, Surroundings surroundings)
{
    private readonly FastTuningRows _rows = new();
    private readonly ScheduleRows _schedule = new();
    private readonly CoverageRows _coverage = new();
    private readonly AccessRows _access = new();

    /// <summary>
    /// Whether the last service appraised shares an ACID with the wanted content, or is a regional edition of it.
    /// </summary>
    public bool Matches { get; private set; }

    /// <summary>Whether it has any component of the wanted content's providers.</summary>
    public bool IsFromProvider { get; private set; }

    /// <summary>Whether each of those has an SCID that the wanted content has had.</summary>
    public bool KeepsScids { get; private set; }

    public int Worth { get; private set; }

    /// <summary>Its worth if the car were inside its coverage.</summary>
    public int FullWorth { get; private set; }

    /// <summary>The worth of all its components, wanted or not.</summary>
    public int OwnWorth { get; private set; }

    /// <summary>Whether some wanted component of it is on air, readable and about this area.</summary>
    public bool IsUsable { get; private set; }

    /// <summary>Why a wanted component of it counted less, if one did.</summary>
    public Refusal Shortfall { get; private set; }

    public static int WorthOf(FastTuningRows row) => row.IsSafetyRelated ? SafetyWorth : UsualWorth;

    public void Appraise(Service service, bool isRegional)
    {
        Matches = false;
        KeepsScids = true;
        IsFromProvider = wanted.Sid == service.Sid || wanted.Sid == StreamListener.NoSid;
        IsUsable = false;
        Worth = 0;
        FullWorth = 0;
        OwnWorth = 0;
        Shortfall = Refusal.None;
        for (_rows.Open(service); _rows.Next();)
        {
            Refusal hindrance = Hindrance(service);
            int worth = hindrance == Refusal.None ? WorthOf(_rows) : hindrance == Refusal.OutOfCoverage ? ElsewhereWorth : 0;
            OwnWorth += _rows.Scid == 0 ? 0 : worth;
            if (!wanted.Takes(_rows, service.Sid, isRegional))
            {
                continue;
            }

            Matches |= wanted.IndexOf(_rows) >= 0 || (isRegional && wanted.HasApplication(_rows.ApplicationId));
            IsFromProvider = true;
            KeepsScids &= wanted.HasHomeScid(_rows.Scid);
            IsUsable |= hindrance == Refusal.None;
            Worth += worth;
            FullWorth += worth > 0 ? WorthOf(_rows) : 0;
            if (hindrance != Refusal.None && Shortfall != Refusal.OutOfCoverage)
            {
                Shortfall = hindrance;
            }
        }
    }

    private Refusal Hindrance(Service service)
    {
        if (_rows.EncryptionIndicator > 0 || (_access.Open(service) && _access.Seek(_rows.Scid)))
        {
            return Refusal.Encrypted;
        }

        if (surroundings.UtcSeconds != 0 && !IsOnAir(service, surroundings.UtcSeconds))
        {
            return Refusal.OffAir;
        }

        bool limited = surroundings.HasPosition && _coverage.Open(service) && _coverage.Seek(_rows.Scid);
        return limited && !_coverage.Contains(surroundings.LatitudeMicrodegrees, surroundings.LongitudeMicrodegrees)
            ? Refusal.OutOfCoverage
            : Refusal.None;
    }

    // Where both tables give times, GST1 is the master (ISO/TS 21219-9 8.9).
    private bool IsOnAir(Service service, uint utcSeconds) =>
        _rows.HasOperatingTime
            ? _rows.IsOperatingAt(utcSeconds)
            : !(_schedule.Open(service) && _schedule.Seek(_rows.Scid)) || _schedule.IsRunningAt(utcSeconds);
}
