namespace Receiver.Core.Framing;

/// <summary>
/// Finds transport frames and their components in a byte stream (ISO/TS 18234-7 A.3).
/// A length field is believed only as far as CRCs bear it out: bytes that no CRC has vouched for are searched again
/// for a header, so a cut-off frame never hides the next one. The ring holds one component at a time, so a frame may be longer.
/// </summary>
internal sealed class Framer
{
    // A cut-off frame can pass its last CRC by borrowing the next frame's sync word.
    private const int SyncLength = 2;
    private const int LongestDirectory = 3 + (3 * 255);
    private const int FirstComponent = TransportHeader.Length + TransportHeader.ServicePrefixLength;

    // Failed checks may cost this many bytes of work for each byte of the stream.
    private const int WorkPerByte = 4;

    private readonly RingBuffer _ring;
    private readonly SharedRings? _sharedRings;
    private readonly FrameSink _sink;
    private readonly Unpacker _unpacker;
    private readonly SkipCounter _skipped;
    private readonly int _longestFrame;

    private Stage _stage;
    private bool _flushing;
    private bool _lastHeaderFailed;
    private int _wastedWork;
    private int _frameLength;

    // Offsets from the ring's start, which is the frame's sync word until bytes are released.
    private int _frameEnd;
    private int _component;
    private int _componentEnd;
    private int _unvouched;
    private int _accounted;

    public Framer(Limits limits, int frameBytes, Unpacker unpacker, FrameSink sink)
    {
        int ringBytes = RingBytes(frameBytes, limits.RingSlackDivisor);
        _longestFrame = frameBytes;
        _sharedRings = limits.SharedRings;
        _ring = _sharedRings == null ? new RingBuffer(new byte[ringBytes], 0, ringBytes) : _sharedRings.Add(ringBytes);
        _unpacker = unpacker;
        _sink = sink;
        _skipped = new SkipCounter(sink);
    }

    private enum Stage
    {
        Searching,
        Directory,
        Packed,
        ComponentHeader,
        ComponentData,

        /// <summary>Searching for a frame inside bytes that are damaged or too many to hold.</summary>
        Passing,
    }

    public bool IsInFrame => _stage != Stage.Searching;

    /// <summary>How many bytes of the frame that is arriving are still to come; 0 between frames.</summary>
    public int PendingBytes => IsInFrame ? Numbers.Max(0, _frameEnd - _ring.Count) : 0;

    public static int RingBytes(int frameBytes, int slackDivisor) =>
        Numbers.Max(frameBytes, LongestDirectory) + (frameBytes / slackDivisor) + (4 * TransportHeader.CheckedLength);

    public void Write(byte[] data, int offset, int count)
    {
        while (count > 0)
        {
            int taken = _ring.Write(data, offset, count);
            offset += taken;
            count -= taken;
            Run();
        }
    }

    /// <summary>Gives up waiting for the rest of a frame and delivers whatever is intact in the bytes held.</summary>
    public void Flush()
    {
        _flushing = true;
        Run();
        Reset();
    }

    public void Reset()
    {
        _ring.Discard(_ring.Count);
        _skipped.Reset();
        _stage = Stage.Searching;
        _flushing = false;
        _accounted = 0;
    }

    private void Run()
    {
        while (Step())
        {
        }
    }

    private bool Step() => _stage switch
    {
        Stage.Searching => Search(),
        Stage.Directory => ReadDirectory(),
        Stage.Packed => ReadPacked(),
        Stage.ComponentHeader => ReadComponentHeader(),
        Stage.ComponentData => ReadComponentData(),
        _ => PassUnvouchedBytes(),
    };

    private bool Search()
    {
        int at = FindHeader(0, _ring.Count, out bool found);
        if (at > _accounted)
        {
            _skipped.Pass(_ring.Data, _ring.Start + _accounted, _ring.Start + at);
        }

        Discard(at);
        if (found)
        {
            BeginFrame();
        }

        return found;
    }

