using Receiver.Core.Sni;

namespace Receiver.Core.Following;

/// <summary>The content that is being followed, as ACIDs (ISO/TS 21219-9 6.4). They stay the same on every carrier.</summary>
internal sealed class WantedContent(int capacity)
{
    private readonly int[] _originators = new int[capacity];
    private readonly ushort[] _applications = new ushort[capacity];
    private readonly byte[] _contents = new byte[capacity];
    private readonly byte[] _homeScids = new byte[capacity];
    private readonly FastTuningRows _rows = new();

    /// <summary>The carrier service that was asked for, or <see cref="StreamListener.NoSid"/> for any.</summary>
    public int Sid { get; private set; } = StreamListener.NoSid;

    public int Count { get; private set; }

    /// <summary>Whether a component was left out for lack of room since this was last cleared.</summary>
    public bool Overflowed { get; set; }

    public int OriginatorAt(int index) => _originators[index];

    public int ContentAt(int index) => _contents[index];

    public int ApplicationAt(int index) => _applications[index];

    public int HomeScidAt(int index) => _homeScids[index];

    public void Reset(int sid)
    {
        Sid = sid;
        Count = 0;
    }

    public int IndexOf(int originatorSid, int contentId, int applicationId)
    {
        for (int i = 0; i < Count; i++)
        {
            if (_applications[i] == applicationId && _contents[i] == contentId && _originators[i] == originatorSid)
            {
                return i;
            }
        }

        return -1;
    }

    public bool Contains(FastTuningRows row) => IndexOf(row.OriginatorSid, row.ContentId, row.ApplicationId) >= 0;

    /// <summary>Whether the row is a wanted application in another region's edition (9.21 b).</summary>
    public bool IsRegionalEdition(FastTuningRows row, int carrierSid) =>
        HasApplication(row.ApplicationId) && (row.OriginatorSid == carrierSid || HasOriginator(row.OriginatorSid));

    /// <summary>Whether the row is a further application from a provider that is already followed (8.17).</summary>
    public bool IsAddition(FastTuningRows row) => HasOriginator(row.OriginatorSid) && !HasApplication(row.ApplicationId);

    public void Add(int originatorSid, int contentId, int applicationId, int homeScid)
    {
        if (Count == _originators.Length)
        {
            Overflowed = true;
            return;
        }

        _originators[Count] = originatorSid;
        _contents[Count] = (byte)contentId;
        _applications[Count] = (ushort)applicationId;
        _homeScids[Count++] = (byte)homeScid;
    }

    /// <summary>Makes the service's components the wanted ones. Of another carrier, only those that the wanted SID originates.</summary>
    public void Learn(Service service)
    {
        Sid = Sid == StreamListener.NoSid ? service.Sid : Sid;
        for (int i = Count - 1; i >= 0; i--)
        {
            if (!Carries(service, i))
            {
                RemoveAt(i);
            }
        }

        _rows.Open(service);
        while (_rows.Next())
        {
            if (_rows.Scid != 0 && !Contains(_rows) && (service.Sid == Sid || _rows.OriginatorSid == Sid))
            {
                Add(_rows.OriginatorSid, _rows.ContentId, _rows.ApplicationId, _rows.Scid);
            }
        }
    }

    /// <summary>Takes on what a confirmed service adds; after a regional link also its editions, in place of the old ones.</summary>
    public void Extend(Service service, bool regional)
    {
        int old = Count;
        _rows.Open(service);
        while (_rows.Next())
        {
            bool edition = regional && IsRegionalEdition(_rows, service.Sid);
            if (_rows.Scid != 0 && !Contains(_rows) && (edition || IsAddition(_rows)))
            {
                int replaced = FindApplication(_rows.ApplicationId, 0);
                Add(_rows.OriginatorSid, _rows.ContentId, _rows.ApplicationId, replaced < 0 ? _rows.Scid : _homeScids[replaced]);
            }
        }

        for (int i = old - 1; i >= 0; i--)
        {
            if (FindApplication(_applications[i], old) >= 0 && !Carries(service, i))
            {
                RemoveAt(i);
                old--;
                Sid = service.Sid;
            }
        }
    }

    public bool IsAllIn(Service service)
    {
        for (int i = 0; i < Count; i++)
        {
            if (!Carries(service, i))
            {
                return false;
            }
        }

        return true;
    }

    private bool Carries(Service service, int index)
    {
        _rows.Open(service);
        while (_rows.Next())
        {
            if (_rows.ApplicationId == _applications[index] && _rows.ContentId == _contents[index]
                && _rows.OriginatorSid == _originators[index])
            {
                return true;
            }
        }

        return false;
    }

    private bool HasApplication(int applicationId) => FindApplication(applicationId, 0) >= 0;

    private int FindApplication(int applicationId, int from)
    {
        for (int i = from; i < Count; i++)
        {
            if (_applications[i] == applicationId)
            {
                return i;
            }
        }

        return -1;
    }

    private bool HasOriginator(int sid)
    {
        for (int i = 0; i < Count; i++)
        {
            if (_originators[i] == sid)
            {
                return true;
            }
        }

        return false;
    }

    private void RemoveAt(int index)
    {
        for (Count--; index < Count; index++)
        {
            _originators[index] = _originators[index + 1];
            _contents[index] = _contents[index + 1];
            _applications[index] = _applications[index + 1];
            _homeScids[index] = _homeScids[index + 1];
        }
    }
}
