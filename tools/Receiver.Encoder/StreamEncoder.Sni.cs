using Receiver.Core.Sni;
using Receiver.Encoder.Streams;

namespace Receiver.Encoder;

// Places the SNI lines in frames.
internal sealed partial class StreamEncoder
{
    // SNI lines are encoded together, because a GST1 among them sets the character table and version of all.
    private readonly Queue<SourceLine> _sni = [];

    // Messages may stand before the GST1 that describes them.
    private void LookAhead(SourceLine line)
    {
        ServicePlan plan = PlanOf(line.Sid);
        SniId id = SniEncoder.IdOf(line.Fields);
        plan.HasVersions |= id == SniId.Versioning;
        if (!plan.HasFastTuning)
        {
            plan.TableVersion = line.Fields.Optional("tableVersion")?.AsByte() ?? plan.TableVersion;
            if (id == SniId.FastTuning)
            {
                plan.Describe(EncodeSni(line, plan.CharacterEncoding, new Remarks()));
            }
        }
    }

    /// <summary>Puts the waiting SNI lines at the start of their service's frame.</summary>
    private void AddSni()
    {
        while (_sni.Count > 0)
        {
            HashSet<SniId> ids = [];
            int sid = _sni.Peek().Sid;
            int count = _sni.TakeWhile(line => ids.Add(SniEncoder.IdOf(line.Fields))).Count();
            foreach (byte[] item in TakeSni(count, asReceived: false))
            {
                // A table that comes again is a change, which must follow the messages before it; so must a reset.
                FrameDraft frame = FrameOf(sid);
                if (frame.Has((SniId)item[0]) || ((SniId)item[0] == SniId.ComponentReset && frame.HasMessages))
                {
                    frame = BeginUsualFrame(sid);
                }

                frame.AddSni(item);
            }
        }
    }

    /// <summary>The decoder prints an SNI component's line after those of its tables.</summary>
    private void AddPrintedSni(SourceLine line)
    {
        List<byte[]> items = TakeSni(_sni.Count, asReceived: true);
        if (line.Fields.Optional("hex") == null)
        {
            FrameOf(line.Sid).AddSniComponent(items, evenIfEmpty: line.Fields.Optional("messageCount")?.AsByte() == 0);
            return;
        }

        AddComponent(line);
        items.ForEach(item => CheckAgainstPrintedData(line.Fields, item));
        _printedData = null;
    }

    private List<byte[]> TakeSni(int count, bool asReceived)
    {
        List<SourceLine> lines = [.. Enumerable.Range(0, count).Select(_ => _sni.Dequeue())];
        bool IsFastTuning(SourceLine line) => SniEncoder.IdOf(line.Fields) == SniId.FastTuning;

        // As a receiver does, this reads the first GST1 before the texts that precede it.
        SourceLine? fastTuning = lines.Find(IsFastTuning);
        var items = new byte[]?[lines.Count];
        foreach ((int index, SourceLine line) in lines.Index().OrderBy(entry => entry.Item != fastTuning))
        {
            Remarks.Attempt("table", () =>
            {
                ServicePlan plan = PlanOf(line.Sid);
                byte[] item = EncodeSni(line, asReceived && !plan.IsAnnounced ? 0 : plan.CharacterEncoding, Remarks);
                if (IsFastTuning(line))
                {
                    plan.Describe(item);
                    plan.IsAnnounced = true;
                }

                Remarks.Rules?.CheckSni(line, item, plan.CharacterEncoding, fastTuning == null ? null : plan.TableVersion);
                items[index] = item;
            });
        }

        return [.. items.OfType<byte[]>()];
    }

    private byte[] EncodeSni(SourceLine line, int characterEncoding, Remarks remarks)
    {
        int version = SniEncoder.IdOf(line.Fields) == SniId.FastTuning ? 0 : PlanOf(line.Sid).TableVersion;
        return FrameDraft.Checked(line.Fields, new SniEncoder(line.Sid, characterEncoding, remarks).Encode(line.Fields, version));
    }
}
