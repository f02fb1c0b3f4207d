using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>
/// Says which band a scan takes next: the one with the best odds for each channel, weighed by how long it has been left alone.
/// The odds are judgements, and only their ratios count.
/// </summary>
internal static class BandRule
{
    // The odds of a band with the service, of any other, and of one in which a whole pass met no digital station.
    private const int ServiceOdds = 32;
    private const int OtherOdds = 4;
    private const int EmptyOdds = 1;

    // A change of band can cost two boots, so one that has just been passed still counts as this old.
    private const int BandChangeMs = 2000;

    // A band that is left alone for longer gains no more by it.
    private const int LongestAloneMs = 600000;

    /// <summary>None for a tuner without a band.</summary>
    public static Bearer Best(Tuner tuner, BandNotes bands, CandidateList candidates, Situation situation, long searchAtMs)
    {
        Bearer best = Bearer.None;
        int bestScore = -1;
        for (Bearer band = BandPlan.FirstBand; BandPlan.IsBand(band); band++)
        {
            int aloneMs = Numbers.Span(Numbers.Later(bands.PassedAtMs(band), searchAtMs), situation.NowMs);
            int score = Odds(band, bands, candidates) * (BandChangeMs + Numbers.Min(aloneMs, LongestAloneMs))
                / BandPlan.ChannelCount(band);
            if (score > bestScore && tuner.Supports(band))
            {
                best = band;
                bestScore = score;
            }
        }

        return best;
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
        return finding == BandFinding.Empty ? EmptyOdds : OtherOdds;
    }
}
