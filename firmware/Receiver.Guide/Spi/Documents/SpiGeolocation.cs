using System.Xml.Linq;
using Receiver.Guide.Spi.Forms;

namespace Receiver.Guide.Spi;

/// <summary>WGS 84, in degrees.</summary>
public readonly record struct GeoPoint(double Latitude, double Longitude);

/// <summary>Where something applies (5.12). One that refers to another has that one's areas.</summary>
public sealed class SpiGeolocation : SpiElement
{
    private readonly Areas _areas;

    private SpiGeolocation(XElement element, Areas areas) : base(element) => _areas = areas;

    /// <summary>The label by which others refer to it.</summary>
    public string? Id => Text(SpiSchema.Id);

    /// <summary>The label of the one whose areas it has.</summary>
    public string? Ref => Text("ref");

    /// <summary>Whether a stream may be used in the areas; null if the element does not say.</summary>
    public bool? Allow => (bool?)Element.Attribute("allow");

    /// <summary>ISO 3166-1 codes, in capitals.</summary>
    public IReadOnlyList<string> Countries => _areas.Countries;

    /// <summary>Single places, such as the sites of transmitters.</summary>
    public IReadOnlyList<GeoPoint> Points => _areas.Points;

    /// <summary>The corners of each area.</summary>
    public IReadOnlyList<IReadOnlyList<GeoPoint>> Polygons => _areas.Polygons;

    /// <summary>Countries and corners: what it takes to test a position.</summary>
    internal int Size => _areas.Size;

    /// <summary>A part of it could not be read, so it may cover more than it says.</summary>
    internal bool IsIncomplete => _areas.IsIncomplete || Text(SpiSchema.Incomplete) != null;

    /// <summary>Leaves out those whose reference leads nowhere.</summary>
    internal static SpiGeolocation[] Of(XElement parent) =>
    [
        .. from element in parent.Elements(SpiSchema.Namespace + "geolocation")
           let areas = element.Ancestors().Last().Annotation<SpiAreas>()!.Of(element)
           where areas != null
           select new SpiGeolocation(element, areas),
    ];
}

internal sealed record Areas(string[] Countries, GeoPoint[] Points, List<GeoPoint>[] Polygons, bool IsIncomplete)
{
    public int Size { get; } = Countries.Length + Polygons.Sum(polygon => polygon.Count);
}

/// <summary>The areas that a document defines under an id, each read once however often it is referred to.</summary>
internal sealed class SpiAreas
{
    private const int LongestChain = 8;

    private readonly Dictionary<string, (string? Ref, Areas Areas)> _defined = [];

    public SpiAreas(XElement root)
    {
        // What stands inside an extension has not been checked.
        foreach (XAttribute id in root.Descendants(SpiSchema.Namespace + "geolocation").Attributes(SpiSchema.Id)
            .Where(id => id.Parent!.Ancestors().All(above => SpiSchema.Elements.ContainsKey(above.Name.LocalName)
                && above.Name.Namespace == SpiSchema.Namespace)))
        {
            _defined.TryAdd(id.Value, (id.Parent!.Attribute("ref")?.Value, Read(id.Parent)));
        }
    }

    public Areas? Of(XElement geolocation)
    {
        if (geolocation.Attribute("ref")?.Value is not string id)
        {
            return Read(geolocation);
        }

        for (int hops = 0; hops < LongestChain && _defined.TryGetValue(id, out (string? Ref, Areas Areas) target); hops++)
        {
            if (target.Ref == null)
            {
                return target.Areas;
            }

            id = target.Ref;
        }

        return null;
    }

    private static Areas Read(XElement geolocation)
    {
        return new(
            [.. Values("country")],
            [.. Values("point").Select(text => SpiValues.ParsePoints(text)![0])],
            [.. Values("polygon").Select(text => SpiValues.ParsePoints(text)!)],
            geolocation.Attribute(SpiSchema.Incomplete) != null);

        IEnumerable<string> Values(string name) =>
            geolocation.Elements(SpiSchema.Namespace + name).Select(element => element.Value);
    }
}
