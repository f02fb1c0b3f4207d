using Receiver.Core.Boards;
using Receiver.Core.Following;
using Receiver.Core.Saving;
using Receiver.Core.Tuning;

namespace Receiver.Core.Logging;

/// <summary>
/// Logs all that a receiver reads and decides, so that it can be run again on the same input. Its owner empties the
/// <see cref="Queue"/>, from this thread or one other.
/// </summary>
internal sealed class Recorder : ReceiverObserver
{
    // A power cut costs what is not yet sealed, and damage costs all up to the next checkpoint.
    private const int SealEveryMs = 1000;
    private const int CheckpointEveryMs = 30000;

    private readonly TpegReceiver _receiver;
    private readonly string _board;
    private readonly LogWriter _log;
    private readonly TunerRecorder[] _tuners;
    private readonly LoggedFields _inputs;
    private readonly byte[] _state;
    private readonly StateRecords _records;
    private int _checkpoints;
    private long _startMs = -1;
    private long _nowMs;
    private long _sealAtMs;
    private long _checkpointAtMs;

    /// <param name="receiver">Has had no poll, and no command but those of its saved state.</param>
    /// <param name="board">Its name.</param>
    /// <param name="queueBytes">Room for what waits to be written. A sixteenth as much is taken for a checkpoint's state.</param>
    /// <param name="memory">What has just restored the saved state, if there is any.</param>
    public Recorder(TpegReceiver receiver, string board, int queueBytes, StateKeeper? memory)
    {
        _receiver = receiver;
        _board = board;
        _log = new LogWriter(new ByteQueue(queueBytes));
        _inputs = new LoggedFields(_log, (int)InputField.Count);
        _state = new byte[Numbers.Min(queueBytes / 16, ushort.MaxValue)];
        _records = new StateRecords(receiver, new Settings(), _state, receiver.Limits.UrlBytes);
        _tuners = new TunerRecorder[receiver.Tuners.Length];
        for (int i = 0; i < _tuners.Length; i++)
        {
            _tuners[i] = new TunerRecorder(_log, i, receiver.Tuners[i], receiver.Limits.UrlBytes);
        }

        // The state as it was read, since writing it anew might order or cut it otherwise.
        WriteCheckpoint(memory?.Buffer ?? _state, memory == null ? 0 : memory.RestoredLength);
        receiver.Observer = this;
    }

    public ByteQueue Queue => _log.Queue;

    /// <summary>Whether some of what waits is sealed, and so worth writing however little it is.</summary>
    public bool HasSealedBytes => Queue.Count > _log.UnsealedBytes;

    /// <summary>Times that the queue was full, so that the log has a gap.</summary>
    public int Overflows => _log.Overflows;

    public bool IsClosed { get; private set; }

    /// <summary>Ends the log, so that a reader knows it to be whole.</summary>
    public void Close()
    {
        IsClosed = true;
        _log.Stop(RecordKind.End);
    }

    public override void OnPoll(long nowMs)
    {
        if (IsClosed)
        {
            return;
        }

        if (_startMs < 0)
        {
            _startMs = nowMs;
            _checkpointAtMs = nowMs + CheckpointEveryMs;
        }

        ReadAll();
        if ((nowMs >= _checkpointAtMs || !_log.IsWriting) && Queue.Room > Queue.Capacity / 2)
        {
            _checkpointAtMs = nowMs + CheckpointEveryMs;
            WriteCheckpoint(_state, _records.Write());
        }
        else if (nowMs >= _sealAtMs)
        {
            _sealAtMs = nowMs + SealEveryMs;
            _log.Seal();
        }

        if (nowMs < _nowMs || nowMs - _nowMs >= LogFormat.PollBit)
        {
            _log.Begin(RecordKind.Clock).Time(nowMs).End();
            _nowMs = nowMs;
        }

        _log.Poll((int)(nowMs - _nowMs));
        _nowMs = nowMs;
    }

    public override void OnCommand(ReceiverCommand command, int value, Channel? channel)
    {
        ReadAll();
        WriteCommand(command, value, channel);
    }

    public override void OnDecision(Decision decision) => _log.Begin(RecordKind.Decision).Number(decision.Tuner)
        .Number((int)decision.Kind).Number(decision.Sid).Text(decision.Text).End(decision.Channel);

    // These change without a call that could be logged.
    private void ReadAll()
    {
        ReadInputs();
        for (int i = 0; i < _tuners.Length; i++)
        {
            _tuners[i].Read(RecordKind.ReadingBetweenCalls);
        }
    }

    // In the order of InputField.
    private void ReadInputs()
    {
        Surroundings here = _receiver.Surroundings;
        ApplicationList applications = _receiver.Applications;
        _log.Begin(RecordKind.Inputs);
        _inputs.Add((int)_receiver.Alongside).Add(_receiver.Decryptor == null ? 0 : 1);
        _inputs.Add(here.HasPosition ? 1 : 0).Add(here.LatitudeMicrodegrees).Add(here.LongitudeMicrodegrees);
        _inputs.Add(applications.Count);
        for (int i = 0; i < applications.Count; i++)
        {
            _inputs.Add(applications.ApplicationAt(i)).Add(applications.VersionAt(i));
        }

        _inputs.End();
    }

    private void WriteCommand(ReceiverCommand command, int value, Channel? channel) =>
        _log.Begin(RecordKind.Command).Number((int)command).Number(value).End(channel);

    // All that a reader needs to start here.
    private void WriteCheckpoint(byte[] state, int stateLength)
    {
        int crcBefore = _log.Crc;
        _log.Mark();
        _log.Begin(RecordKind.Checkpoint).Number(_checkpoints++).Number(crcBefore).Time(_startMs).Time(_nowMs)
            .Number((int)_receiver.UtcSeconds).Text(BasicFirmware.Version).End();
        _log.Begin(RecordKind.Board).Text(_board).End();
        WriteLimits(_receiver.Limits);
        _log.Begin(RecordKind.State).End(state, StateSlots.HeaderLength, stateLength);
        _inputs.Forget();
        ReadInputs();
        for (int i = 0; i < _tuners.Length; i++)
        {
            _tuners[i].Describe();
        }

        WriteLastingCommands();
        _log.Seal();
    }

    private void WriteLimits(Limits limits) => _log.Begin(RecordKind.Limits)
        .Number(limits.FrameBytes).Number(limits.InflatedBytes).Number(limits.HeldBytes).Number(limits.Services)
        .Number(limits.SniBytes).Number(limits.Subscriptions).Number(limits.Components).Number(limits.Candidates)
        .Number(limits.Stations).Number(limits.UrlBytes).Number(limits.DarcFrameBytes).Number(limits.RingSlackDivisor)
        .Number(limits.SharedRings == null ? 0 : limits.SharedRings.Bytes).End();

    // Those whose effect the saved state lacks.
    private void WriteLastingCommands()
    {
        if (_receiver.Surroundings.Clock.IsOwn)
        {
            WriteCommand(ReceiverCommand.SetTime, (int)_receiver.UtcSeconds, null);
        }

        for (int i = 0; i < _tuners.Length; i++)
        {
            Visit visit = _receiver.Follower.Pool.At(i).Visit;
            if (visit.IsHeld)
            {
                WriteCommand(ReceiverCommand.Hold, i, visit.Channel);
            }
        }

        if (_receiver.IsStopped)
        {
            WriteCommand(ReceiverCommand.Stop, 0, null);
        }
    }
}
