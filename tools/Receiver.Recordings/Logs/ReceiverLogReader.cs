using Receiver.Core;
using Receiver.Core.Framing;
using Receiver.Core.Logging;

namespace Receiver.Recordings.Logs;

/// <summary>
/// Cuts a receiver's log into records, and passes them on once a seal has proved them. After damage it goes on at the next mark.
/// </summary>
internal sealed class ReceiverLogReader(Reading reading) : BufferedReader(2 * MostUnsealedBytes)
{
    public const string FormatName = "log";

    private const int MostUnsealedBytes = 1 << 18;
    private const int LongestHead = 6;
    private const int Incomplete = 0;
    private const int Invalid = -1;

    private readonly LogDecoder _decoder = new(reading.Options.OpenLog ?? (start => new LogStreams(reading, start)));

    // Next is where the unsealed records begin, and this is where they end so far.
    private long _scanned;
    private bool _isInLog;
    private bool _isAtMark;
    private int _crc;
    private int _laterVersion;

    private static ReadOnlySpan<byte> Mark => LogMark.Bytes;

    /// <summary>The offset of the first mark in [from, end), or -1.</summary>
    public static int Find(byte[] data, int from, int end) =>
        data.AsSpan(from..end).IndexOf(Mark) is >= 0 and int at ? from + at : -1;

    public override Contents Finish()
    {
        Read(atEnd: true);
        _decoder.Finish();
        if (_decoder.Gaps > 0)
        {
            reading.Warn($"the log has {Wording.Count(_decoder.Gaps, "gap")}; it is read on from the checkpoint after each");
        }

        Contents contents = _decoder.Runs > 0 ? new("a receiver's log", "but its tuners heard no TPEG")
            : _laterVersion > 0 ? new(
                $"a receiver's log of version {_laterVersion}",
                $"but this release reads logs up to version {LogFormat.Version}; update the tool")
            : new("a piece of a receiver's log", "but without a whole checkpoint to start from");
        return contents with { Format = FormatName };
    }

    protected override void Read(bool atEnd)
    {
        while (_isInLog || FindMark())
        {
            int length = ScanRecord();
            if (length == Invalid || (length == Incomplete ? End : _scanned) - Next > MostUnsealedBytes)
            {
                LoseTrack(LogBreak.Damage);
            }
            else if (length == Incomplete && atEnd)
            {
                LoseTrack(LogBreak.Cut);
            }
            else if (length == Incomplete)
            {
                return;
            }
        }
    }

    private bool FindMark()
    {
        while (Unread.IndexOf(Mark) is >= 0 and int at && at + LogFormat.MarkLength <= Unread.Length)
        {
            int version = Unread[at + Mark.Length];
            if (version == LogFormat.Version)
            {
                _scanned = Next += at;
                return _isInLog = true;
            }

            _laterVersion = Math.Max(_laterVersion, version);
            Next += at + 1;
        }

        Next = Math.Max(Next, End - Mark.Length);
        return false;
    }

    private void LoseTrack(LogBreak cause)
    {
        _decoder.Break(cause);

        // Only a mark that has been tried is passed over.
        Next += _isAtMark ? 1 : 0;
        (_isInLog, _isAtMark) = (false, false);
    }

    // Returns the record's length.
    private int ScanRecord()
    {
        ReadOnlySpan<byte> rest = Held.AsSpan(Index(_scanned)..Index(End));
        if (rest.Length < LogFormat.MarkLength && Mark.StartsWith(rest))
        {
            return Incomplete;
        }

        if (rest.StartsWith(Mark))
        {
            if (_scanned != Next || rest[Mark.Length] != LogFormat.Version)
            {
                return Invalid;
            }

            _isAtMark = true;
            _scanned += LogFormat.MarkLength;
            return LogFormat.MarkLength;
        }

        int at = Index(_scanned);
        int length = Measure(at, out int bodyAt);
        if (length > 0 && Held[at] == (byte)RecordKind.Seal && !TakeSealed(at, bodyAt, at + length))
        {
            return Invalid;
        }

        _scanned += Math.Max(length, 0);
        return length;
    }

    private int Measure(int at, out int bodyAt)
    {
        bodyAt = at + 1;
        int end = Index(End);
        return Held[at] >= LogFormat.PollBit ? 1
            : Held[at] is 0 or >= LogFormat.KindLimit ? Invalid
            : !ByteReader.TryMultiByte(Held, ref bodyAt, end, out uint length) ? (end - at < LongestHead ? Incomplete : Invalid)
            : length > MostUnsealedBytes ? Invalid
            : bodyAt + length > end ? Incomplete
            : bodyAt + (int)length - at;
    }

    private bool TakeSealed(int sealAt, int crcAt, int end)
    {
        int at = Index(Next);
        int crc = Crc16.Update(_isAtMark ? Crc16.Start : _crc, Held, at, sealAt - at);
        if (end - crcAt != 2 || Crc16.Finish(crc) != ((Held[crcAt] << 8) | Held[crcAt + 1]))
        {
            return false;
        }

        if (_isAtMark)
        {
            _decoder.BeginCheckpoint(_crc);
            at += LogFormat.MarkLength;
        }

        for (int length; at < end; at += length)
        {
            length = Measure(at, out int bodyAt);
            if (Held[at] >= LogFormat.PollBit)
            {
                _decoder.TakePoll(Held[at] - LogFormat.PollBit);
            }
            else
            {
                _decoder.Take((RecordKind)Held[at], Held, bodyAt, at + length - bodyAt);
            }
        }

        Next += end - Index(Next);
        (_crc, _isAtMark) = (crc, false);
        return true;
    }
}
