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

    public int Count { get; private set; }

    public Station At(int index) => _stations[index];

    internal Station Add(Channel channel, int sid)
    {
        Station oldest = _stations[0];
        for (int i = 0; i < Count; i++)
        {
            if (_stations[i].Sid == sid && _stations[i].Channel.IsSamePlace(channel))
            {
                _stations[i].Channel.CopyFrom(channel);
                return _stations[i];
            }

            oldest = _stations[i].SeenAtMs < oldest.SeenAtMs ? _stations[i] : oldest;
        }

        Station station = Count < _stations.Length ? _stations[Count++] : oldest;
        station.Channel.CopyFrom(channel);
        station.Sid = sid;
        station.NameLength = 0;
        station.SeenAtMs = 0;
        return station;
    }

    /// <summary>
    /// Of those heard since the time given: one with usable content, then a safe signal, then most content, then most signal.
    /// </summary>
    internal Station? Best(long sinceMs)
    {
        Station? best = null;
        for (int i = 0; i < Count; i++)
        {
            if (_stations[i].SeenAtMs >= sinceMs && (best == null || Rank(_stations[i]) > Rank(best)))
            {
                best = _stations[i];
            }
        }

        return best;
    }

    private static int Rank(Station station) =>
        (station.Worth > 0 ? 1 << 28 : 0) + (Numbers.Min(station.MarginDb, Source.SafeDb) << 24) + (station.Worth << 8) + station.MarginDb;
}
