using Receiver.Core.Tuning;
using static Receiver.Core.Following.Thresholds;

namespace Receiver.Core.Following;

/// <summary>
/// Says which band a scan takes next: the one with the best odds for each channel, weighed by how long it has been left alone.
/// </summary>
internal sealed class BandRanking(Knowledge known)
{
    private readonly Situation _situation = known.Situation;

    /// <summary>The bearer of the last source, or else of the first candidate.</summary>
    public Bearer Home => _situation.Home != null ? _situation.Home.Channel.Bearer
        : known.Candidates.Count > 0 ? known.Candidates.At(0).Channel.Bearer
        : Bearer.None;

    private bool TrustsLinks => known.Candidates.Signposts(Home) && _situation.OutageMs < LinksTrustedMs;

    /// <summary>None for a tuner without a band.</summary>
    public Bearer Best(Tuner tuner, long searchAtMs)
    {
        Bearer best = Bearer.None;
        int bestScore = -1;
        for (Bearer band = BandPlan.FirstBand; BandPlan.IsBand(band); band++)
        {
            long passedAtMs = known.Bands.PassedAtMs(band);
            long aloneMs = known.NowMs - (passedAtMs > searchAtMs ? passedAtMs : searchAtMs - OverlapMs);
            int score = Odds(band) * (BandChangeMs + (int)Numbers.Earlier(aloneMs, LongestAloneMs))
                / (BandPlan.ChannelCount(band) * Doubt(band));
            if (score > bestScore && tuner.Supports(band))
            {
                best = band;
                bestScore = score;
            }
        }

        return best;
    }

    // What speaks against leaving the home band for this one.
    private int Doubt(Bearer band) => band == Home ? 1
        : (_situation.IsInTunnel ? TunnelDivisor : 1) * (band == Bearer.HdAm ? AmDivisor : 1)
            * (TrustsLinks && !known.Candidates.Signposts(band) ? UnlinkedDivisor : 1);

    private int Odds(Bearer band)
    {
        BandFinding finding = known.Bands.FindingIn(band);
        if (band == Home || finding == BandFinding.Service || known.Candidates.Signposts(band))
        {
            return ServiceOdds;
        }

        // HD Radio is on AM only where it is on FM too.
        BandFinding inFm = known.Bands.FindingIn(Bearer.HdFm);
        finding = band == Bearer.HdAm && inFm > finding ? inFm : finding;
        return finding >= BandFinding.Stations ? StationsOdds : finding == BandFinding.Unscanned ? UnscannedOdds : EmptyOdds;
    }
}
