using Receiver.Simulation.Broadcast;

namespace Receiver.Simulation.Chips.Si468x;

/// <summary>What the DAB image makes of FIG 0/21 and 0/24.</summary>
internal static class DabFollowingReplies
{
    private const int Ensemble = 0;
    private const int FmProgramme = 8;

    /// <summary>
    /// As real tables do, it also names the ensemble's own frequency, an FM programme and an ensemble without TPEG.
    /// </summary>
    public static Answer Frequencies(Transmitter ensemble, Si468xBehaviour behaviour)
    {
        (int Id, int KHz, int Kind)[] records =
        [
            (ensemble.Eid, 98_400, FmProgramme),
            (ensemble.Eid, ensemble.FrequencyKHz, Ensemble),
            (ensemble.Eid ^ 0x0800, 239_200, Ensemble),
            .. ensemble.AlternativesKHz.Select(kHz => (ensemble.Eid, kHz, Ensemble)),
            .. ensemble.OtherEnsembles.Select(other => (other.Eid, other.FrequencyKHz, Ensemble)),
        ];
        (int lengthUnit, int frequencyUnit) = behaviour.FrequencyInfoInBytesAndHz ? (12, 1000) : (1, 1);
        Answer answer = new Answer(8 + (12 * records.Length)).Put32(4, (uint)(records.Length * lengthUnit));
        for (int i = 0, at = 8; i < records.Length; i++, at += 12)
        {
            answer.Put32(at, (uint)records[i].Id).Put32(at + 4, (uint)(records[i].KHz * frequencyUnit))
                .Put8(at + 9, records[i].Kind);
        }

        return answer;
    }

    public static Answer OtherEnsembles(Transmitter ensemble)
    {
        int[] eids = [.. ensemble.OtherEnsembles.Select(other => other.Eid).Distinct()];
        Answer answer = new Answer(8 + (2 * eids.Length)).Put16(4, 2 + (2 * eids.Length)).Put8(6, eids.Length);
        for (int i = 0; i < eids.Length; i++)
        {
            answer.Put16(8 + (2 * i), eids[i]);
        }

        return answer;
    }
}
