namespace Receiver.Hal.Si468x;

/// <summary>
/// Asks where else the ensemble (FIG 0/21) and the open service (FIG 0/24) are on air. No reply to either command has been
/// recorded, so a record counts only if it names an ensemble and a frequency on Band III's raster.
/// </summary>
internal sealed class DabAlternatives(CommandPort port, Si468xTuner tuner)
{
    public const int LowestKHz = 168160;
    public const int HighestKHz = 239200;

    private const int RasterKHz = 16;
    private const int MostEnsembles = 16;
    private const int MostRecords = 96;
    private const int FirstEntry = 8;
    private const int RecordLength = 12;

    // Ensembles may take two minutes to send these tables once.
    private const int FirstPauseMs = 1000;
    private const int LongestPauseMs = 30000;

    private readonly int[] _ensembles = new int[MostEnsembles];
    private int _count;
    private int _pauseMs = FirstPauseMs;
    private bool _frequenciesDue;
    private bool _hasReportedExcess;
    private long _dueAtMs;

    public void Restart()
    {
        _pauseMs = FirstPauseMs;
        _hasReportedExcess = false;
        _dueAtMs = 0;
        _frequenciesDue = false;
    }

    public void AskIfDue(long nowMs)
    {
        if (_frequenciesDue)
        {
            // The length counts records or bytes, depending on the source. Taking it for records reads enough for both.
            port.Begin(Opcode.DabFrequencyInfo).Add8(0).WithLengthAt(4, RecordLength, MostRecords).Send(nowMs, FirstEntry);
        }
        else if (nowMs >= _dueAtMs)
        {
            port.Begin(Opcode.DabOtherEnsembles).Add8(0).Add16(0).Add32(tuner.Stream)
                .Send(nowMs, FirstEntry + (2 * MostEnsembles));
        }
    }

    public void ReadEnsembles(bool refused)
    {
        _frequenciesDue = true;
        int announced = refused ? 0 : port.Reply.UInt8(6);
        _count = Numbers.Min(announced, MostEnsembles);
        CheckLimit(announced, MostEnsembles);
        for (int i = 0; i < _count; i++)
        {
            _ensembles[i] = port.Reply.UInt16(FirstEntry + (2 * i));
        }
    }

    public void ReadFrequencies(bool refused, int tunedKHz, long nowMs)
    {
        Reply reply = port.Reply;
        _frequenciesDue = false;
        _dueAtMs = nowMs + _pauseMs;
        _pauseMs = Numbers.Min(2 * _pauseMs, LongestPauseMs);
        int length = refused ? 0 : reply.UInt16(4);
        CheckLimit(length % RecordLength == 0 ? length / RecordLength : length, MostRecords);
        for (int at = FirstEntry; !refused && at + RecordLength <= reply.Length; at += RecordLength)
        {
            uint frequency = reply.UInt32(at + 4);
            int kHz = (int)(frequency > HighestKHz ? frequency / 1000 : frequency);
            bool namesEnsemble = reply.UInt16(at) != 0 && reply.UInt8(at + 9) <= 1; // R&M, EN 300 401 8.1.8
            if (namesEnsemble && kHz >= LowestKHz && kHz <= HighestKHz && kHz % RasterKHz == 0 && kHz != tunedKHz)
            {
                Report(reply.UInt16(at), kHz);
            }
        }
    }

    private void CheckLimit(int count, int limit)
    {
        if (count > limit && !_hasReportedExcess)
        {
            _hasReportedExcess = true;
            tuner.PassOverLimit(Excesses.Alternatives);
        }
    }

    private void Report(int eid, int kHz)
    {
        uint own = tuner.Identity;
        if (eid == (own & 0xFFFF))
        {
            tuner.PassAlternative(kHz);
            return;
        }

        // Neither FIG has an ECC. An ensemble with another country code is abroad, and its ECC stays unknown.
        bool sameCountry = ((own ^ (uint)eid) & 0xF000) == 0;
        uint identity = (sameCountry ? own & 0xFF0000 : 0) | (uint)eid;
        tuner.PassNeighbour(identity, kHz);
        for (int i = 0; i < _count; i++)
        {
            if (_ensembles[i] == eid)
            {
                tuner.PassOtherEnsemble(identity, kHz);
                return;
            }
        }
    }
}
