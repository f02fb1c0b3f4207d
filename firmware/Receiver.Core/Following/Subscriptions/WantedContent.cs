using Receiver.Core.Sni;

namespace Receiver.Core.Following;

/// <summary>Who chose the service, which decides what may replace it.</summary>
internal enum Choice
{
    User,

    /// <summary>The user named a channel, so a better service of that channel may.</summary>
    Channel,

    /// <summary>The receiver's own scan, so any better service may.</summary>
    Scan,
}

/// <summary>
/// The content that is being followed, as ACIDs (ISO/TS 21219-9 6.4). They stay the same on every carrier. An ACID that
/// another has replaced is kept as a former one, so that the way back to its region or to a lagging transmitter works.
/// </summary>
internal sealed class WantedContent(int capacity)
{
    private readonly int[] _originators = new int[capacity];
    private readonly ushort[] _applications = new ushort[capacity];
    private readonly byte[] _contents = new byte[capacity];
    private readonly byte[] _homeScids = new byte[capacity];
    private readonly bool[] _isFormer = new bool[capacity];
    private readonly bool[] _isCarried = new bool[capacity];
    private readonly FastTuningRows _rows = new();

    /// <summary>The carrier service that was asked for, or <see cref="StreamListener.NoSid"/> for any.</summary>
    public int Sid { get; private set; } = StreamListener.NoSid;

    public Choice Choice { get; private set; }

    /// <summary>Whether a scan has yet to choose the service.</summary>
    public bool IsUnchosen => Choice == Choice.Scan && Sid == StreamListener.NoSid;

    public int Count { get; private set; }

    /// <summary>Whether the service last adopted has every ACID but the former ones.</summary>
    public bool IsAllCarried { get; private set; }

    public int OriginatorAt(int index) => _originators[index];

    public int ContentAt(int index) => _contents[index];

    public int ApplicationAt(int index) => _applications[index];

    public int HomeScidAt(int index) => _homeScids[index];

    public bool IsFormerAt(int index) => _isFormer[index];

    public void Reset(int sid, Choice choice)
    {
        Sid = sid;
        Choice = choice;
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

    public int IndexOf(FastTuningRows row) => IndexOf(row.OriginatorSid, row.ContentId, row.ApplicationId);

    /// <summary>Whether the service is the one asked for, or the originator of something wanted.</summary>
    public bool IsProvider(int sid)
    {
        bool found = sid == Sid || Sid == StreamListener.NoSid;
        for (int i = 0; i < Count; i++)
        {
            found |= _originators[i] == sid;
        }

        return found;
    }

    public bool HasHomeScid(int scid)
    {
        bool found = false;
        for (int i = 0; i < Count; i++)
        {
            found |= _homeScids[i] == scid;
        }

        return found;
    }

    public bool HasApplication(int applicationId)
    {
        bool found = false;
        for (int i = 0; i < Count; i++)
        {
            found |= _applications[i] == applicationId;
        }

        return found;
    }

    /// <summary>Whether the row is delivered, once its carrier is confirmed (8.17, and 9.21 b for a regional edition).</summary>
    public bool Takes(FastTuningRows row, int carrierSid, bool isRegional) =>
        row.Scid != 0 && (carrierSid == Sid || isRegional || IsProvider(row.OriginatorSid));

    /// <summary>False if there is no room, not even in place of a former ACID.</summary>
    public bool Add(int originatorSid, int contentId, int applicationId, int homeScid, bool isFormer)
    {
        int index = Count;
        for (int i = 0; index == _originators.Length && i < Count; i++)
        {
            if (_isFormer[i])
            {
                index = i;
            }
        }

        if (index == _originators.Length)
        {
            return false;
        }

        Count = Numbers.Max(Count, index + 1);
        _originators[index] = originatorSid;
        _contents[index] = (byte)contentId;
        _applications[index] = (ushort)applicationId;
        _homeScids[index] = (byte)homeScid;
        _isFormer[index] = isFormer;
        _isCarried[index] = true;
        return true;
    }

    /// <summary>Takes on a confirmed service's components. False if some found no room.</summary>
    /// <param name="service">The service that is about to deliver.</param>
    /// <param name="isRegional">Whether a link calls it a regional edition.</param>
    /// <param name="withdraws">Whether it has dropped what it lacks, rather than never carried it.</param>
    public bool Adopt(Service service, bool isRegional, bool withdraws)
    {
        if (Sid == StreamListener.NoSid)
        {
            Sid = service.Sid;
        }

        MarkCarried(service);
        bool fits = true;
        for (_rows.Open(service); _rows.Next();)
        {
            if (Takes(_rows, service.Sid, isRegional) && IndexOf(_rows) < 0)
            {
                fits &= Add(_rows.OriginatorSid, _rows.ContentId, _rows.ApplicationId, HomeScidFor(_rows), false);
            }
        }

        IsAllCarried = true;
        for (int i = 0; i < Count; i++)
        {
            _isFormer[i] |= withdraws && !_isCarried[i];
            IsAllCarried &= _isFormer[i] || _isCarried[i];
        }

        return fits;
    }

    // Of the ACIDs that share a home SCID, the one on air is the present one.
    private void MarkCarried(Service service)
    {
        System.Array.Clear(_isCarried, 0, Count);
        for (_rows.Open(service); _rows.Next();)
        {
            int index = IndexOf(_rows);
            if (index >= 0)
            {
                _isCarried[index] = true;
                for (int i = 0; i < Count; i++)
                {
                    _isFormer[i] = !_isCarried[i] && (_isFormer[i] || _homeScids[i] == _homeScids[index]);
                }
            }
        }
    }

    // A new ACID takes the place of a missing one of its application, at best the one with its SCID.
    private int HomeScidFor(FastTuningRows row)
    {
        int replaced = -1;
        for (int i = 0; i < Count; i++)
        {
            if (!_isCarried[i] && !_isFormer[i] && _applications[i] == row.ApplicationId
                && (replaced < 0 || _homeScids[i] == row.Scid))
            {
                replaced = i;
            }
        }

        if (replaced >= 0)
        {
            _isFormer[replaced] = true;
            return _homeScids[replaced];
        }

        int scid = row.Scid;
        for (int tries = 0; tries < byte.MaxValue && IsTaken(scid); tries++)
        {
            scid = (scid % byte.MaxValue) + 1;
        }

        return scid;
    }

    private bool IsTaken(int homeScid)
    {
        bool taken = false;
        for (int i = 0; i < Count; i++)
        {
            taken |= _homeScids[i] == homeScid && !_isFormer[i];
        }

        return taken;
    }
}
