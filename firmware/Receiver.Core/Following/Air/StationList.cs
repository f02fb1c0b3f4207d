using Receiver.Core.Sni;
using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>The stations heard so far. When it is full, the one heard longest ago makes room.</summary>
public sealed class StationList
{
    private readonly Station[] _stations;

    internal StationList(int capacity)
    {
        _stations = new Station[Numbers.Max(1, capacity)];
        for (int i = 0; i < _stations.Length; i++)
        {
            _stations[i] = new Station();
        }
    }

    /// <summary>How many there are.</summary>
    public int Count { get; private set; }

    /// <summary>Times that one had to make room.</summary>
    internal int Displaced { get; private set; }

    /// <summary>Set whenever the worth of one changes.</summary>
    internal bool HasNews { get; set; }

    /// <summary>The station at an index below <see cref="Count"/>.</summary>
    public Station At(int index) => _stations[index];

    internal Station Add(Channel channel, int sid)
    {
        Station? known = Find(channel, sid);
        if (known != null)
        {
            known.Channel.CopyFrom(channel);
            return known;
        }

        Station oldest = _stations[0];
        for (int i = 1; i < Count; i++)
        {
            oldest = _stations[i].SeenAtMs < oldest.SeenAtMs ? _stations[i] : oldest;
        }

        Displaced += Count == _stations.Length ? 1 : 0;
        Station station = Count < _stations.Length ? _stations[Count++] : oldest;
        station.Channel.CopyFrom(channel);
        station.Sid = sid;
        station.NameLength = 0;
        station.SeenAtMs = 0;
        station.OfferedAtMs = 0;
        station.Worth = WorthScale.Unknown;
        station.Encryption = Encryption.None;
        return station;
    }

    /// <summary>A tuner has recognised the channel's station by its identity, without listening to its stream.</summary>
    internal void NoteOnAir(Channel channel, Tuner tuner, long nowMs)
    {
        for (int i = 0; i < Count; i++)
        {
            if (_stations[i].Channel.IsSamePlace(channel) && !_stations[i].Channel.Contradicts(tuner.Identity))
            {
                _stations[i].NoteSignal(tuner.MarginDb, nowMs);
            }
        }
    }

    /// <summary>Takes what a station's tables say; null for a service that is encrypted as a whole.</summary>
    internal void Describe(Station station, Service? service, int worth, Encryption encryption)
    {
        HasNews |= station.Worth != worth;
        station.Worth = worth;
        station.Encryption = encryption;
        station.TakeName(service);
    }

    internal Station? Find(Channel channel, int sid)
    {
        for (int i = 0; i < Count; i++)
        {
            if (_stations[i].Sid == sid && _stations[i].Channel.IsSamePlace(channel))
            {
                return _stations[i];
            }
        }

        return null;
    }

    /// <summary>The most that the service is known to be worth anywhere.</summary>
    internal int WorthOf(int sid)
    {
        int worth = -1;
        for (int i = 0; i < Count; i++)
        {
            worth = _stations[i].Sid == sid ? Numbers.Max(worth, _stations[i].Worth) : worth;
        }

        return worth < 0 ? WorthScale.Unknown : worth;
    }

    internal bool HasBetter(int worth, int apartFromSid)
    {
        bool found = false;
        for (int i = 0; i < Count; i++)
        {
            found |= _stations[i].Sid != apartFromSid && _stations[i].IsBetterThan(worth);
        }

        return found;
    }

    /// <summary>The car has moved on, so a service that was about another area may be about this one.</summary>
    internal void ForgetWorthsElsewhere()
    {
        for (int i = 0; i < Count; i++)
        {
            _stations[i].Worth = _stations[i].Worth == WorthScale.Elsewhere ? WorthScale.Unknown : _stations[i].Worth;
        }
    }
}