    private void BeginFrame()
    {
        byte[] data = _ring.Data;
        int at = _ring.Start;
        int length = TransportHeader.BodyLength(data, at);
        _skipped.Reset();
        _frameEnd = TransportHeader.Length + length;
        _unvouched = SyncLength;
        _frameLength = length;
        if (TransportHeader.Type(data, at) == TransportHeader.DirectoryType)
        {
            _stage = Stage.Directory;
        }
        else
        {
            int indicator = data[at + FirstComponent - 1];
            _sink.OnServiceFrame(Bytes.UInt24At(data, at + TransportHeader.Length), indicator, length);
            _component = FirstComponent;
            _lastHeaderFailed = false;
            _stage = indicator == 0 ? Stage.ComponentHeader : Stage.Packed;
        }
    }

    private bool ReadDirectory()
    {
        int body = _ring.Start + TransportHeader.Length;
        int length = _frameEnd - TransportHeader.Length;
        if (length > 0 && length <= LongestDirectory && length == 3 + (3 * _ring.Data[body]))
        {
            if (_ring.Count < _frameEnd)
            {
                return CutOffIfFlushing(0);
            }

            if (!IsPresumedCutOff(_frameEnd) && Crc16.Holds(_ring.Data, body, length))
            {
                _sink.OnDirectory(_ring.Data, body + 1, _ring.Data[body]);
                _unvouched = _frameEnd - SyncLength;
                return EndFrame(_frameEnd);
            }

            Waste(length);
        }

        _sink.OnProblem(Problem.DirectoryCrc, 0);
        return EndFrame(0);
    }

    private bool ReadPacked()
    {
        // The inflater is shared and cannot pause, so of a frame above the limit it gets only the part that the ring holds.
        int wanted = Numbers.Min(_frameEnd, FirstComponent + _longestFrame + ComponentHeader.LongestCheckedLength);
        if (_ring.Count < wanted && !_flushing)
        {
            return false;
        }

        int end = Numbers.Min(wanted, _ring.Count);
        bool fits = _frameLength <= _longestFrame;
        if (!fits && IsPlainMultiplex(end))
        {
            _stage = Stage.ComponentHeader;
            return true;
        }

        if (IsPresumedCutOff(end))
        {
            return CutOff(0);
        }

        if (_sharedRings != null)
        {
            _unpacker.InflateInto(_ring.Data, _sharedRings.Gather());
        }

        int excessLength = fits ? 0 : _frameLength;
        int vouched = _unpacker.Unpack(_ring.Data, _ring.Start + FirstComponent, end - FirstComponent, excessLength, _sink);
        _sharedRings?.Scatter();
        if (vouched > 0)
        {
            _unvouched = FirstComponent + vouched - SyncLength;
        }
        else
        {
            Waste(_unpacker.Work);
        }

        return fits ? EndFrame(end) : PassTo(_frameEnd);
    }

    private bool IsPlainMultiplex(int end)
    {
        int at = _ring.Start + FirstComponent;
        return end >= FirstComponent + ComponentHeader.LongestCheckedLength
            && Unpacker.MayBePlain(_ring.Data[at - 1]) && ComponentHeader.Holds(_ring.Data, at);
    }

    private bool ReadComponentHeader()
    {
        if (_component == _frameEnd)
        {
            return EndFrame(_frameEnd);
        }

        ReleaseSearchedBytes();
        int at = _ring.Start + _component;
        int held = _ring.Count - _component;
        if (_component + ComponentHeader.Length <= _frameEnd)
        {
            if (held < ComponentHeader.Length)
            {
                return CutOffIfFlushing(_component);
            }

            _componentEnd = _component + ComponentHeader.Length + ComponentHeader.DataLength(_ring.Data, at);
            if (_componentEnd <= _frameEnd)
            {
                if (held < ComponentHeader.CheckedLength(_ring.Data, at))
                {
                    return CutOffIfFlushing(_component);
                }

                if (ComponentHeader.Holds(_ring.Data, at))
                {
                    _lastHeaderFailed = false;
                    _stage = Stage.ComponentData;
                    return true;
                }

                // The CRC also covers data, so the length may be right. The next header decides.
                if (!_lastHeaderFailed)
                {
                    _lastHeaderFailed = true;
                    _sink.OnProblem(Problem.ComponentHeaderCrc, 0);
                    return PassTo(_componentEnd);
                }
            }
        }

        if (!_lastHeaderFailed)
        {
            _sink.OnProblem(Problem.ComponentHeaderCrc, 0);
        }

        return EndFrame(_component);
    }

