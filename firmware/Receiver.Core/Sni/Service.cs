using System;

namespace Receiver.Core.Sni;

/// <summary>What one service has said about itself. Open a row reader on it to read a table.</summary>
public sealed class Service
{
    private const int FingerprintCount = 8;

    // Tables are sent at different rates, so one of an older version is given this many SNI frames to be replaced.
    private const int StaleAfterFrames = 120;

    // Up to this size of the tables, GST1 is short enough to be searched, and an index would add half to their memory.
    private const int UnindexedBytes = 1024;

    // For each SCID, where its row starts in GST1; 0 if it has none.
    private readonly ushort[]? _rows;
    private readonly byte[] _framesMissed = new byte[TableStore.Slots];
    private readonly int[] _fingerprints = new int[FingerprintCount];
    private int _nextFingerprint;

    internal Service(int sniBytes)
    {
        Tables = new TableStore(sniBytes);
        _rows = sniBytes > UnindexedBytes ? new ushort[256] : null;
    }

    /// <summary>The service id, its three bytes as one number.</summary>
    public int Sid { get; private set; } = StreamListener.NoSid;

    /// <summary>The character table (sni002) of all the service's texts, 0 before its GST1.</summary>
    public int CharacterEncoding => HasFastTuning ? Tables.Data[Tables.OffsetOf(SniId.FastTuning) + 1] : 0;

    /// <summary>Whether there is a GST1 which the accelerator has not declared out of date.</summary>
    public bool IsDescribed => HasFastTuning && !IsOutdated;

    internal TableStore Tables { get; }

    internal StaleRows StaleRows { get; } = new();

    internal bool IsOutdated { get; set; }

    /// <summary>Slots whose next repeat counts as changed.</summary>
    internal int ReportAgain { get; set; }

    /// <summary>Whether its messages come from tpegML, and are in a wider form than on air.</summary>
    internal bool IsFromDocument { get; set; }

    internal int LastUse { get; set; }

    /// <summary>Whether it is followed, and so never makes room for another.</summary>
    internal bool IsPinned { get; set; }

    /// <summary>Whether some of it is delivered although it is not followed.</summary>
    internal bool IsPassedOn { get; set; }

    /// <summary>Whether its last SNI came in a frame that was encrypted as a whole.</summary>
    internal bool HasDecryptedFrames { get; set; }

    internal bool HasFastTuning => Tables.LengthOf(SniId.FastTuning) > 0;

    /// <summary>Points <paramref name="component"/> at the kept component with this id, if there is one.</summary>
    public bool TryGet(SniId id, SniComponent component)
    {
        if (TableStore.SlotOf(id) < 0 || Tables.LengthOf(id) == 0)
        {
            return false;
        }

        component.Open(Sid, CharacterEncoding, id, Tables.Data, Tables.OffsetOf(id), Tables.LengthOf(id));
        return true;
    }

    /// <summary>Puts <paramref name="rows"/> on the SCID's row of the current GST1, if there is one.</summary>
    public bool Describe(int scid, FastTuningRows rows) => !IsOutdated && FindRow(scid, rows);

    /// <summary>As <see cref="Describe"/>, but also in a GST1 that is out of date.</summary>
    internal bool FindRow(int scid, FastTuningRows rows)
    {
        if ((_rows != null && _rows[scid & 0xFF] == 0) || !rows.Open(this))
        {
            return false;
        }

        if (_rows != null)
        {
            rows.Reader.Take(Tables.OffsetOf(SniId.FastTuning) + _rows[scid & 0xFF] - rows.Reader.Position);
        }

        while (rows.Next())
        {
            if (rows.Scid == (scid & 0xFF))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The version of a kept table, or <see cref="Component.Absent"/>.</summary>
    internal int VersionOf(SniId id) => Tables.LengthOf(id) > 0 ? Tables.Data[Tables.OffsetOf(id)] : Component.Absent;

    internal void Reset(int sid)
    {
        Sid = sid;
        IsOutdated = false;
        ReportAgain = 0;
        LastUse = 0;
        IsPinned = false;
        IsPassedOn = false;
        Tables.Clear();
        StaleRows.Clear();
        ForgetFingerprints();
    }

    internal void CopyTables(Service other)
    {
        Reset(other.Sid);
        for (int slot = 0; slot < TableStore.Slots; slot++)
        {
            SniId id = TableStore.IdOf(slot);
            if (TableStore.SlotOf(id) >= 0)
            {
                Tables.Replace(id, other.Tables.Data, other.Tables.OffsetOf(id), other.Tables.LengthOf(id));
            }
        }
    }

    /// <summary>
    /// Tells a listener that has heard nothing of the service all that is kept. What is not kept comes when it is repeated.
    /// </summary>
    internal void ReportTables(StreamListener listener, SniComponent table)
    {
        for (int slot = 0; slot < TableStore.Slots; slot++)
        {
            if (TryGet(TableStore.IdOf(slot), table))
            {
                listener.OnSni(table, true);
            }
        }

        ForgetFingerprints();
    }

    internal void IndexRows(FastTuningRows rows)
    {
        if (_rows == null)
        {
            return;
        }

        Array.Clear(_rows, 0, _rows.Length);
        rows.Open(this);
        int start = Tables.OffsetOf(SniId.FastTuning);
        for (int at = rows.Reader.Position; rows.Next(); at = rows.Reader.Position)
        {
            _rows[rows.Scid] = (ushort)(at - start);
        }
    }

    /// <summary>Notes a component that is not kept, and says whether it differs from the last few.</summary>
    internal bool IsNew(int fingerprint)
    {
        for (int i = 0; i < FingerprintCount; i++)
        {
            if (_fingerprints[i] == fingerprint)
            {
                return false;
            }
        }

        _fingerprints[_nextFingerprint] = fingerprint;
        _nextFingerprint = (_nextFingerprint + 1) % FingerprintCount;
        return true;
    }

    internal void ForgetFingerprints() => Array.Clear(_fingerprints, 0, FingerprintCount);

    /// <summary>Drops tables that belong to another GST1 version and are no longer sent.</summary>
    internal void Age(int slotsSent)
    {
        for (int slot = 0; slot < TableStore.Slots; slot++)
        {
            if ((slotsSent & (1 << slot)) != 0)
            {
                _framesMissed[slot] = 0;
            }
            else if (_framesMissed[slot]++ >= StaleAfterFrames)
            {
                SniId id = TableStore.IdOf(slot);
                _framesMissed[slot] = 0;
                if (SniComponent.IsVersioned(id) && HasFastTuning && VersionOf(id) != VersionOf(SniId.FastTuning))
                {
                    Tables.Remove(id);
                }
            }
        }
    }
}
