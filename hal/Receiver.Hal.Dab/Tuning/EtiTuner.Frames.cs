using Receiver.Core.Tuning;

namespace Receiver.Hal.Dab.Tuning;

// What the tuner does with each frame: its state, its streams, and what the FIC says about other frequencies.
internal sealed partial class EtiTuner
{
    private const int FramesToFindLock = 125;
    private const int RepeatLinksMs = 10_000;
    private const int RepeatTimeMs = 30_000;

    private readonly DabCounters _counters = new();
    private readonly FrameSequence _sequence;
    private readonly SignalMeter _meter;
    private readonly TunedEnsemble _ensemble;
    private readonly ComponentReader _tpeg;
    private readonly ComponentReader? _guide;
    private readonly DataGroupListener? _guideListener;
    private uint _wantedSId;
    private long _unlockedFrames;
    private int _reportedLinks;
    private long _linksDueMs;
    private long _timeDueMs;

    public override bool NextStream()
    {
        if (_tpeg.Service is not DataService open)
        {
            return false;
        }

        _ensemble.Reject(open);
        _tpeg.Close();
        _wantedSId = 0;
        bool mayHaveMore = !_ensemble.IsComplete || _ensemble.ChooseTpeg(0) != null;
        Enter(mayHaveMore ? TunerState.Locked : TunerState.NoService);
        return mayHaveMore;
    }

    private void CloseStreams(TunerState state)
    {
        _tpeg.Close();
        _guide?.Close();
        Enter(state);
    }

    private void ForgetEnsemble()
    {
        _ensemble.Clear();
        _sequence.Reset();
        _meter.Reset();
        (_unlockedFrames, _linksDueMs, _timeDueMs) = (0, 0, 0);
    }

    private void TakeFrame(byte[] data, int at, int length, bool isCountSound)
    {
        _runner.NoteFrame();
        if (_runner.Block != _block || _isNewTune)
        {
            return;
        }

        int lost = _sequence.CountLostBefore(new EtiFrame(data, at), isCountSound);
        DateTime? timeBefore = _ensemble.Tables.Time;
        if (!_ensemble.TakeFic(data, at, length, lost))
        {
            CloseStreams(TunerState.Locked);
        }

        _meter.NoteFrame(lost);
        if (!_ensemble.IsLocked)
        {
            if (State != TunerState.Tuning || ++_unlockedFrames >= FramesToFindLock)
            {
                LoseSignal();
            }

            return;
        }

        OpenStreams();
        (Identity, MarginDb) = (_ensemble.Tables.Identity, _meter.MarginDb);
        ReportLinks();
        if (_ensemble.Tables.Time is DateTime { Year: >= 1970 and <= 2105 } time && time != timeBefore && _nowMs >= _timeDueMs)
        {
            _timeDueMs = _nowMs + RepeatTimeMs;
            ReportTime((uint)((time - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerSecond));
        }

        ReadStreams(data, at, length, lost);
    }

    /// <summary>Follows an open component through a reconfiguration, or closes it. Returns whether it is still open.</summary>
    private bool KeepOpen(ComponentReader reader)
    {
        if (reader.Service is DataService open && _ensemble.Find(open) is DataService listed)
        {
            reader.Move(listed);
            return true;
        }

        reader.Close();
        return false;
    }

    private void OpenStreams()
    {
        if (!KeepOpen(_tpeg))
        {
            Enter(_ensemble.IsComplete ? TunerState.NoService : TunerState.Locked);
            if (_ensemble.ChooseTpeg(_wantedSId) is DataService service)
            {
                _tpeg.Open(service);
                Enter(TunerState.Receiving);
                (Stream, _wantedSId, _linksDueMs) = (service.SId, service.SId, 0);
                NoteCost();
            }
        }

        // The guide's objects are named after the ensemble, so it waits for the ECC as long as that may still come.
        if (_guide != null && !KeepOpen(_guide)
            && (_ensemble.Tables.Ecc != null || _ensemble.IsComplete) && _ensemble.ChooseGuide() is DataService found)
        {
            _guide.Open(found);
            _guideListener!.OnStart(_ensemble.Tables.Identity);
        }
    }

    // Packets mend or mark their own gaps, by FEC and their continuity index.
    private void ReadStreams(byte[] data, int at, int length, int lost)
    {
        if (lost > 0 && _tpeg.Service is { Transport: Transport.Stream })
        {
            ReportGap();
        }

        long damagedBefore = _counters.BadPackets;
        _tpeg.TakeFrame(data, at, length, lost);
        DamagedBlocks += (int)(_counters.BadPackets - damagedBefore)
            + (_tpeg.Service is { Transport: Transport.Packets } ? lost : 0);
        _guide?.TakeFrame(data, at, length, lost);
    }

    /// <summary>FIG 0/21 and 0/24 do not give another ensemble's ECC, so that part of its identity stays unknown.</summary>
    private void ReportLinks()
    {
        FollowingTables links = _ensemble.Tables.Following;
        if (links.Version == _reportedLinks && _nowMs < _linksDueMs)
        {
            return;
        }

        (_reportedLinks, _linksDueMs) = (links.Version, _nowMs + RepeatLinksMs);
        for (int i = 0; i < links.FrequencyCount; i++)
        {
            (bool isFm, int eid, int frequencyKHz) = links.FrequencyAt(i);
            if (!isFm && eid == _ensemble.Tables.EId)
            {
                ReportAlternative(frequencyKHz);
            }
            else if (!isFm)
            {
                if (State == TunerState.Receiving && links.Lists(new OtherEnsemble(Stream, eid)))
                {
                    ReportOtherEnsemble((uint)eid, frequencyKHz);
                }

                ReportNeighbour((uint)eid, frequencyKHz);
            }
        }
    }

    private sealed class TpegOutput(EtiTuner tuner) : IPacketDataListener
    {
        public void OnData(byte[] data, int offset, int count, bool isUnit)
        {
            if (tuner.State == TunerState.Receiving && count > 0)
            {
                tuner.Deliver(data, offset, count, isUnit);
            }
        }

        public void OnMotGroup(byte[] data, int offset, int count)
        {
        }
    }

    private sealed class GuideOutput(DataGroupListener guide) : IPacketDataListener
    {
        public void OnData(byte[] data, int offset, int count, bool isUnit)
        {
        }

        public void OnMotGroup(byte[] data, int offset, int count) => guide.OnGroup(data, offset, count);
    }
}
