namespace Receiver.Core.Sni;

/// <summary>The services of one stream, in a fixed number of places.</summary>
internal sealed class ServiceList
{
    private readonly Service[] _services;
    private readonly Service _undescribed = new(0);
    private int _uses;

    public ServiceList(Limits limits)
    {
        _services = new Service[Numbers.Max(1, limits.Services)];
        for (int i = 0; i < _services.Length; i++)
        {
            _services[i] = new Service(limits.SniBytes);
        }
    }

    public int Capacity => _services.Length;

    public Service At(int index) => _services[index];

    public Service? Find(int sid)
    {
        for (int i = 0; i < _services.Length; i++)
        {
            if (_services[i].Sid == sid)
            {
                return _services[i];
            }
        }

        return null;
    }

    /// <summary>The service with this SID. Only one that has tables to keep is given a place.</summary>
    public Service Get(int sid, bool hasTables, out int droppedSid)
    {
        droppedSid = StreamListener.NoSid;
        Service? service = Find(sid);
        if (service == null)
        {
            service = hasTables ? LeastRecent() : _undescribed;
            droppedSid = service == _undescribed ? StreamListener.NoSid : service.Sid;
            service.Reset(sid);
        }

        service.LastUse = ++_uses;
        return service;
    }

    public void Clear()
    {
        for (int i = 0; i < _services.Length; i++)
        {
            _services[i].Reset(StreamListener.NoSid);
        }
    }

    private Service LeastRecent()
    {
        Service oldest = _undescribed;
        for (int i = 0; i < _services.Length; i++)
        {
            Service service = _services[i];
            if (service.Sid == StreamListener.NoSid)
            {
                return service;
            }

            // A difference stays right when the counter wraps.
            if (!service.IsPinned && (oldest == _undescribed || service.LastUse - oldest.LastUse < 0))
            {
                oldest = service;
            }
        }

        return oldest;
    }
}
