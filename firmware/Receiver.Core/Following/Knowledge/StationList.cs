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

    /// <summary>The station at an index below <see cref="Count"/>.</summary>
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

            if (_stations[i].SeenAtMs < oldest.SeenAtMs)
            {
                oldest = _stations[i];
            }
        }

        Displaced += Count == _stations.Length ? 1 : 0;
        Station station = Count < _stations.Length ? _stations[Count++] : oldest;
        station.Channel.CopyFrom(channel);
        station.Sid = sid;
        station.NameLength = 0;
        station.SeenAtMs = 0;
        station.OfferedAtMs = 0;
        station.Worth = Thresholds.ElsewhereWorth;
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

    /// <summary>
    /// Of those heard and not offered since the times given, and apart from the last source: one with usable content, then
    /// the last source's SID, then a safe signal, then most content, then most signal.
    /// </summary>
    internal Station? Best(long heardSinceMs, long offeredSinceMs, Candidate? home)
    {
        Station? best = null;
        int bestRank = int.MinValue;
        for (int i = 0; i < Count; i++)
        {
            Station station = _stations[i];
            bool hasHomeSid = home != null && station.Sid == home.Sid;
            int rank = Rank(station, hasHomeSid);
            if (station.SeenAtMs >= heardSinceMs && station.OfferedAtMs <= offeredSinceMs && rank > bestRank
                && !(hasHomeSid && station.Channel.IsSamePlace(home!.Channel)))
            {
                best = station;
                bestRank = rank;
            }
        }

        return best;
    }

    private static int Rank(Station station, bool hasHomeSid) =>
        (station.Worth > 0 ? 1 << 29 : 0) + (hasHomeSid ? 1 << 28 : 0) + (Numbers.Min(station.MarginDb, Thresholds.SafeDb) << 24)
        + (station.Worth << 8) + station.MarginDb;
}
