using Receiver.Core.Tuning;

namespace Receiver.Hal.Si468x;

/// <summary>
/// Receives TPEG with the FM or AM HD Radio image: waits for the digital lock, reads the id, and opens the port.
/// </summary>
internal sealed class HdReception(CommandPort port, Si468xOptions options, Si468xTuner tuner)
    : StationReception(port, options, tuner)
{
    private const int DataServices = 1;
    private const int BasicSis = 5;
    private const int AasHeaderLength = 5;
    private const int HdDetected = 0x20;
    private const int Valid = 0x01;
    private const int NoSequence = -1;

    private readonly HdPortList _ports = new();
    private readonly HdFlagDelay _fmFlag = new();
    private readonly HdFlagDelay _amFlag = new();
    private readonly int _thresholdDb = options.HdThresholdDb;
    private bool _askDigital;
    private int _analogueFlags;
    private int _sequence;

    protected override uint StreamId => Tpeg.ComponentId;

    protected override bool HasStreamToTry => _ports.Next(HdPortList.None) != HdPortList.None;

    protected override bool IsTpegListed => _ports.Contains((int)Tpeg.ComponentId);

    private bool IsAm => Channel.Bearer == Bearer.HdAm;

    private HdFlagDelay Flag => IsAm ? _amFlag : _fmFlag;

    protected override void OnRetune()
    {
        Flag.Restart();
        _askDigital = false;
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
            Port.Begin(IsAm ? Opcode.AmSignalStatus : Opcode.FmSignalStatus).Add8(MustAcknowledge ? 0x01 : 0).Send(nowMs, 10);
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
                ReadAnalogueSignal();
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

        if (!_ports.Read(Reply))
        {
            Tuner.PassOverLimit(Excesses.Ports);
        }

        Tuner.Readings.DataServices = Reply.UInt8(6);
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

        // The chip may leave the AAS header on: 0x21, the port and a sequence number.
        bool hasHeader = block.Length >= AasHeaderLength
            && (Reply.UInt32(DataBlock.HeaderLength) & 0xFFFFFF) == ((StreamId << 8) | 0x21);
        int start = hasHeader ? AasHeaderLength : 0;
        Tuner.Pass(block.Data, block.Offset + start, block.Length - start, false, block.HasErrors);
        if (block.IsCutShort)
        {
            Tuner.PassGap();
        }
    }

    // The chip's byte order is unconfirmed. An id starts with its country and three reserved bits, which tells.
    private static uint InRightOrder(uint id) =>
        !IsNorthAmerican(id) && IsNorthAmerican(Reply.Reversed(id)) ? Reply.Reversed(id) : id;

    private static bool IsNorthAmerican(uint id)
    {
        const uint Us = 658;
        const uint Canada = 64;
        const uint Mexico = 407;
        return id >> 19 is Us << 3 or Canada << 3 or Mexico << 3;
    }

    private void ReadAnalogueSignal()
    {
        _askDigital = true;
        _analogueFlags = Reply.UInt8(5);
        Tuner.Readings.LevelDbuV = (sbyte)Reply.UInt8(9);
    }

    // Where a stream is expected or has been, a valid analogue signal is waited on in full, whatever the flag says.
    private void ReadDigitalSignal(long nowMs)
    {
        bool acquired = (Reply.UInt8(5) & 0x04) != 0;
        bool isFlagged = (_analogueFlags & HdDetected) != 0;
        bool isValid = (_analogueFlags & Valid) != 0;
        if (Tuner.State == TunerState.Tuning)
        {
            Flag.Note(isValid, isFlagged || acquired, nowMs);
        }

        bool heard = isFlagged || (isValid && (Channel.IsExpected || Channel.Stream != 0 || Flag.MayStillRise(nowMs)));
        OnSignal(acquired, heard, Reply.UInt8(7) - _thresholdDb, nowMs);
        Tuner.SetHearsAnalogue(Tuner.State == TunerState.NoSignal && isValid && !isFlagged && !Flag.HasRisen);
        if (_askDigital && Tuner.State == TunerState.NoSignal && isFlagged)
        {
            Tuner.Readings.Note(Oddity.NeverLocks);
        }

        _askDigital = false;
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
                uint id = InRightOrder(Reply.UInt32(at + 3));
                return (id & 0x7FFFF) == 0 ? 0 : id;
            }

            at += 3 + Reply.UInt8(at + 2);
        }

        return 0;
    }
}
