using Receiver.Core;
using Receiver.Core.Dab;
using Receiver.Core.Tuning;
using Receiver.Hal.Dab;

namespace Receiver.Hal.Si468x;

/// <summary>Receives TPEG with the DAB image: identifies the ensemble, finds the component, and unwraps its data groups.</summary>
internal sealed class DabReception(CommandPort port, Si468xOptions options, Si468xTuner tuner) : Reception(port, options, tuner)
{
    private const int LowestKHz = 168160;
    private const int HighestKHz = 239200;
    private const int SearchingEveryMs = 50;
    private const int SettledEveryMs = 1000;
    private const int TimeEveryMs = 30000;
    private const int NoVersion = -1;
    private const int ComponentInfoLength = 28 + 64;

    private readonly DabComponentList _components = new();
    private readonly DataGroup _group = new();
    private readonly DataStream _tpeg = new(port);
    private readonly DataStream _guide = new(port);
    private readonly DataGroupListener? _guideListener = options.Guide;
    private readonly int _thresholdDb = options.DabThresholdDb;
    private bool _frequencySet;
    private bool _listDue;
    private bool _usesGroups;
    private int _listVersion;
    private int _asked;
    private long _ensembleAtMs;
    private long _eventsAtMs;
    private long _timeAtMs;
    private long _startAtMs;

    private int PollMs => Tuner.State == TunerState.Locked ? SearchingEveryMs : SettledEveryMs;

    public override void Forget()
    {
        base.Forget();
        _tpeg.Forget();
        _guide.Forget();
    }

    public override bool NextStream()
    {
        if (!_tpeg.IsOpen)
        {
            return false;
        }

        Reject(_tpeg);
        if (_components.NextTpeg(0) == DabComponentList.None)
        {
            Tuner.Become(TunerState.NoService);
            return false;
        }

        Tuner.Become(TunerState.Locked);
        return true;
    }

    protected override void OnRetune()
    {
        _frequencySet = false;
        ForgetEnsemble();
    }

    protected override bool StopStreams(long nowMs) => _tpeg.SendStopIfClosed(nowMs) || _guide.SendStopIfClosed(nowMs);

    // A list of one, because links name frequencies that the chip's own list may lack.
    protected override void SendTune(long nowMs)
    {
        if (Channel.FrequencyKHz < LowestKHz || Channel.FrequencyKHz > HighestKHz)
        {
            GiveUpChannel();
        }
        else if (_frequencySet)
        {
            Port.Begin(Opcode.DabTune).Add8(0).Add8(0).Add8(0).Add16(0).Send(nowMs);
        }
        else
        {
            Port.Begin(Opcode.DabSetFrequencies).Add8(1).Add16(0).Add32((uint)Channel.FrequencyKHz).Send(nowMs);
        }
    }

    protected override void AskSignal(long nowMs) => Port.Begin(Opcode.DabSignalStatus).Add8(MustAcknowledge ? 0x01 : 0).Send(nowMs, 10);

    protected override long Pursue(long nowMs)
    {
        _asked = _components.NextToAsk();
        if (nowMs >= _ensembleAtMs)
        {
            Port.Begin(Opcode.DabEnsembleInfo).Add8(0).Send(nowMs, 23);
        }
        else if (nowMs >= _eventsAtMs)
        {
            Port.Begin(Opcode.DabEventStatus).Add8(0x01).Send(nowMs, 8);
        }
        else if (_listDue)
        {
            Port.Begin(Opcode.GetServiceList).Add8(0).WithLengthAt(4).Send(nowMs, 6);
        }
        else if (_asked != DabComponentList.None)
        {
            Port.Begin(Opcode.DabComponentInfo).Add8(0).Add16(0).Add32(_components.ServiceIdAt(_asked))
                .Add32(_components.ComponentIdAt(_asked)).Send(nowMs, ComponentInfoLength);
        }
        else if (_listVersion != NoVersion && nowMs >= _timeAtMs)
        {
            Port.Begin(Opcode.DabTime).Add8(1).Send(nowMs, 11);
        }
        else if (_listVersion != NoVersion && nowMs >= _startAtMs)
        {
            StartStreams(nowMs);
        }

        return Numbers.Earlier(Numbers.Earlier(_ensembleAtMs, _eventsAtMs), _startAtMs > nowMs ? _startAtMs : Core.Tuning.Tuner.Never);
    }

    protected override void OnAnswer(bool refused, long nowMs)
    {
        switch (Port.Opcode)
        {
            case Opcode.DabSetFrequencies:
                _frequencySet = Accepted(refused, nowMs);
                break;
            case Opcode.DabTune when Accepted(refused, nowMs):
                BeginAwaitingTune(nowMs);
                break;
            case Opcode.DabSignalStatus when Accepted(refused, nowMs):
                ReadSignal();
                NoteSignalRead(nowMs);
                break;
            case Opcode.DabEnsembleInfo:
                ReadEnsemble(refused);
                _ensembleAtMs = nowMs + PollMs;
                break;
            case Opcode.DabEventStatus:
                _listDue = !refused && (Reply.UInt8(5) & 0x01) != 0 && Reply.UInt16(6) != _listVersion;
                _eventsAtMs = nowMs + PollMs;
                break;
            case Opcode.GetServiceList:
                ReadList(refused);
                break;
            case Opcode.DabComponentInfo:
                _components.ReadInfo(_asked, refused ? null : Reply);
                break;
            case Opcode.DabTime:
                uint utcSeconds = refused
                    ? 0
                    : CivilDate.ToSeconds(
                        Reply.UInt16(4), Reply.UInt8(6), Reply.UInt8(7), Reply.UInt8(8), Reply.UInt8(9), Reply.UInt8(10));
                _timeAtMs = nowMs + (utcSeconds == 0 ? SettledEveryMs : TimeEveryMs);
                Tuner.PassTime(utcSeconds);
                break;
        }
    }

