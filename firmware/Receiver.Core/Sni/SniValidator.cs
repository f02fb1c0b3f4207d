using System;

namespace Receiver.Core.Sni;

/// <summary>Decides whether an SNI component is well-formed, before any of it is used.</summary>
internal sealed class SniValidator
{
    private readonly ByteReader _reader = new();
    private readonly byte[] _seenScids = new byte[256 / 8];
    private readonly FastTuningRows _fastTuning = new();
    private readonly ScheduleRows _schedule = new();
    private readonly DescriptionRows _descriptions = new();
    private readonly CoverageRows _coverage = new();
    private readonly ResetRows _resets = new();
    private readonly AccessRows _access = new();
    private readonly VersionRows _versions = new();
    private readonly MessageCountRows _counts = new();
    private readonly SameServiceRows _sameService = new();
    private readonly RelatedServiceRows _relatedService = new();

    public bool IsWellFormed(SniComponent component) => component.Id switch
    {
        SniId.ServiceInformation => HasTexts(component, 2),
        SniId.FreeText or SniId.Help => HasTexts(component, 1),
        SniId.Accelerator or SniId.Logo => component.Length > 0,
        SniId.FastTuning => HasRows(component, _fastTuning, true),
        SniId.TimeSchedule => HasRows(component, _schedule, true),
        SniId.ContentDescription => HasRows(component, _descriptions, true),
        SniId.GeographicalCoverage => HasRows(component, _coverage, true),
        SniId.ComponentReset => HasRows(component, _resets, true),
        SniId.ConditionalAccess => HasRows(component, _access, true),
        SniId.Versioning => HasRows(component, _versions, true),
        SniId.NumberOfMessages => HasRows(component, _counts, true),
        SniId.SameService => HasRows(component, _sameService, false),
        SniId.RelatedService => HasRows(component, _relatedService, false),
        _ => true,
    };

    private bool HasTexts(SniComponent component, int count)
    {
        _reader.Open(component.Data, component.Offset, component.Length);
        for (int i = 0; i < count; i++)
        {
            _reader.Take(_reader.UInt8());
        }

        return !_reader.Failed;
    }

    private bool HasRows(SniComponent component, SniRows rows, bool oneForEachScid)
    {
        Array.Clear(_seenScids, 0, _seenScids.Length);
        rows.Open(component);
        while (rows.Next())
        {
            int bit = 1 << (rows.Scid & 7);
            if (oneForEachScid && (_seenScids[rows.Scid >> 3] & bit) != 0)
            {
                return false;
            }

            _seenScids[rows.Scid >> 3] |= (byte)bit;
        }

        return !rows.Reader.Failed;
    }
}
