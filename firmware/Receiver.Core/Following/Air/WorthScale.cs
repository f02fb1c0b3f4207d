using Receiver.Core.Decrypting;
using Receiver.Core.Sni;

namespace Receiver.Core.Following;

/// <summary>Says what a component, or a whole service, is worth to the driver here and now.</summary>
internal sealed class WorthScale(Surroundings surroundings)
{
    // A service without a usable component has one of these worths. All lie below that of any usable one.
    public const int Nothing = 0;
    public const int TechnicalTest = 1;
    public const int Unreadable = 2;
    public const int Elsewhere = 3;
    public const int Unknown = 4;

    /// <summary>A component that is on air, can be read, and is about the car's area.</summary>
    public const int Usable = 16;

    /// <summary>Traffic events are what a driver wants first, so they count double when a service is chosen.</summary>
    public const int Traffic = 4 * Usable;

    // ISO/TS 18234-7 A.3.4.2.
    private const int FirstSidAfterTechnicalTests = 0x008000;

    private readonly FastTuningRows _rows = new();
    private readonly ScheduleRows _schedule = new();
    private readonly CoverageRows _coverage = new();
    private readonly AccessRows _access = new();
    private readonly VersionRows _versions = new();

    public ApplicationList Applications { get; } = new();

    public Decryption Decryption { get; } = new();

    public static bool IsTechnicalTest(int sid) => sid < FirstSidAfterTechnicalTests;

    /// <summary>Between the sources of one service, a safety component outweighs three others.</summary>
    public static int WorthOf(FastTuningRows row) => row.IsSafetyRelated ? 4 * Usable : Usable;

    /// <summary>The SNI and conditional-access data are no content.</summary>
    public bool IsContent(Service service, FastTuningRows row) =>
        row.Scid != 0 && Core.Applications.WithoutTestFlag(row.ApplicationId) != Core.Applications.Cai
        && !Decryption.IsAccessComponent(service, row.Scid);

    public bool IsReadable(Service service, FastTuningRows row) => Applications.Reads(
        row.ApplicationId, _versions.Open(service) && _versions.Seek(row.Scid) ? _versions.Major : ApplicationList.AnyVersion);

    public bool IsEncrypted(Service service, FastTuningRows row) =>
        row.EncryptionIndicator > 0 || (_access.Open(service) && _access.Seek(row.Scid));

    /// <summary>What keeps the component from the driver, if anything does.</summary>
    public Refusal Hindrance(Service service, FastTuningRows row)
    {
        if (IsEncrypted(service, row) && !Decryption.MayRead(service.Sid, row.Scid, row.EncryptionIndicator))
        {
            return Refusal.Encrypted;
        }

        if (surroundings.UtcSeconds != 0 && !IsOnAir(service, row, surroundings.UtcSeconds))
        {
            return Refusal.OffAir;
        }

        bool isLimited = surroundings.HasPosition && _coverage.Open(service) && _coverage.Seek(row.Scid);
        return isLimited && !_coverage.Contains(surroundings.LatitudeMicrodegrees, surroundings.LongitudeMicrodegrees)
            ? Refusal.OutOfCoverage
            : Refusal.None;
    }

    /// <summary>The worth by which services are compared with each other. Warnings count least, as they come alongside.</summary>
    public int WorthOf(Service service)
    {
        int usable = 0;
        int otherwise = Nothing;
        for (_rows.Open(service); _rows.Next();)
        {
            Refusal hindrance = Hindrance(service, _rows);
            if (!IsContent(service, _rows) || hindrance is Refusal.Encrypted or Refusal.OffAir)
            {
                continue;
            }

            if (!IsReadable(service, _rows) || hindrance != Refusal.None)
            {
                otherwise = Numbers.Max(otherwise, IsReadable(service, _rows) ? Elsewhere : Unreadable);
                continue;
            }

            int application = Core.Applications.WithoutTestFlag(_rows.ApplicationId);
            usable += application == Core.Applications.Tec ? Traffic
                : application == Core.Applications.Eaw ? Usable
                : Traffic / 2;
        }

        int worth = usable > 0 ? usable : otherwise;
        return IsTechnicalTest(service.Sid) ? Numbers.Min(worth, TechnicalTest) : worth;
    }

    public Encryption EncryptionOf(Service service)
    {
        bool hasPlain = false;
        bool hasEncrypted = false;
        for (_rows.Open(service); _rows.Next();)
        {
            if (IsContent(service, _rows))
            {
                hasEncrypted |= IsEncrypted(service, _rows);
                hasPlain |= !IsEncrypted(service, _rows);
            }
        }

        return service.HasDecryptedFrames || (hasEncrypted && !hasPlain) ? Encryption.All
            : hasEncrypted ? Encryption.Part
            : Encryption.None;
    }

    // Where both tables give times, GST1 is the master (ISO/TS 21219-9 8.9).
    private bool IsOnAir(Service service, FastTuningRows row, uint utcSeconds) =>
        row.HasOperatingTime
            ? row.IsOperatingAt(utcSeconds)
            : !(_schedule.Open(service) && _schedule.Seek(row.Scid)) || _schedule.IsRunningAt(utcSeconds);
}
