using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>
/// Says which band a scan takes next: the one with the best odds for each channel, weighed by how long it has been left alone.
/// The odds and divisors are judgements, and only their ratios count.
/// </summary>
internal static class BandRule
{
    // The odds of a band with the service, with other digital stations, not yet scanned, and without any.
    private const int ServiceOdds = 32;
    private const int StationsOdds = 16;
    private const int UnscannedOdds = 4;
    private const int EmptyOdds = 1;

    // A tunnel silences the other bands too.
    private const int TunnelDivisor = 8;

    // A service that names its other places would have named one in that band.
    private const int UnlinkedDivisor = 8;

    // After an outage longer than most tunnels, the car has left the places that the links name.
    private const int LinksTrustedMs = 150000;

    // Far fewer HD Radio stations are on AM than on FM.
    private const int AmDivisor = 4;

    // A change of band can cost two boots, so one that has just been passed still counts as this old.
    private const int BandChangeMs = 2000;

    // The next transmitter has usually been audible for a while when a search begins.
    private const int OverlapMs = 15000;

    // A band that is left alone for longer gains no more by it.
    private const int LongestAloneMs = 600000;

    /// <summary>None for a tuner without a band.</summary>
    public static Bearer Best(Tuner tuner, BandNotes bands, CandidateList candidates, Situation situation, long searchAtMs)
    {
        Bearer best = Bearer.None;
        int bestScore = -1;
        for (Bearer band = BandPlan.FirstBand; BandPlan.IsBand(band); band++)
        {
            long passedAtMs = bands.PassedAtMs(band);
            int aloneMs = Numbers.Span(passedAtMs > searchAtMs ? passedAtMs : searchAtMs - OverlapMs, situation.NowMs);
            int score = Odds(band, bands, candidates) * (BandChangeMs + Numbers.Min(aloneMs, LongestAloneMs))
                / (BandPlan.ChannelCount(band) * Doubt(band, candidates, situation));
            if (score > bestScore && tuner.Supports(band))
            {
                best = band;
                bestScore = score;
            }
        }

        return best;
    }

    // What speaks against leaving the home band for this one.
    private static int Doubt(Bearer band, CandidateList candidates, Situation situation)
    {
        Bearer home = candidates.HomeBand;
        bool isUnlinked = candidates.Signposts(home) && situation.OutageMs < LinksTrustedMs && !candidates.Signposts(band);
        int doubt = (situation.IsInTunnel ? TunnelDivisor : 1) * (isUnlinked ? UnlinkedDivisor : 1);
        return band == home ? 1 : doubt * (band == Bearer.HdAm ? AmDivisor : 1);
    }

    private static int Odds(Bearer band, BandNotes bands, CandidateList candidates)
    {
        if (band == candidates.HomeBand || candidates.HasCarriedIn(band) || candidates.Signposts(band))
        {
            return ServiceOdds;
        }

        // HD Radio is on AM only where it is on FM too.
        BandFinding finding = bands.FindingIn(band);
        BandFinding inFm = bands.FindingIn(Bearer.HdFm);
        finding = band == Bearer.HdAm && inFm > finding ? inFm : finding;
        return finding == BandFinding.Stations ? StationsOdds : finding == BandFinding.Unscanned ? UnscannedOdds : EmptyOdds;
    }
}
