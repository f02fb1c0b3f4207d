using Receiver.Core.Sni;
using Receiver.Core.Tuning;
using Receiver.Encoder.Streams;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Scenarios;

namespace Receiver.Core.Tests.Boards;

/// <summary>North fades after 20 s while South comes up. Abroad has the same SID with other content.</summary>
internal static class ThreeEnsembles
{
    private const int Sid = 0x00C801;

    public static Scenario Create() => new()
    {
        Seconds = 60,
        Follow = new Memory(Sid, Bearer.Dab, 178352),
        Transmitters =
        [
            Ensemble("North", 178352, 0x10BC, scid: 1, contentId: 1, new Curve((0, 20), (20, 20), (30, -10))),
            Ensemble("Abroad", 194064, 0x10BD, scid: 1, contentId: 9, Curve.Level(10)),
            Ensemble("South", 222064, 0x10BE, scid: 7, contentId: 1, new Curve((0, -10), (20, 15))),
        ],
    };

    private static Transmitter Ensemble(string name, int frequencyKHz, int eid, int scid, int contentId, Curve margin)
    {
        byte[] sni = SniWriter.Frame(
            SniWriter.FastTuning(1, SniWriter.Row(scid, contentId, Applications.Tec)),
            SniWriter.Name("Demo Traffic", name),
            SniWriter.Table(
                SniId.SameService,
                1,
                SniWriter.Link(Sid, SniWriter.Dab(0xE0, 0x10BC, 178352)),
                SniWriter.Link(Sid, SniWriter.Dab(0xE0, 0x10BD, 194064)),
                SniWriter.Link(Sid, SniWriter.Dab(0xE0, 0x10BE, 222064))));
        byte[] frame = FrameWriter.Service(Sid, sni, FrameWriter.Component(scid, [0, 0]));
        return new Transmitter
        {
            Name = name,
            Bearer = Bearer.Dab,
            FrequencyKHz = frequencyKHz,
            Ecc = 0xE0,
            Eid = eid,
            Feed = new Feed(FrameWriter.PadToSeconds(frame, 16), 16),
            Margin = margin,
        };
    }
}
