using Receiver.Core.Framing;

namespace Receiver.Core.Sni;

/// <summary>Applies one SNI component frame (ISO/TS 21219-9 Annex A) to its service's tables.</summary>
internal sealed class SniParser(StreamCounters counters, StreamListener listener)
{
    private const int TextSlots = (1 << (int)SniId.ServiceInformation) | (1 << (int)SniId.ContentDescription)
        | (1 << (int)SniId.RelatedService) | (1 << (int)SniId.FreeText) | (1 << (int)SniId.Help);

    private readonly ByteReader _reader = new();
    private readonly SniComponent _component = new();
    private readonly SniValidator _validator = new();
    private readonly FastTuningRows _fastTuning = new();
    private readonly FastTuningRows _heldFastTuning = new();

    private enum Outcome
    {
        Refused,
        Repeated,
        Changed,
    }

    public void Parse(Service service, byte[] data, int offset, int length)
    {
        // GST1 names the character table of the texts, which may be sent before it.
        Outcome fastTuning = Outcome.Refused;
        int fastTuningOffset = -1;
        bool fastTuningKept = false;
        _reader.Open(data, offset, length);
        while (fastTuningOffset < 0 && Next(service))
        {
            if (_component.Id == SniId.FastTuning)
            {
                fastTuningOffset = _component.Offset;
                fastTuning = Apply(service);
                fastTuningKept = service.Tables.Holds(SniId.FastTuning, data, _component.Offset, _component.Length);
            }
        }

        int slotsSent = 0;
        _reader.Open(data, offset, length);
        while (Next(service))
        {
            Outcome outcome = _component.Offset == fastTuningOffset ? fastTuning : Apply(service);
            int slot = TableStore.SlotOf(_component.Id);
            if (slot >= 0)
            {
                slotsSent |= 1 << slot;
            }

            if (outcome != Outcome.Refused)
            {
                listener.OnSni(_component, outcome == Outcome.Changed);
            }
        }

        if (_reader.Failed)
        {
            Report(Problem.MalformedTable);
        }

        service.IsOutdated &= !fastTuningKept;
        service.Age(slotsSent);
    }

    private bool Next(Service service)
    {
        if (_reader.Remaining == 0)
        {
            return false;
        }

        var id = (SniId)_reader.UInt8();
        int length = _reader.UInt16();
        _component.Open(service.Sid, service.CharacterEncoding, id, _reader.Data, _reader.Take(length), length);
        return !_reader.Failed;
    }

    private Outcome Apply(Service service)
    {
        SniComponent sent = _component;
        int slot = TableStore.SlotOf(sent.Id);
        if (slot >= 0 && service.Tables.Holds(sent.Id, sent.Data, sent.Offset, sent.Length))
        {
            bool again = (service.ReportAgain & (1 << slot)) != 0;
            service.ReportAgain &= ~(1 << slot);
            service.StaleRows.NoteRepeated(sent.Id);
            return again ? Outcome.Changed : Outcome.Repeated;
        }

        if (!_validator.IsWellFormed(sent))
        {
            Report(Problem.MalformedTable);
            return Outcome.Refused;
        }

        if (slot >= 0 && sent.Length > 0 && Keep(service))
        {
            service.ReportAgain &= ~(1 << slot);
            return Outcome.Changed;
        }

        int fingerprint = (Crc16.Compute(sent.Data, sent.Offset, sent.Length) << 16) ^ (sent.Length << 8) ^ ((int)sent.Id + 1);
        return service.IsNew(fingerprint) ? Outcome.Changed : Outcome.Repeated;
    }

    private bool Keep(Service service)
    {
        SniComponent sent = _component;
        if (service.HasFastTuning && _fastTuning.Open(sent))
        {
            service.StaleRows.NoteFastTuning(service, _fastTuning, _heldFastTuning);
        }

        if (!service.Tables.Replace(sent.Id, sent.Data, sent.Offset, sent.Length) && !MakeRoom(service))
        {
            Report(Problem.TableTooLong);
            return false;
        }

        service.StaleRows.NoteReplaced(sent.Id);
        if (sent.Id == SniId.FastTuning)
        {
            service.IndexRows(_fastTuning);
            if (service.CharacterEncoding != sent.CharacterEncoding)
            {
                service.ReportAgain |= TextSlots;
            }
        }
        else if (SniComponent.IsVersioned(sent.Id) && service.HasFastTuning)
        {
            bool differs = service.VersionOf(sent.Id) != service.VersionOf(SniId.FastTuning);
            if (sent.Id == SniId.Accelerator)
            {
                service.IsOutdated = differs;
            }
            else if (differs)
            {
                Report(Problem.VersionMismatch);
            }
        }

        return true;
    }

    /// <summary>Reception depends on GST1 and the links, so texts give way to them.</summary>
    private bool MakeRoom(Service service)
    {
        SniComponent sent = _component;
        if (sent.Id != SniId.FastTuning && sent.Id != SniId.SameService)
        {
            return false;
        }

        service.Tables.Remove(SniId.SubscriberInformation);
        service.Tables.Remove(SniId.FreeText);
        service.Tables.Remove(SniId.Help);
        service.Tables.Remove(SniId.ContentDescription);
        if (service.Tables.Replace(sent.Id, sent.Data, sent.Offset, sent.Length))
        {
            return true;
        }

        // An old GST1 would describe the new components wrongly.
        service.IsOutdated |= sent.Id == SniId.FastTuning;
        return false;
    }

    private void Report(Problem problem)
    {
        counters.Count(problem);
        listener.OnProblem(problem, _component.Sid, (int)_component.Id);
    }
}
