using System.Xml.Linq;
using static Receiver.Guide.Spi.Forms.SpiSchema;

namespace Receiver.Guide.Spi.Forms;

/// <summary>Checks what clause 5.12 demands of areas.</summary>
internal sealed class GeolocationRules
{
    private const int MostPairsPerStream = 100;

    private readonly Dictionary<string, List<GeoPoint>[]> _polygonsById = [];

    public GeolocationRules(XElement root, WarningList warnings)
    {
        foreach (XAttribute id in root.Descendants(Namespace + "geolocation").Attributes(Id))
        {
            if (!_polygonsById.TryAdd(id.Value.Trim(), OwnPolygons(id.Parent!)))
            {
                warnings.Add(id, $"geolocation id \"{id.Value}\" is defined twice; the first counts");
            }
        }
    }

    public IEnumerable<string> OfGeolocation(XElement area)
    {
        if (area.Attribute("ref") is XAttribute id && !_polygonsById.ContainsKey(id.Value.Trim()))
        {
            yield return $"refers to \"{id.Value}\", which is not defined; ignored (5.12)";
        }

        if (area.Attribute("ref") != null && area.HasElements)
        {
            yield return "has both a ref and areas of its own (5.12)";
        }

        if (area.Attribute("allow") != null && !IsStream(area.Parent))
        {
            yield return "has allow, which only streams may have (5.12)";
        }

        if (area.Element(Namespace + "point") != null && IsStream(area.Parent))
        {
            yield return "has a point, which a stream must not have; ignored (5.12)";
        }
    }

    public string[] OfBearer(XElement bearer)
    {
        if (!bearer.HasElements || !IsStream(bearer))
        {
            return [];
        }

        (bool IsRule, List<GeoPoint> Corners)[] polygons =
        [
            .. bearer.Elements(Namespace + "geolocation")
                .SelectMany(Polygons, (area, corners) => (area.Attribute("allow") != null, corners)).Take(MostPairsPerStream + 1),
        ];
        if (polygons.Sum(polygon => polygon.Corners.Count) > MostPairsPerStream)
        {
            return [$"has more than {MostPairsPerStream} pairs of coordinates (5.12)"];
        }

        bool meet = polygons.Index().Any(one => polygons.Take(one.Index)
            .Any(other => (one.Item.IsRule || other.IsRule) && Polygon.BoundariesMeet(one.Item.Corners, other.Corners)));
        return meet ? ["has polygons that touch or cross (5.12)"] : [];
    }

    private static bool IsStream(XElement? bearer) => bearer?.Name.LocalName == "bearer"
        && !(BearerUri.TryParse(bearer.Attribute("id")?.Value ?? "", out BearerUri? uri) && uri.IsBroadcast);

    private static List<GeoPoint>[] OwnPolygons(XElement area) =>
    [
        .. area.Elements(Namespace + "polygon").Select(polygon => SpiValues.ParsePoints(polygon.Value)).OfType<List<GeoPoint>>()
            .Where(corners => corners.Count > 0),
    ];

    private IEnumerable<List<GeoPoint>> Polygons(XElement area) =>
        area.Attribute("ref") is XAttribute id ? _polygonsById.GetValueOrDefault(id.Value.Trim(), []) : OwnPolygons(area);
}
