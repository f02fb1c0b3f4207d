using Receiver.Core;
using Receiver.Core.Tuning;

namespace Receiver.Hal.Si468x;

/// <summary>Receives TPEG with the FM or AM HD Radio image: waits for the digital lock, reads the station id, and opens the port.</summary>
internal sealed class HdReception(CommandPort port, Si468xOptions options, Si468xTuner tuner) : Reception(port, options, tuner)
{
    // Stations have taken up to 5 s to lock, and some strong ones never do.
    private const int LongestAcquisitionMs = 6000;
    private const int LongestWaitForListMs = 5000;
    private const int SearchingEveryMs = 50;
    private const int SettledEveryMs = 1000;
    private const int DataServices = 1;
    private const int BasicSis = 5;
    private const int NoVersion = -1;
    private const int NoSequence = -1;

    private readonly HdPortList _ports = new();
    private readonly DataStream _tpeg = new(port);
    private readonly int _thresholdDb = options.HdThresholdDb;
    private bool _askDigital;
    private bool _listDue;
    private int _announcedVersion;
    private int _listVersion;
    private int _sequence;
    private long _detectedAtMs;
    private long _lockedAtMs;
    private long _stationAtMs;
    private long _eventsAtMs;
    private long _startAtMs;

    private bool IsAm => Channel.Bearer == Bearer.HdAm;

    public override void Forget()
    {
        base.Forget();
        _tpeg.Forget();
    }

    public override bool NextStream()
    {
        if (!_tpeg.IsOpen)
        {
            return false;
        }

        _ports.Reject((int)_tpeg.ComponentId);
        _tpeg.Close();
        bool more = _ports.Next(HdPortList.None) != HdPortList.None;
        Tuner.Become(more ? TunerState.Locked : TunerState.NoService);
        return more;
    }

    protected override void OnRetune()
    {
        _askDigital = false;
        _detectedAtMs = 0;
        ForgetStation();
    }

    protected override bool StopStreams(long nowMs) => _tpeg.SendStopIfClosed(nowMs);

    protected override void SendTune(long nowMs)
    {
        const int AnalogueAndHd = 0x08;
        int frequencyKHz = Channel.FrequencyKHz;
        if (IsAm ? frequencyKHz < 520 || frequencyKHz > 1710 : frequencyKHz < 76000 || frequencyKHz > 108000)
        {
            GiveUpChannel();
        }
        else if (IsAm)
        {
            Port.Begin(Opcode.AmTune).Add8(AnalogueAndHd).Add16(frequencyKHz).Add16(0).Send(nowMs);
        }
        else
        {
            Port.Begin(Opcode.FmTune).Add8(AnalogueAndHd).Add16(frequencyKHz / 10).Add16(0).Add8(0).Send(nowMs);
        }
    }

    // The analogue reading tells within 0.1 s whether there are digital sidebands worth waiting seconds for.
    protected override void AskSignal(long nowMs)
    {
        if (IsLocked || _askDigital)
        {
            Port.Begin(Opcode.HdSignalStatus).Add8(0).Send(nowMs, 8);
        }
        else
        {
            Port.Begin(IsAm ? Opcode.AmSignalStatus : Opcode.FmSignalStatus).Add8(MustAcknowledge ? 0x01 : 0).Send(nowMs, 6);
        }
    }

    protected override long Pursue(long nowMs)
    {
        if (nowMs >= _stationAtMs)
        {
            Port.Begin(Opcode.HdStationInfo).Add8(BasicSis).WithLengthAt(4).Send(nowMs, 6);
        }
        else if (nowMs >= _eventsAtMs)
        {
            Port.Begin(Opcode.HdEventStatus).Add8(0x01).Send(nowMs, 10);
        }
        else if (_listDue)
        {
            Port.Begin(Opcode.GetServiceList).Add8(DataServices).WithLengthAt(4).Send(nowMs, 6);
        }
        else if (!_tpeg.IsOpen && nowMs >= _startAtMs)
        {
            StartPort(nowMs);
        }

        return Numbers.Earlier(Numbers.Earlier(_stationAtMs, _eventsAtMs), _startAtMs > nowMs ? _startAtMs : Core.Tuning.Tuner.Never);
    }

    protected override void OnAnswer(bool refused, long nowMs)
    {
        int pollMs = Tuner.State == TunerState.Locked ? SearchingEveryMs : SettledEveryMs;
        switch (Port.Opcode)
        {
            case Opcode.FmTune or Opcode.AmTune when Accepted(refused, nowMs):
                BeginAwaitingTune(nowMs);
                break;
            case Opcode.FmSignalStatus or Opcode.AmSignalStatus when Accepted(refused, nowMs):
                ReadAnalogueSignal(nowMs);
                break;
            case Opcode.HdSignalStatus when Accepted(refused, nowMs):
                ReadDigitalSignal(nowMs);
                break;
            case Opcode.HdStationInfo:
                ReadStationId(refused);
                _stationAtMs = nowMs + (Tuner.Identity == 0 ? Numbers.Min(pollMs, 200) : SettledEveryMs);
                break;
            case Opcode.HdEventStatus:
                _announcedVersion = Reply.UInt16(8);
                _listDue = !refused && (Reply.UInt8(5) & 0x02) != 0 && _announcedVersion != _listVersion;
                _eventsAtMs = nowMs + pollMs;
                break;
            case Opcode.GetServiceList:
                ReadList(refused);
                break;
        }
    }