    private bool ReadComponentData()
    {
        int end = _componentEnd;
        if (TransportHeader.ServicePrefixLength + end - _component > _longestFrame)
        {
            _sink.OnProblem(Problem.FrameTooLong, _frameLength);
            return PassTo(end);
        }

        if (_ring.Count < end)
        {
            return CutOffIfFlushing(_component);
        }

        if (IsPresumedCutOff(end))
        {
            return CutOff(_component);
        }

        int at = _ring.Start + _component;
        int length = end - _component - ComponentHeader.Length;
        if (Crc16.Holds(_ring.Data, at + ComponentHeader.Length, length))
        {
            _sink.OnComponent(_ring.Data, at, true);
            _unvouched = end - SyncLength;
            _component = end;
            _stage = Stage.ComponentHeader;
            return true;
        }

        _sink.OnComponent(_ring.Data, at, false);
        Waste(length);
        return PassTo(end);
    }

    private bool PassTo(int end)
    {
        _componentEnd = end;
        _stage = Stage.Passing;
        return true;
    }

    private bool PassUnvouchedBytes()
    {
        int end = _componentEnd;
        _unvouched = FindHeader(_unvouched, Numbers.Min(end, _ring.Count), out bool found);
        if (found || (_flushing && _unvouched < end))
        {
            return EndFrame(_unvouched);
        }

        if (_unvouched < end)
        {
            ReleaseSearchedBytes();
            return false;
        }

        _component = end;
        _stage = Stage.ComponentHeader;
        return true;
    }

    /// <summary>
    /// Overlapping headers that each announce a long frame would cost a long check each. Once failed checks have used up
    /// their allowance, a range with another header in it counts as cut off unchecked, which keeps time linear.
    /// </summary>
    private bool IsPresumedCutOff(int end)
    {
        if (_wastedWork <= WorkPerByte * _longestFrame)
        {
            return false;
        }

        FindHeader(_unvouched, end - TransportHeader.CheckedLength, out bool found);
        return found;
    }

    /// <summary>
    /// The first offset in [from, to) at which a header starts or, with more bytes, still may; else <paramref name="to"/>.
    /// </summary>
    private int FindHeader(int from, int to, out bool found)
    {
        byte[] data = _ring.Data;
        int start = _ring.Start;
        for (int at = start + from; at < start + to; at++)
        {
            if (data[at] != 0xFF)
            {
                at = Bytes.Find(data, at, start + to, 0xFF);
                if (at == start + to)
                {
                    break;
                }
            }

            HeaderCheck check = TransportHeader.Check(data, at, start + _ring.Count);
            if (check == HeaderCheck.Valid || (check == HeaderCheck.Incomplete && !_flushing))
            {
                found = check == HeaderCheck.Valid;
                return at - start;
            }
        }

        found = false;
        return to;
    }

    private bool CutOffIfFlushing(int accounted) => _flushing && CutOff(accounted);

    private bool CutOff(int accounted)
    {
        _sink.OnProblem(Problem.FrameCutOff, 0);
        return EndFrame(accounted);
    }

    /// <summary>
    /// Resumes the search. Bytes before <paramref name="accounted"/> belonged to the frame and are not garbage.
    /// </summary>
    private bool EndFrame(int accounted)
    {
        _accounted = accounted;
        Discard(_unvouched);
        _stage = Stage.Searching;
        return true;
    }

    /// <summary>No header can start before the first byte that is neither vouched for nor searched.</summary>
    private void ReleaseSearchedBytes()
    {
        int count = _unvouched;
        Discard(count);
        _frameEnd -= count;
        _component -= count;
        _componentEnd -= count;
        _unvouched = 0;
    }

    private void Waste(int work) => _wastedWork = Numbers.Min(_wastedWork + work, 2 * WorkPerByte * _longestFrame);

    private void Discard(int count)
    {
        _ring.Discard(count);
        _accounted = Numbers.Max(0, _accounted - count);
        _wastedWork = Numbers.Max(0, _wastedWork - (WorkPerByte * count));
    }
}
