using Receiver.Core;
using Receiver.Core.Logging;
using Receiver.Core.Tuning;
using Receiver.Recordings;
using Receiver.Recordings.Logs;
using Receiver.Simulation.Broadcast;

namespace Receiver.Simulation.Replays;

/// <summary>What a log's tuners heard, by transmitter. It depends on the log alone, and not on any follower.</summary>
internal sealed class HeardRoad(int tuners)
{
    private readonly Listening?[] _listening = new Listening?[tuners];
    private readonly StreamDecoder _checker = new(new NoListener(), new Limits());

    // When each channel was last without a lock, for a station that is first heard there later.
    private readonly Dictionary<(Bearer, int, string), long> _silentAtMs = [];
    private long _nowMs;

    public List<HeardStation> Stations { get; } = [];

    public void Take(LoggedCall call)
    {
        _nowMs = call.AtMs;
        for (int tuner = 0; tuner < _listening.Length; tuner++)
        {
            if (call.Tuners[tuner].Channel is not { Bearer: not Bearer.None } channel)
            {
                continue;
            }

            Listening listening = _listening[tuner] ??= new Listening();
            TunerReading last = call.Tuners[tuner].Before;
            foreach (TunerEvent heard in call.Tuners[tuner].Events.TakeWhile(one => !one.IsOrder))
            {
                last = heard.Reading;
                if (heard.Kind != RecordKind.Reading && StationOf(channel, last) is HeardStation station)
                {
                    Take(heard, station, listening);
                }
            }

            Observe(channel, last, listening);
            _listening[tuner] = call.Tuners[tuner].Events.Exists(one => one.IsOrder) ? null : listening;
        }
    }

    private static bool IsLocked(TunerReading reading) =>
        reading.State is TunerState.Locked or TunerState.NoService or TunerState.Receiving;

    private static HeardStream StreamOf(HeardStation station, TunerReading reading) =>
        station.Streams.TryGetValue(reading.Stream, out HeardStream? stream) ? stream : station.Streams[reading.Stream] = new();

    private void Observe(LoggedChannel channel, TunerReading reading, Listening listening)
    {
        HeardStation? heard = StationOf(channel, reading);
        if (heard == null && reading.State != TunerState.NoSignal)
        {
            return;
        }

        foreach (HeardStation station in Stations.Where(one => one.Place == channel.Place))
        {
            station.Signal.Add(_nowMs, station == heard ? Math.Max(0, reading.MarginDb) : HeardSignal.NoneDb);
        }

        if (heard == null)
        {
            _silentAtMs[channel.Place] = _nowMs;
            listening.LockedAtMs = null;
            return;
        }

        listening.LockedAtMs ??= _nowMs;
        if (reading.State == TunerState.Receiving && !listening.HasOpened)
        {
            listening.HasOpened = true;
            heard.ListMs.Add(_nowMs - listening.LockedAtMs.Value);
        }

        if (reading.State == TunerState.Receiving && reading.MarginDb >= Air.CleanDb)
        {
            StreamOf(heard, reading).Listened.Add(_nowMs);
        }
    }

    // An identity may come after the lock, and in parts.
    private HeardStation? StationOf(LoggedChannel channel, TunerReading reading)
    {
        if (!IsLocked(reading))
        {
            return null;
        }

        Channel heard = (channel with { Identity = reading.Identity }).ToChannel();
        HeardStation? station = Stations.FindLast(one => one.Place == channel.Place && !heard.Contradicts(one.Identity));
        if (station == null)
        {
            Stations.Add(station = new HeardStation(channel.Bearer, channel.FrequencyKHz, channel.Url));
            if (_silentAtMs.TryGetValue(channel.Place, out long silentAtMs))
            {
                station.Signal.Add(silentAtMs, HeardSignal.NoneDb);
            }

            station.Signal.Add(_nowMs, Math.Max(0, reading.MarginDb));
        }

        station.Identity |= reading.Identity;
        return station;
    }

    private void Take(TunerEvent heard, HeardStation station, Listening listening)
    {
        switch (heard.Kind)
        {
            case RecordKind.Bytes or RecordKind.Packet:
                listening.Stream = StreamOf(station, heard.Reading);
                (listening.Cutter ??= new FrameCutter(frame => Keep(frame, listening.Stream))).Write(heard.Bytes);
                break;
            case RecordKind.Gap:
                listening.Cutter?.Flush();
                break;
            case RecordKind.Alternative:
                station.AlternativesKHz.Add(heard.Number);
                break;
            case RecordKind.OtherEnsemble:
                station.OtherEnsembles.Add(((int)(heard.Identity & 0xFFFF), heard.Number));
                break;
        }
    }

    // The scenario's own noise will do the damage, so only intact frames are kept.
    private void Keep(ReadOnlySpan<byte> piece, HeardStream stream)
    {
        if (piece[0] == 0)
        {
            return;
        }

        byte[] frame = piece.ToArray();
        StreamCounters counters = _checker.Counters;
        long damageBefore = counters.CrcErrors + counters.SkippedBytes;
        _checker.Write(frame, 0, frame.Length);
        _checker.Flush();
        if (counters.CrcErrors + counters.SkippedBytes == damageBefore)
        {
            stream.Add(_nowMs, frame);
        }
    }

    /// <summary>One tuner's stay on one channel.</summary>
    private sealed class Listening
    {
        public long? LockedAtMs { get; set; }

        public bool HasOpened { get; set; }

        public HeardStream Stream { get; set; } = new();

        public FrameCutter? Cutter { get; set; }
    }

    private sealed class NoListener : StreamListener;
}
