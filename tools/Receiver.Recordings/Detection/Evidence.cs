using Receiver.Core.Framing;
using Receiver.Recordings.Dab;
using Receiver.Recordings.Darc;

namespace Receiver.Recordings.Detection;

/// <summary>Looks through a growing window for sync words and checksums that prove a format. No place is looked at twice.</summary>
internal sealed class Evidence
{
    // More than an ETI frame or an FEC block: a container would have shown itself by then.
    private const int ConclusiveDistance = 1 << 13;

    // Three CRCs in a row, so that chance cannot make a format out of a million places.
    private const int ProvingRun = 3;
    private const int Stride = 512;
    private const int LatestFirstSync = 7;

    // For each place, how many intact units in a row end there.
    private readonly byte[] _packetRuns = new byte[Detector.WindowLength + 1];
    private readonly byte[] _fibRuns = new byte[Detector.WindowLength + 1];
    private int _scanned;
    private int _firstOffset;

    public RecordingFormat Format { get; private set; }

    /// <summary>Where a unit of <see cref="Format"/> starts.</summary>
    public int Offset { get; private set; }

    public BitOrder BitOrder { get; private set; }

    public Census Census { get; } = new();

    public bool IsConclusive =>
        Format == RecordingFormat.Eti || (Format != RecordingFormat.Unknown && _scanned > _firstOffset + ConclusiveDistance);

    public void Restart()
    {
        _scanned = 0;
        Census.Clear();
    }

    public void Scan(byte[] window, int count, bool isThorough)
    {
        while (_scanned < count && !IsConclusive)
        {
            int from = _scanned;
            _scanned = Math.Min(count, from + Stride);
            Census.Add(window.AsSpan(from.._scanned));
            Note(RecordingFormat.Tpeg, TpegOutlet.FindHeader(window, Math.Max(0, from - TransportHeader.CheckedLength), _scanned));
            int back = Math.Max(0, from - EtiFrame.LongestHeader);
            Note(RecordingFormat.Edi, EdiReader.Find(window, back, _scanned));

            // Where a file's first frame belongs, its sync word and lengths are proof enough.
            Note(RecordingFormat.Eti, EtiFrame.Find(window, back, LatestFirstSync + 1, _scanned, needsCrc: false));
            Note(RecordingFormat.Eti, EtiFrame.Find(window, back, _scanned, _scanned, needsCrc: true));

            // Text has no CRCs to find.
            if (isThorough && !Census.IsPlain)
            {
                var fib = new FibWindow(window, from);
                for (int end = from + 1; end <= _scanned; end++)
                {
                    ScanPackets(window, end, count);
                    ScanFibs(fib.Advance(), end, count);
                    ScanDarc(window, end);
                }
            }
            else
            {
                Array.Clear(_packetRuns, from + 1, _scanned - from);
                Array.Clear(_fibRuns, from + 1, _scanned - from);
            }
        }
    }

    private void ScanPackets(byte[] window, int end, int count)
    {
        _packetRuns[end] = 0;
        for (int start = end - Packet.Unit; start >= Math.Max(0, end - Packet.Longest); start -= Packet.Unit)
        {
            var packet = new Packet(window.AsSpan(start));
            if (packet.Length == end - start && (packet.IsFec || Packet.Holds(window, start, end)))
            {
                Extend(_packetRuns, RecordingFormat.Packets, start, end, isAll: end == count && end <= 2 * Packet.Longest && !packet.IsFec);
            }
        }
    }

    private void ScanFibs(bool isFib, int end, int count)
    {
        _fibRuns[end] = 0;
        if (isFib)
        {
            Extend(_fibRuns, RecordingFormat.Fic, end - Fic.FibLength, end, isAll: end == count && end <= 2 * Fic.FibLength);
        }
    }

    private void ScanDarc(byte[] window, int end)
    {
        int record = end - BlockDumpReader.RecordLength;
        int before = record - BlockDumpReader.RecordLength;
        if (before >= 0 && BlockDumpReader.IsIntact(window, record) && BlockDumpReader.IsIntact(window, before))
        {
            Note(RecordingFormat.DarcBlocks, before);
        }

        if (Format < RecordingFormat.DarcBits && BicSearch.OrderAt(window, end) is BitOrder order)
        {
            BitOrder = order;
            Note(RecordingFormat.DarcBits, end);
        }
    }

    /// <summary>A shorter run will do if it is all the input so far.</summary>
    private void Extend(byte[] runs, RecordingFormat format, int start, int end, bool isAll)
    {
        runs[end] = (byte)Math.Min(ProvingRun, runs[start] + 1);
        if (runs[end] == ProvingRun || (isAll && (start == 0 || runs[start] > 0)))
        {
            Note(format, start);
        }
    }

    private void Note(RecordingFormat format, int offset)
    {
        if (offset >= 0 && format > Format)
        {
            _firstOffset = Format == RecordingFormat.Unknown ? offset : _firstOffset;
            (Format, Offset) = (format, offset);
        }
    }
}