    protected override void OnStreamCommand(bool refused, bool superseded, long nowMs)
    {
        DataStream stream = _tpeg.IsAsking ? _tpeg : _guide;
        _startAtMs = refused ? nowMs + RetryMs : 0;
        if (stream.OnReply(refused, !superseded, nowMs))
        {
            Reject(stream);
        }
        else if (stream.IsOpen && stream == _tpeg)
        {
            _group.Reset();
            Tuner.Open(stream.ServiceId);
        }
        else if (stream.IsOpen)
        {
            _guideListener?.OnStart(Tuner.Identity);
        }
    }

    protected override void OnBlock(DataBlock block)
    {
        if (block.FollowsOverflow && _tpeg.IsOpen)
        {
            Tuner.PassGap();
        }

        if (_guide.Owns(block))
        {
            if (DabComponentList.IsGuide(block.UserApplication))
            {
                _guideListener?.OnGroup(block.Data, block.Offset, block.Length);
            }
            else
            {
                Reject(_guide);
            }
        }
        else if (_tpeg.Owns(block))
        {
            // The header names the application even where the component information did not.
            if (block.UserApplication == DabComponentList.TpegApplication || block.UserApplication == 0)
            {
                Unwrap(block);
            }
            else
            {
                NextStream();
            }
        }
    }

    // A damaged group is passed on all the same: TPEG's own CRCs save its sound components.
    private void Unwrap(DataBlock block)
    {
        bool readable = !_usesGroups || _group.Read(block.Data, block.Offset, block.Length);
        if (!_usesGroups)
        {
            Tuner.Pass(block.Data, block.Offset, block.Length, false, block.HasErrors);
        }
        else if (readable && !_group.IsRepeat && (_group.Type == DataGroup.GeneralData || _group.IsDamaged))
        {
            Tuner.Pass(block.Data, _group.DataOffset, _group.DataLength, true, block.HasErrors || _group.IsDamaged);
        }

        if (!readable || block.IsCutShort)
        {
            Tuner.PassGap();
        }
    }

    private void StartStreams(long nowMs)
    {
        int index = _tpeg.IsOpen ? DabComponentList.None : _components.NextTpeg(Channel.Stream);
        if (index != DabComponentList.None)
        {
            _usesGroups = _components.UsesDataGroups(index);
            _tpeg.SendStart(nowMs, 0, _components.ServiceIdAt(index), _components.ComponentIdAt(index));
            return;
        }

        if (!_tpeg.IsOpen)
        {
            Tuner.Become(TunerState.NoService);
        }

        index = _guideListener == null || _guide.IsOpen ? DabComponentList.None : _components.NextGuide();
        if (index != DabComponentList.None)
        {
            _guide.SendStart(nowMs, 0, _components.ServiceIdAt(index), _components.ComponentIdAt(index));
        }
    }

    // The carrier-to-noise ratio, because real chips give wild SNR values just after a lock.
    private void ReadSignal()
    {
        bool acquired = (Reply.UInt8(5) & 0x04) != 0;
        if (acquired != IsLocked || Tuner.State == TunerState.Tuning)
        {
            ForgetEnsemble();
            Tuner.Become(acquired ? TunerState.Locked : TunerState.NoSignal);
        }

        Tuner.SetMargin(acquired ? Reply.UInt8(9) - _thresholdDb : 0);
    }

    // The label may come much later than the EId, and the EId may hold a zero byte, so neither says whether it is valid.
    private void ReadEnsemble(bool refused)
    {
        uint identity = refused ? 0 : (uint)((Reply.UInt8(22) << 16) | Reply.UInt16(4));
        if ((identity & 0xFFFF) == 0)
        {
            return;
        }

        if (Tuner.Identity != 0 && ((Tuner.Identity ^ identity) & 0xFFFF) != 0)
        {
            ForgetEnsemble();
            Tuner.Become(TunerState.Locked);
        }

        Tuner.SetIdentity(identity);
    }

    private void ReadList(bool refused)
    {
        _listDue = false;
        if (refused || Reply.UInt8(8) == 0)
        {
            return;
        }

        _listVersion = Reply.UInt16(6);
        _components.Read(Reply);
        _ensembleAtMs = 0;
        if (_components.IndexOf(_guide.ServiceId, _guide.ComponentId) == DabComponentList.None)
        {
            _guide.Close();
        }

        if (!_tpeg.IsOpen || _components.IndexOf(_tpeg.ServiceId, _tpeg.ComponentId) == DabComponentList.None)
        {
            _tpeg.Close();
            Tuner.Become(TunerState.Locked);
        }
    }

    private void Reject(DataStream stream)
    {
        int index = _components.IndexOf(stream.ServiceId, stream.ComponentId);
        if (index != DabComponentList.None)
        {
            _components.Reject(index);
        }

        stream.Close();
    }

    private void ForgetEnsemble()
    {
        _components.Clear();
        _tpeg.Close();
        _guide.Close();
        _listDue = false;
        _listVersion = NoVersion;
        _ensembleAtMs = 0;
        _eventsAtMs = 0;
        _timeAtMs = 0;
        _startAtMs = 0;
    }
}
