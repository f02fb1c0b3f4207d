using Receiver.Core;
using Receiver.Core.Tuning;
using Receiver.Hal.Dab;

namespace Receiver.Hal.Si468x;

/// <summary>
/// Receives TPEG with the DAB image: identifies the ensemble, finds the component, and unwraps its data groups.
/// </summary>
internal sealed class DabReception(CommandPort port, Si468xOptions options, Si468xTuner tuner)
    : StationReception(port, options, tuner)
{
    private const int TimeEveryMs = 30000;
    private const int ComponentInfoLength = 28 + 64;

    private readonly DabComponentList _components = new();
    private readonly DabAlternatives _alternatives = new(port, tuner);
    private readonly DabGroupReader _groups = new(tuner);
    private readonly DataStream _guide = new(port);
    private readonly DataGroupListener? _guideListener = options.Guide;
    private readonly int _thresholdDb = options.DabThresholdDb;
    private bool _frequencySet;
    private bool _usesGroups;
    private int _asked;
    private long _timeAtMs;

    protected override uint StreamId => Tpeg.ServiceId;

    protected override bool HasStreamToTry => _components.NextTpeg(0) != DabComponentList.None;

    protected override bool IsTpegListed => _components.IndexOf(Tpeg) != DabComponentList.None;

    public override void Forget()
    {
        base.Forget();
        _guide.Forget();
    }

    protected override void OnRetune()
    {
        _frequencySet = false;
        base.OnRetune();
    }

    protected override void ForgetList()
    {
        base.ForgetList();
        _guide.Close();
        _timeAtMs = 0;
    }

    protected override bool StopStreams(long nowMs) => base.StopStreams(nowMs) || _guide.SendStopIfClosed(nowMs);

    // A list of one, because links name frequencies that the chip's own list may lack.
    protected override void SendTune(long nowMs)
    {
        if (Channel.FrequencyKHz < DabAlternatives.LowestKHz || Channel.FrequencyKHz > DabAlternatives.HighestKHz)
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

    protected override void AskSignal(long nowMs) =>
        Port.Begin(Opcode.DabSignalStatus).Add8(MustAcknowledge ? 0x01 : 0).Send(nowMs, 23);

    protected override void AskIdentity(long nowMs) => Port.Begin(Opcode.DabEnsembleInfo).Add8(0).Send(nowMs, 23);

    protected override void AskEvents(long nowMs) => Port.Begin(Opcode.DabEventStatus).Add8(0x01).Send(nowMs, 8);

    protected override void AskList(long nowMs) => Port.Begin(Opcode.GetServiceList).Add8(0).WithLengthAt(4).Send(nowMs, 6);

    protected override void UseList(long nowMs)
    {
        _asked = _components.NextToAsk();
        if (_asked != DabComponentList.None)
        {
            Port.Begin(Opcode.DabComponentInfo).Add8(0).Add16(0).Add32(_components.ServiceIdAt(_asked))
                .Add32(_components.ComponentIdAt(_asked)).Send(nowMs, ComponentInfoLength);
        }
        else if (nowMs >= _timeAtMs)
        {
            Port.Begin(Opcode.DabTime).Add8(1).Send(nowMs, 11);
        }
        else if (!StartTpeg(nowMs) && !StartGuide(nowMs) && Tpeg.IsOpen)
        {
            _alternatives.AskIfDue(nowMs);
        }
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
                ReadSignal(nowMs);
                break;
            case Opcode.DabEnsembleInfo:
                // The label may come much later than the EId, and the EId may hold a zero byte, so neither shows that it is
                // valid.
                int eid = refused ? 0 : Reply.UInt16(4);
                OnIdentity(eid == 0 ? 0 : (uint)((Reply.UInt8(22) << 16) | eid), nowMs);
                break;
            case Opcode.DabEventStatus:
                OnEvents(!refused && (Reply.UInt8(5) & 0x01) != 0, Reply.UInt16(6), nowMs);
                break;
            case Opcode.GetServiceList:
                OnList(refused, nowMs);
                break;
            case Opcode.DabComponentInfo:
                _components.ReadInfo(_asked, refused ? null : Reply);
                if (refused || Reply.UInt8(26) == 0)
                {
                    Tuner.Readings.Note(Oddity.NoComponentInfo);
                }

                break;
            case Opcode.DabTime:
                ReadTime(refused, nowMs);
                break;
            case Opcode.DabOtherEnsembles:
                _alternatives.ReadEnsembles(refused);
                break;
            case Opcode.DabFrequencyInfo:
                _alternatives.ReadFrequencies(refused, Channel.FrequencyKHz, nowMs);
                break;
        }
    }

    protected override bool ReadList()
    {
        if (Reply.UInt8(8) == 0)
        {
            return false;
        }

        if (!_components.Read(Reply))
        {
            Tuner.PassOverLimit(Excesses.Components);
        }

        Tuner.Readings.DataServices = _components.Count;
        if (_components.IndexOf(_guide) == DabComponentList.None)
        {
            _guide.Close();
        }

        return true;
    }

    protected override DataStream AskingStream() => Tpeg.IsAsking ? Tpeg : _guide;

    protected override void OnOpened(DataStream stream)
    {
        if (stream == _guide)
        {
            _guideListener?.OnStart(Tuner.Identity);
            return;
        }

        _groups.Reset();
        _alternatives.Restart();
        base.OnOpened(stream);
    }

    protected override void Reject(DataStream stream)
    {
        _components.Reject(stream);
        stream.Close();
    }

    protected override void OnBlock(DataBlock block)
    {
        if (block.FollowsOverflow && Tuner.State == TunerState.Receiving)
        {
            Tuner.PassGap();
        }

        if (!_guide.Owns(block))
        {
            base.OnBlock(block);
        }
        else if (DabComponentList.IsGuide(block.UserApplication))
        {
            _guideListener?.OnGroup(block.Data, block.Offset, block.Length);
        }
        else
        {
            Reject(_guide);
        }
    }

    protected override void OnTpegBlock(DataBlock block)
    {
        // The header names the application even where the component information did not.
        if (block.UserApplication == 0)
        {
            Tuner.Readings.Note(Oddity.NoApplicationInHeader);
        }
        else if (block.UserApplication != DabComponentList.TpegApplication)
        {
            NextStream();
            return;
        }

        if (_usesGroups)
        {
            _groups.Take(block);
        }
        else
        {
            Tuner.Pass(block.Data, block.Offset, block.Length, false, block.HasErrors);
        }

        if (block.IsCutShort)
        {
            Tuner.PassGap();
        }
    }

    private bool StartTpeg(long nowMs)
    {
        int index = Tpeg.IsOpen ? DabComponentList.None : _components.NextTpeg(Channel.Stream);
        if (index != DabComponentList.None)
        {
            _usesGroups = _components.UsesDataGroups(index);
        }

        return Start(Tpeg, index, nowMs);
    }

    private bool StartGuide(long nowMs) =>
        _guideListener != null && !_guide.IsOpen && Start(_guide, _components.NextGuide(), nowMs);

    private bool Start(DataStream stream, int index, long nowMs)
    {
        if (index != DabComponentList.None)
        {
            stream.SendStart(nowMs, 0, _components.ServiceIdAt(index), _components.ComponentIdAt(index));
        }

        return index != DabComponentList.None;
    }

    // The carrier-to-noise ratio, because real chips give wild SNR values just after a lock.
    private void ReadSignal(long nowMs)
    {
        const int FastDetectThreshold = 4;
        Tuner.Readings.LevelDbuV = (sbyte)Reply.UInt8(6);
        OnSignal((Reply.UInt8(5) & 0x04) != 0, Reply.UInt8(22) > FastDetectThreshold, Reply.UInt8(9) - _thresholdDb, nowMs);
    }

    private void ReadTime(bool refused, long nowMs)
    {
        uint utcSeconds = refused
            ? 0
            : CivilDate.ToSeconds(
                Reply.UInt16(4), Reply.UInt8(6), Reply.UInt8(7), Reply.UInt8(8), Reply.UInt8(9), Reply.UInt8(10));
        _timeAtMs = nowMs + (utcSeconds == 0 ? SettledEveryMs : TimeEveryMs);
        Tuner.PassTime(utcSeconds);
    }
}
