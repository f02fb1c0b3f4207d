using Receiver.Core.Compression;

namespace Receiver.Core.Framing;

/// <summary>
/// Reads a service frame whose encryption indicator is not 0 (ISO/TS 18234-7 A.3.4.1): inflates it or says why not.
/// If the output fills the buffer, its components are passed on and its oldest bytes make room for more.
/// </summary>
internal sealed class Unpacker(int inflatedBytes) : InflateSink
{
    public const int ZlibIndicator = 107;

    // Room is made only until the frame has given as much as a plain one can hold, which bounds the work.
    private const int LongestMultiplex = 65535;

    private readonly Inflater _inflater = new(inflatedBytes);
    private FrameSink? _sink;

    // Under a private indicator nothing says that the frame is zlib, so the first CRC that fails ends the reading.
    private bool _isPrivate;
    private int _nextComponent;
    private bool _hasLostTrack;
    private bool _lastHeaderFailed;
    private bool _anyHeaderFailed;
    private bool _isSkipping;

    /// <summary>Bytes read and written by the last call.</summary>
    public int Work { get; private set; }

    /// <summary>TISA's kit takes 12 and 127 as plain and 31 and 42 as zlib, each with some components locked.</summary>
    public static bool MayBePlain(int indicator) => indicator == 12 || indicator == 127;

    /// <summary>Has the output go to the first bytes of another array than the unpacker's own.</summary>
    public void InflateInto(byte[] buffer, int capacity) => _inflater.UseOutput(buffer, capacity);

    /// <summary>
    /// Passes on the components in the bytes after an encryption indicator, and returns how many of those a checksum vouches for.
    /// <paramref name="excessLength"/> is the frame's length if that is above the limit and only its start is held, else 0.
    /// </summary>
    public int Unpack(byte[] data, int offset, int count, int excessLength, FrameSink sink)
    {
        int indicator = data[offset - 1];
        int plainLength = excessLength == 0 ? sink.Decrypt(indicator, data, offset, count) : -1;
        if (plainLength < 0)
        {
            return Read(data, offset, count, indicator, MayBePlain(indicator), excessLength, sink);
        }

        return Read(sink.PlainFrame, 0, plainLength, ZlibIndicator, true, 0, sink) > 0 ? count : 0;
    }

    public override int OnFull(byte[] output, int length)
    {
        PassOn(output, length);
        if (_hasLostTrack || length < ComponentHeader.LongestCheckedLength || _inflater.TotalLength >= LongestMultiplex)
        {
            return 0;
        }

        if (_nextComponent == 0)
        {
            ReportExcess();
            _isSkipping = true;
            _nextComponent = ComponentHeader.Length + ComponentHeader.DataLength(output, 0);
        }

        // Later bytes may repeat earlier ones, so most of these stay.
        int dropped = Numbers.Min(_nextComponent, length / 4);
        _nextComponent -= dropped;
        return dropped;
    }

    private int Read(byte[] data, int offset, int count, int indicator, bool mayBePlain, int excessLength, FrameSink sink)
    {
        if (mayBePlain && AllHold(data, offset, count, false))
        {
            Work = count;
            return PassAll(data, offset, count, false, sink) ? count : 0;
        }

        Begin(sink, indicator != ZlibIndicator && indicator != 31 && indicator != 42);
        InflateResult result = _inflater.Inflate(data, offset, count, this);
        int end = _inflater.OutputLength;
        Work = _inflater.InputLength + _inflater.TotalLength;
        bool lacksInput = excessLength > 0 && result == InflateResult.Damaged && _inflater.InputLength == count;
        bool isPartial = lacksInput || result == InflateResult.TooLong || _inflater.TotalLength > end;
        if (_isPrivate && !isPartial && result == InflateResult.Done && AllHold(_inflater.Output, 0, end, true))
        {
            PassAll(_inflater.Output, 0, end, true, sink);
            return _inflater.InputLength;
        }

        // Where zlib's checksum and the whole multiplex cannot be had, each component's own CRCs are the evidence.
        bool isRead = !_isPrivate || isPartial;
        if (isRead)
        {
            PassOn(_inflater.Output, end);
        }

        if (lacksInput)
        {
            sink.OnProblem(Problem.FrameTooLong, excessLength);
        }
        else if (result == InflateResult.TooLong)
        {
            ReportExcess();
        }
        else if (result == InflateResult.Damaged || (result == InflateResult.NotZlib && indicator == ZlibIndicator))
        {
            sink.OnProblem(Problem.CompressionDamaged, indicator);
        }
        else if (result != InflateResult.Done || !isRead || (_isPrivate && _hasLostTrack))
        {
            sink.OnProblem(Problem.EncryptedService, indicator);
        }
        else
        {
            if (_anyHeaderFailed || _nextComponent != end)
            {
                sink.OnProblem(Problem.ComponentHeaderCrc, 0);
            }

            return _inflater.InputLength;
        }

        return 0;
    }

    private static bool DataHolds(byte[] data, int at) =>
        Crc16.Holds(data, at + ComponentHeader.Length, ComponentHeader.DataLength(data, at));

    private static bool AllHold(byte[] data, int at, int count, bool dataToo)
    {
        int end = at + count;
        while (at + ComponentHeader.Length <= end)
        {
            int next = at + ComponentHeader.Length + ComponentHeader.DataLength(data, at);
            if (next > end || !ComponentHeader.Holds(data, at) || (dataToo && !DataHolds(data, at)))
            {
                return false;
            }

            at = next;
        }

        return at == end;
    }

    /// <summary>Passes on a multiplex that <see cref="AllHold"/> has accepted. Returns whether its data CRCs hold.</summary>
    private static bool PassAll(byte[] data, int at, int count, bool isDataChecked, FrameSink sink)
    {
        bool allHold = true;
        for (int end = at + count; at < end; at += ComponentHeader.Length + ComponentHeader.DataLength(data, at))
        {
            bool holds = isDataChecked || DataHolds(data, at);
            sink.OnComponent(data, at, holds);
            allHold &= holds;
        }

        return allHold;
    }

    private void Begin(FrameSink sink, bool isPrivate)
    {
        _sink = sink;
        _nextComponent = 0;
        _isPrivate = isPrivate;
        _hasLostTrack = _lastHeaderFailed = _anyHeaderFailed = _isSkipping = false;
    }

    /// <summary>Passes on the components that are whole before <paramref name="end"/>.</summary>
    private void PassOn(byte[] data, int end)
    {
        while (!_hasLostTrack && _nextComponent + ComponentHeader.Length <= end)
        {
            int at = _nextComponent;
            _isSkipping = false;
            if (at + ComponentHeader.CheckedLength(data, at) > end)
            {
                return;
            }

            int next = at + ComponentHeader.Length + ComponentHeader.DataLength(data, at);
            bool headerHolds = ComponentHeader.Holds(data, at);
            if (headerHolds && next > end)
            {
                return;
            }

            // The header's CRC also covers data, so the length may be right. The next header decides.
            bool holds = headerHolds && DataHolds(data, at);
            _hasLostTrack = _isPrivate ? !holds : !headerHolds && _lastHeaderFailed;
            if (headerHolds && !_hasLostTrack)
            {
                _sink!.OnComponent(data, at, holds);
            }

            _lastHeaderFailed = !headerHolds;
            _anyHeaderFailed |= !headerHolds;
            _nextComponent = next;
        }
    }

    private void ReportExcess()
    {
        if (!_isSkipping)
        {
            _sink!.OnProblem(Problem.InflatedTooLong, _inflater.Capacity);
        }
    }
}
