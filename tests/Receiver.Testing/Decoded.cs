using Receiver.Core;
using Receiver.Core.Sni;

namespace Receiver.Testing;

public sealed record SeenComponent(int Sid, int Scid, int Length, int ApplicationId, int Priority, int MessageCount, string Content);

/// <summary>A decoder that keeps copies of all that it reports.</summary>
public sealed class Decoded : StreamListener
{
    public Decoded(Limits limits = null) => Decoder = new StreamDecoder(this, limits ?? new Limits { Services = 4 });

    public StreamDecoder Decoder { get; }

    public StreamCounters Counters => Decoder.Counters;

    public List<SeenComponent> Components { get; } = [];

    public List<int> DirectorySids { get; } = [];

    public List<SniId> ChangedSni { get; } = [];

    public List<(Problem Problem, int Detail)> Problems { get; } = [];

    public IEnumerable<int> Scids => Components.Select(component => component.Scid);

    public static Decoded From(byte[] stream, int pieceLength = int.MaxValue, Limits limits = null)
    {
        var decoded = new Decoded(limits);
        for (int at = 0; at < stream.Length; at += Math.Min(pieceLength, stream.Length - at))
        {
            decoded.Decoder.Write(stream, at, Math.Min(pieceLength, stream.Length - at));
        }

        decoded.Decoder.Flush();
        return decoded;
    }

    public Decoded Write(byte[] bytes)
    {
        Decoder.Write(bytes, 0, bytes.Length);
        return this;
    }

    public override void OnDirectory(byte[] data, int offset, int serviceCount) => DirectorySids.AddRange(
        data.Skip(offset).Chunk(3).Take(serviceCount).Select(sid => (sid[0] << 16) | (sid[1] << 8) | sid[2]));

    public override void OnSni(SniComponent component, bool changed)
    {
        if (changed)
        {
            ChangedSni.Add(component.Id);
        }
    }

    public override void OnComponent(Component component) => Components.Add(new SeenComponent(
        component.Sid, component.Scid, component.Length, component.ApplicationId, component.GroupPriority, component.MessageCount,
        Convert.ToHexString(component.Data, component.ContentOffset, component.ContentLength)));

    public override void OnProblem(Problem problem, int sid, int detail) => Problems.Add((problem, detail));
}
