using Receiver.Simulation.Recordings;
using System.Text;
using Receiver.Core;
using Receiver.Hal.Dab;

namespace Receiver.Recordings.Tests;

/// <summary>Reads a recording and keeps all that comes out of it.</summary>
internal sealed class Heard
{
    private readonly Decoded _tpeg = new();

    public RecordingReport Report { get; private set; }

    public List<SeenComponent> Components => _tpeg.Components;

    public List<Ensemble> Ensembles { get; } = [];

    public List<DataService> Services { get; } = [];

    public List<(uint Ensemble, byte[] Bytes)> GuideGroups { get; } = [];

    /// <summary>How many components had come out when the reader asked for more than there is.</summary>
    public int ComponentsBeforeEnd { get; private set; }

    public string Complaint => Report.Complaint("it");

    public long this[Counted what] => Report.Tally[what];

    public static Heard From(string text) => From(Encoding.UTF8.GetBytes(text));

    public static Heard FromCorpus(string path) => From(Corpus.Bytes(path));

    public static Heard From(byte[] recording, int pieceLength = int.MaxValue)
    {
        var heard = new Heard();
        heard.Report = Recording.Read(new Pipe(recording, pieceLength), new RecordingOptions
        {
            Tpeg = heard._tpeg,
            OpenGuide = () => new Guide(heard),
            OnEnsemble = heard.Ensembles.Add,
            OnDataService = heard.Services.Add,
            BeforeRead = _ => heard.ComponentsBeforeEnd = heard.Components.Count,
        });
        return heard;
    }

    private sealed class Guide(Heard heard) : DataGroupListener
    {
        private uint _ensemble;

        public override void OnStart(uint ensemble) => _ensemble = ensemble;

        public override void OnGroup(byte[] data, int offset, int count) =>
            heard.GuideGroups.Add((_ensemble, data[offset..(offset + count)]));
    }

    public static List<SeenComponent> ComponentsOf(IEnumerable<byte[]> frames) => Decoded.From(frames.Joined()).Components;
}

/// <summary>Gives its bytes a few at a time, and <paramref name="rounds"/> times over.</summary>
internal sealed class Pipe(byte[] bytes, int pieceLength, long rounds = 1) : MemoryStream(bytes.ToArray())
{
    public override int Read(Span<byte> buffer)
    {
        if (Position == Length && --rounds > 0)
        {
            Position = 0;
        }

        int count = (int)Math.Min(Math.Min(buffer.Length, pieceLength), Length - Position);
        bytes.AsSpan((int)Position, count).CopyTo(buffer);
        Position += count;
        return count;
    }
}