    protected override void OnStreamCommand(bool refused, bool superseded, long nowMs)
    {
        _startAtMs = refused ? nowMs + RetryMs : 0;
        if (_tpeg.OnReply(refused, !superseded, nowMs))
        {
            _ports.Reject((int)_tpeg.ComponentId);
        }
        else if (_tpeg.IsOpen)
        {
            _sequence = NoSequence;
            Tuner.Open(_tpeg.ComponentId);
        }
    }

    protected override void OnBlock(DataBlock block)
    {
        if (!_tpeg.Owns(block))
        {
            return;
        }

        // A number that stands still is no gap: the firmware may not fill the field in.
        bool skipped = _sequence != NoSequence && block.Sequence != _sequence && block.Sequence != ((_sequence + 1) & 0xFFFF);
        if (skipped || block.FollowsOverflow)
        {
            Tuner.PassGap();
        }

        _sequence = block.Sequence;
        Tuner.Pass(block.Data, block.Offset, block.Length, false, block.HasErrors);
        if (block.IsCutShort)
        {
            Tuner.PassGap();
        }
    }

    private void StartPort(long nowMs)
    {
        int next = _ports.Next((int)Channel.Stream);
        if (next != HdPortList.None)
        {
            _tpeg.SendStart(nowMs, DataServices, 0, (uint)next);
        }
        else if (_listVersion != NoVersion || nowMs - _lockedAtMs > LongestWaitForListMs)
        {
            Tuner.Become(TunerState.NoService);
        }
    }

    private void ReadAnalogueSignal(long nowMs)
    {
        _askDigital = (Reply.UInt8(5) & 0x20) != 0;
        if (!_askDigital)
        {
            _detectedAtMs = 0;
            Tuner.Become(TunerState.NoSignal);
            NoteSignalRead(nowMs);
        }
        else if (_detectedAtMs == 0)
        {
            _detectedAtMs = nowMs;
            Tuner.Become(TunerState.Tuning);
        }
    }

    private void ReadDigitalSignal(long nowMs)
    {
        bool acquired = (Reply.UInt8(5) & 0x04) != 0;
        _askDigital = false;
        if (acquired != IsLocked)
        {
            ForgetStation();
            _lockedAtMs = nowMs;
            _detectedAtMs = 0;
            Tuner.Become(acquired ? TunerState.Locked : TunerState.NoSignal);
        }
        else if (!acquired && nowMs - _detectedAtMs > LongestAcquisitionMs)
        {
            Tuner.Become(TunerState.NoSignal);
        }

        Tuner.SetMargin(acquired ? Reply.UInt8(7) - _thresholdDb : 0);
        NoteSignalRead(nowMs);
    }

    private void ReadStationId(bool refused)
    {
        int at = 17;
        for (int items = refused ? 0 : Reply.UInt8(16); items > 0 && at + 3 <= Reply.Length; items--)
        {
            int status = Reply.UInt8(at + 1);
            if (Reply.UInt8(at) == 0 && (status == 1 || status == 2) && Reply.UInt8(at + 2) == 4)
            {
                // A facility id of 0 is a station that has left its id unset.
                uint id = Reply.UInt32(at + 3);
                TakeStationId((id & 0x7FFFF) == 0 ? 0 : id);
            }

            at += 3 + Reply.UInt8(at + 2);
        }
    }

    private void TakeStationId(uint id)
    {
        if (id != 0 && Tuner.Identity != 0 && id != Tuner.Identity)
        {
            ForgetStation();
            Tuner.Become(TunerState.Locked);
        }

        Tuner.SetIdentity(id == 0 ? Tuner.Identity : id);
    }

    private void ReadList(bool refused)
    {
        _listDue = false;
        if (refused)
        {
            return;
        }

        _listVersion = _announcedVersion;
        _ports.Read(Reply);
        _stationAtMs = 0;
        if (!_tpeg.IsOpen || !_ports.Contains((int)_tpeg.ComponentId))
        {
            _tpeg.Close();
            Tuner.Become(TunerState.Locked);
        }
    }

    private void ForgetStation()
    {
        _ports.Clear();
        _tpeg.Close();
        _listDue = false;
        _listVersion = NoVersion;
        _stationAtMs = 0;
        _eventsAtMs = 0;
        _startAtMs = 0;
    }
}
