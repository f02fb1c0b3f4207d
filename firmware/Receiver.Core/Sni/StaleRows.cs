using System;

namespace Receiver.Core.Sni;

/// <summary>
/// Which rows of a service's tables were written for content that GST1 has since replaced. Versions alone cannot tell:
/// ISO/TS 21219-9 8.1.2 demands one version in all tables, and real services do not keep to that.
/// </summary>
internal sealed class StaleRows
{
    private readonly byte[] _changedScids = new byte[256 / 8];

    // Slots of the tables that came before the current GST1, and those of them that bear a former GST1's version.
    private int _olderSlots;
    private int _formerVersionSlots;

    public bool Contains(SniId id, int scid) =>
        (_olderSlots & BitOf(id)) != 0 && (_changedScids[scid >> 3] & (1 << (scid & 7))) != 0;

    /// <summary>Call it before the service's GST1 gives way to the one that <paramref name="sent"/> is open on.</summary>
    public void NoteFastTuning(Service service, FastTuningRows sent, FastTuningRows held)
    {
        if (_olderSlots == 0)
        {
            Array.Clear(_changedScids, 0, _changedScids.Length);
        }

        while (sent.Next())
        {
            if (sent.Scid != 0 && !(service.FindRow(sent.Scid, held) && held.OriginatorSid == sent.OriginatorSid
                && held.ContentId == sent.ContentId && held.ApplicationId == sent.ApplicationId))
            {
                _changedScids[sent.Scid >> 3] |= (byte)(1 << (sent.Scid & 7));
            }
        }

        int formerVersion = service.VersionOf(SniId.FastTuning);
        bool isNewVersion = sent.TableVersion != formerVersion;
        for (int slot = (int)SniId.TimeSchedule; slot < TableStore.Slots; slot++)
        {
            SniId id = TableStore.IdOf(slot);
            int version = id != SniId.Accelerator && SniComponent.IsVersioned(id) ? service.VersionOf(id) : Component.Absent;
            if (version == Component.Absent || (isNewVersion && version == sent.TableVersion))
            {
                NoteReplaced(id);
                continue;
            }

            _olderSlots |= 1 << slot;
            if (isNewVersion && version == formerVersion)
            {
                _formerVersionSlots |= 1 << slot;
            }
        }
    }

    /// <summary>A table that is sent again holds again, unless its version ties it to a former GST1.</summary>
    public void NoteRepeated(SniId id) => _olderSlots &= ~BitOf(id) | _formerVersionSlots;

    public void NoteReplaced(SniId id)
    {
        _olderSlots &= ~BitOf(id);
        _formerVersionSlots &= ~BitOf(id);
    }

    public void Clear() => _olderSlots = _formerVersionSlots = 0;

    private static int BitOf(SniId id) => 1 << TableStore.SlotOf(id);
}
