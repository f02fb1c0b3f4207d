using Receiver.Core.Tuning;

namespace Receiver.Hal.Si468x;

/// <summary>Receives TPEG with the FM or AM HD Radio image: waits for the digital lock, reads the id, and opens the port.</summary>
internal sealed class HdReception(CommandPort port, Si468xOptions options, Si468xTuner tuner)
    : StationReception(port, options, tuner)
{
    // Stations have taken up to 5 s to lock, and some strong ones never do.
    private const int LongestAcquisitionMs = 6000;
    private const int DataServices = 1;
    private const int BasicSis = 5;
    private const int NoSequence = -1;

    private readonly HdPortList _ports = new();
    private readonly int _thresholdDb = options.HdThresholdDb;
    private bool _askDigital;
    private int _sequence;
    private long _heardAtMs;

    protected override uint StreamId => Tpeg.ComponentId;

    protected override bool HasStreamToTry => _ports.Next(HdPortList.None) != HdPortList.None;

    protected override bool IsTpegListed => _ports.Contains((int)Tpeg.ComponentId);

    private bool IsAm => Channel.Bearer == Bearer.HdAm;

    protected override void OnRetune()
    {
        _askDigital = false;
        _heardAtMs = 0;
        base.OnRetune();
    }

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

    // Without a lock, the analogue reading comes first: it tells within 0.1 s whether there is a station to wait for.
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

    protected override void AskIdentity(long nowMs) =>
        Port.Begin(Opcode.HdStationInfo).Add8(BasicSis).WithLengthAt(4).Send(nowMs, 6);

    protected override void AskEvents(long nowMs) => Port.Begin(Opcode.HdEventStatus).Add8(0x01).Send(nowMs, 10);

    protected override void AskList(long nowMs) =>
        Port.Begin(Opcode.GetServiceList).Add8(DataServices).WithLengthAt(4).Send(nowMs, 6);

    protected override void UseList(long nowMs)
    {
        if (!Tpeg.IsOpen && HasStreamToTry)
        {
            Tpeg.SendStart(nowMs, DataServices, 0, (uint)_ports.Next((int)Channel.Stream));
        }
    }

    protected override void OnAnswer(bool refused, long nowMs)
    {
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
                OnIdentity(refused ? 0 : StationId(), nowMs);
                break;
            case Opcode.HdEventStatus:
                OnEvents(!refused && (Reply.UInt8(5) & 0x02) != 0, Reply.UInt16(8), nowMs);
                break;
            case Opcode.GetServiceList:
                OnList(refused, nowMs);
                break;
        }
    }

    protected override bool ReadList()
    {
        if (Reply.UInt8(6) == 0)
        {
            return false;
        }

        _ports.Read(Reply);
        return true;
    }

    protected override void OnOpened(DataStream stream)
    {
        _sequence = NoSequence;
        base.OnOpened(stream);
    }

    protected override void Reject(DataStream stream)
    {
        _ports.Reject((int)stream.ComponentId);
        stream.Close();
    }

    protected override void OnTpegBlock(DataBlock block)
    {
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

    // Nobody has recorded when the HD flag rises, so a valid analogue signal is waited on as well.
    private void ReadAnalogueSignal(long nowMs)
    {
        const int HdDetectedOrValid = 0x21;
        _askDigital = true;
        if ((Reply.UInt8(5) & HdDetectedOrValid) == 0)
        {
            _heardAtMs = 0;
        }
        else if (_heardAtMs == 0)
        {
            _heardAtMs = nowMs;
            Tuner.Become(TunerState.Tuning);
        }
    }

    private void ReadDigitalSignal(long nowMs)
    {
        bool acquired = (Reply.UInt8(5) & 0x04) != 0;
        _askDigital = false;
        if (acquired != IsLocked)
        {
            _heardAtMs = 0;
            ChangeLock(acquired, nowMs);
        }
        else if (!acquired && (_heardAtMs == 0 || nowMs - _heardAtMs > LongestAcquisitionMs))
        {
            Tuner.Become(TunerState.NoSignal);
        }

        Tuner.SetMargin(acquired ? Reply.UInt8(7) - _thresholdDb : 0);
        NoteSignalRead(nowMs);
    }

    private uint StationId()
    {
        int at = 17;
        for (int items = Reply.UInt8(16); items > 0 && at + 3 <= Reply.Length; items--)
        {
            int status = Reply.UInt8(at + 1);
            if (Reply.UInt8(at) == 0 && (status == 1 || status == 2) && Reply.UInt8(at + 2) == 4)
            {
                // A facility id of 0 is a station that has left its id unset.
                uint id = Reply.UInt32(at + 3);
                return (id & 0x7FFFF) == 0 ? 0 : id;
            }

            at += 3 + Reply.UInt8(at + 2);
        }

        return 0;
    }
}
