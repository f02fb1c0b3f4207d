using System.Buffers.Binary;
using System.IO.Compression;
using Receiver.Core.Framing;
using Receiver.Core.Sni;
using Receiver.Encoder;
using Receiver.Encoder.Streams;
using Receiver.IO.Files;

namespace Receiver.Simulation.Signals;

/// <summary>One thing that a service sends in each turn of a carousel.</summary>
internal abstract record CarouselStep(int Sid);

internal sealed record ComponentStep(int Sid, byte[] Component, int EncryptionIndicator) : CarouselStep(Sid);

/// <summary>From here on, these transport frames are the service's whole SNI.</summary>
internal sealed record SniChange(int Sid, byte[][] Frames) : CarouselStep(Sid);

/// <summary>
/// The encoder's frames, taken apart into the SNI, which is repeated at its own period, and the components between its changes.
/// </summary>
internal sealed class CarouselContent
{
    /// <summary>What a service frame has before its components.</summary>
    public const int FrameOverhead = TransportHeader.Length + 4;

    private const int ComponentHeaderLength = 5;
    private const int CrcLength = 2;
    private const int MostServices = 255;

    private readonly Dictionary<int, SortedDictionary<SniId, byte[][]>> _tables = [];
    private readonly Dictionary<int, SniChange> _latest = [];
    private readonly Dictionary<int, SniChange> _first = [];
    private readonly List<CarouselStep> _steps = [];

    /// <param name="frames">Service frames, plain or compressed.</param>
    public CarouselContent(IReadOnlyList<byte[]> frames)
    {
        int[] sids = [.. frames.Select(SidOf).Distinct()];
        Directory = sids.Length <= MostServices
            ? FrameWriter.Directory(sids)
            : throw new InputException($"there are {sids.Length} services, but a stream's directory has room for {MostServices}");

        // A turn begins with the tables that the last one left, so only the second turn shows which of them are changes.
        ReadTurn(frames);
        ReadTurn(frames);
    }

    public byte[] Directory { get; }

    /// <summary>Each service's SNI at the start of the first turn.</summary>
    public IEnumerable<SniChange> FirstSni => _first.Values;

    public IReadOnlyList<CarouselStep> Steps => _steps;

    public static bool IsServiceFrame(byte[] frame) => frame[TransportHeader.Length - 1] == TransportHeader.ServiceType;

    public static int SidOf(byte[] frame) =>
        (int)(BinaryPrimitives.ReadUInt32BigEndian(frame.AsSpan(TransportHeader.Length)) >> 8);

    private static byte[] Inflate(byte[] packed)
    {
        using var zlib = new ZLibStream(new MemoryStream(packed), CompressionMode.Decompress);
        using var plain = new MemoryStream();
        zlib.CopyTo(plain);
        return plain.ToArray();
    }

    /// <summary>Cuts bytes into items whose header starts with an id and a length. Null if they are not such.</summary>
    private static List<byte[]>? Split(ReadOnlySpan<byte> bytes, int headerLength)
    {
        List<byte[]> items = [];
        while (bytes.Length >= headerLength && headerLength + BinaryPrimitives.ReadUInt16BigEndian(bytes[1..]) is int length
            && length <= bytes.Length)
        {
            items.Add([.. bytes[..length]]);
            bytes = bytes[length..];
        }

        return bytes.IsEmpty ? items : null;
    }

    // An SNI that was malformed on purpose is sent as it is, like any other component.
    private static List<byte[]>? TablesOf(byte[] component) =>
        component[0] == 0 && component.Length > ComponentHeaderLength + CrcLength
            && Split(component.AsSpan((ComponentHeaderLength + 1)..^CrcLength), SniWriter.HeaderLength) is List<byte[]> tables
            && tables.Count == component[ComponentHeaderLength]
            ? tables
            : null;

    private static byte VersionOf(byte[] table) => table.ElementAtOrDefault(SniWriter.HeaderLength);

    private void ReadTurn(IReadOnlyList<byte[]> frames)
    {
        _steps.Clear();
        _first.Clear();
        foreach (byte[] frame in frames)
        {
            (int sid, int indicator) = (SidOf(frame), frame[FrameOverhead - 1]);
            byte[] multiplex = FrameDraft.IsPlain(indicator) ? frame[FrameOverhead..] : Inflate(frame[FrameOverhead..]);
            foreach (byte[] component in Split(multiplex, ComponentHeaderLength)!)
            {
                if (TablesOf(component) is List<byte[]> tables)
                {
                    TakeTables(sid, indicator, tables);
                }
                else
                {
                    _steps.Add(new ComponentStep(sid, component, indicator));
                }
            }
        }
    }

    private void TakeTables(int sid, int encryptionIndicator, List<byte[]> tables)
    {
        SortedDictionary<SniId, byte[][]> held = _tables.GetValueOrDefault(sid) ?? (_tables[sid] = []);
        byte[] before = FrameWriter.Join(held.Values.SelectMany(same => same));

        // As in a receiver, a GST1 ends the tables of other versions.
        if (tables.Find(table => (SniId)table[0] == SniId.FastTuning) is byte[] fastTuning)
        {
            held.Keys.Where(id => SniComponent.IsVersioned(id) && VersionOf(held[id][0]) != VersionOf(fastTuning))
                .ToList().ForEach(id => held.Remove(id));
        }

        foreach (IGrouping<SniId, byte[]> same in tables.GroupBy(table => (SniId)table[0]))
        {
            held[same.Key] = [.. same];
        }

        byte[][] all = [.. held.Values.SelectMany(same => same)];
        if (!_latest.TryGetValue(sid, out SniChange? latest) || !FrameWriter.Join(all).AsSpan().SequenceEqual(before))
        {
            _latest[sid] = latest =
                new SniChange(sid, [.. new FrameDraft(sid, FrameDraft.UsualMultiplex, encryptionIndicator).ToFrames(all)]);
            _steps.Add(latest);
        }

        _first.TryAdd(sid, latest);
    }
}
