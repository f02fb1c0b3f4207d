using Receiver.Core;
using Receiver.Core.Sni;
using Receiver.Encoder.Streams;
using Receiver.Messages.Content;
using Receiver.Messages.Layouts;
using Receiver.SampleCipher;
using Receiver.Simulation.Broadcast;

namespace Receiver.Simulation.Drives;

/// <summary>Decodes all that one transmitter sends, without errors. It knows the stream's tables from the start.</summary>
internal sealed class IdealTuner : StreamListener
{
    private const int FirstSidAfterTechnicalTests = 0x008000;

    private readonly StreamDecoder _decoder;
    private readonly Dictionary<int, long> _loopBytes = [];
    private readonly FastTuningRows _rows = new();
    private readonly CoverageRows _coverage = new();
    private readonly VersionRows _versions = new();
    private readonly GroupCursor _groups;
    private Action<Component> _take;

    public IdealTuner(Transmitter transmitter)
    {
        Transmitter = transmitter;
        Feed feed = transmitter.Feed!;
        _groups = new GroupCursor(feed, 0);
        _decoder = new StreamDecoder(this, new Limits()) { Decryptor = new ToyDecryptor(ushort.MaxValue) };

        // The loop's SNI frames are then read backwards, so that the earliest of each table stands.
        var tables = new Stack<byte[]>();
        _take = component =>
        {
            _loopBytes[component.Sid] =
                _loopBytes.GetValueOrDefault(component.Sid) + (component.Scid == 0 ? 0 : component.Length);
            if (component.Scid == 0)
            {
                tables.Push(FrameWriter.Service(component.Sid, component.Data[component.FrameOffset..][..component.FrameLength]));
            }
        };
        Write(feed.Bytes);
        _take = _ => { };
        Write(FrameWriter.Join(tables));
    }

    public Transmitter Transmitter { get; }

    public IEnumerable<int> Sids => _loopBytes.Keys;

    public bool IsCleanAt(long nowMs) => Transmitter.Margin.At(nowMs) >= Air.CleanDb && !Transmitter.IsSilentAt(nowMs);

    public double KbpsOf(int sid) => Transmitter.Feed!.Kbps * _loopBytes[sid] / Transmitter.Feed.Bytes.Length;

    /// <summary>Passes on the components that have arrived by then.</summary>
    public void RunUntil(long nowMs, Action<Component> take)
    {
        _take = take;
        while (_groups.NextArrivalMs <= nowMs)
        {
            byte[] group = _groups.Take();
            _decoder.WritePacket(group, 0, group.Length);
        }
    }

    /// <summary>
    /// What the service's readable components are worth, as docs/following.md defines it. This is worked out apart from the
    /// firmware, so that a fault there shows.
    /// </summary>
    public double WorthOf(int sid, Func<Acid, bool> isWanted, Position? car, uint utcSeconds)
    {
        Service? service = _decoder.FindService(sid);
        double worth = 0;
        for (bool isOpen = service != null && _rows.Open(service); isOpen && _rows.Next();)
        {
            bool isReadable = Application.Find(_rows.ApplicationId) is Application application
                && (!_versions.Open(service!) || !_versions.Seek(_rows.Scid) || _versions.Major == application.MajorVersion)
                && _rows.EncryptionIndicator is <= 0 or ToyDecryptor.Indicator;
            if (isReadable && _rows.IsOperatingAt(utcSeconds)
                && isWanted(new Acid(_rows.OriginatorSid, _rows.ContentId, _rows.ApplicationId)))
            {
                bool isElsewhere = car is Position here && _coverage.Open(service!) && _coverage.Seek(_rows.Scid)
                    && !_coverage.Contains((int)(here.Latitude * 1e6), (int)(here.Longitude * 1e6));
                worth += isElsewhere ? 0.001
                    : _rows.ApplicationId switch { Applications.Tec => 4, Applications.Eaw => 1, _ => 2 };
            }
        }

        return sid < FirstSidAfterTechnicalTests ? worth * 1e-7 : worth;
    }

    public override void OnComponent(Component component) => _take(component);

    private void Write(byte[] stream)
    {
        _decoder.Write(stream, 0, stream.Length);
        _decoder.Flush();
    }
}
