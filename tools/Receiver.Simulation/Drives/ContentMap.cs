using Receiver.Core;
using Receiver.Core.Sni;
using Receiver.Simulation.Broadcast;

namespace Receiver.Simulation.Drives;

/// <summary>Which transmitters carry the followed service. It reads their streams directly, and asks the follower nothing.</summary>
internal static class ContentMap
{
    /// <summary>Those that share a readable ACID with the service, or with a regional edition that it links.</summary>
    public static HashSet<Transmitter> Carriers(IReadOnlyList<Transmitter> transmitters, int sid, Transmitter? first)
    {
        var contents = transmitters.Where(transmitter => transmitter.Feed != null).ToDictionary(transmitter => transmitter, Content.Of);
        IEnumerable<Content> origins = first != null && contents.TryGetValue(first, out Content? start) ? [start] : contents.Values;
        var wanted = origins.SelectMany(content => content.Rows).Where(row => row.Carrier == sid || row.Acid.Originator == sid).Select(
            row => row.Acid).ToHashSet();
        var carriers = new HashSet<Transmitter>();
        var regional = new HashSet<int>();
        for (int known = -1; known != carriers.Count + regional.Count + wanted.Count;)
        {
            known = carriers.Count + regional.Count + wanted.Count;
            foreach (var (transmitter, content) in contents)
            {
                wanted.UnionWith(
                    [.. content.Rows.Where(row => regional.Contains(row.Carrier)
                    && wanted.Any(acid => acid.Application == row.Acid.Application)).Select(row => row.Acid)]);
                if (content.Rows.Any(row => wanted.Contains(row.Acid)))
                {
                    carriers.Add(transmitter);
                    regional.UnionWith(content.RegionalLinks);
                }
            }
        }

        return carriers;
    }

    private sealed class Content : StreamListener
    {
        public HashSet<(int Carrier, (int Originator, int Content, int Application) Acid)> Rows { get; } = [];

        public HashSet<int> RegionalLinks { get; } = [];

        public static Content Of(Transmitter transmitter)
        {
            var content = new Content();
            var decoder = new StreamDecoder(content, new Limits());
            decoder.Write(transmitter.Feed!.Bytes, 0, transmitter.Feed.Bytes.Length);
            decoder.Flush();
            return content;
        }

        public override void OnSni(SniComponent component, bool changed)
        {
            var rows = new FastTuningRows();
            for (rows.Open(component); rows.Next();)
            {
                if (rows.Scid != 0 && rows.EncryptionIndicator <= 0)
                {
                    Rows.Add((component.Sid, (rows.OriginatorSid, rows.ContentId, rows.ApplicationId)));
                }
            }

            var links = new SameServiceRows();
            for (links.Open(component); links.Next();)
            {
                if (links.IsRegionalised)
                {
                    RegionalLinks.Add(links.ServiceId);
                }
            }
        }
    }
}
