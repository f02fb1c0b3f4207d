using System.Globalization;
using System.Xml;
using Receiver.Maps.Traff;

namespace Receiver.Cli.Serving;

/// <summary>
/// <paramref name="LeastRoadClass"/> is a <see cref="TraffMessage.RoadClass"/>; greater numbers are smaller roads.
/// </summary>
internal readonly record struct TraffFilter(Bounds Area, int LeastRoadClass)
{
    public bool Passes(TraffMessage message) => Area.Meets(message.Area) && message.RoadClass <= LeastRoadClass;
}

/// <summary>What a TraFF client posts.</summary>
internal sealed record TraffRequest(string? Operation, string? SubscriptionId, IReadOnlyList<TraffFilter> Filters)
{
    private const int MostFilters = 128;

    /// <summary>Null if it is not a valid request. A DTD is refused.</summary>
    public static TraffRequest? Parse(Stream body)
    {
        try
        {
            using var xml = XmlReader.Create(body, new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit });
            if (!xml.IsStartElement("request"))
            {
                return null;
            }

            List<TraffFilter> filters = [];
            var request = new TraffRequest(xml.GetAttribute("operation"), xml.GetAttribute("subscription_id"), filters);
            while (xml.Read())
            {
                if (xml is { NodeType: XmlNodeType.Element, Name: "filter" })
                {
                    int roadClass = RoadClassOf(xml.GetAttribute("min_road_class"));
                    filters.AddRange(AreasOf(xml.GetAttribute("bbox")).Select(area => new TraffFilter(area, roadClass)));
                }
            }

            return filters.Count <= MostFilters ? request : null;
        }
        catch (Exception error) when (error is XmlException or FormatException)
        {
            return null;
        }
    }

    private static int RoadClassOf(string? name) => name == null ? int.MaxValue
        : Array.IndexOf(TraffLocation.RoadClasses, name == "TRUNK" ? "PRIMARY" : name) is > 0 and int found ? found
        : throw new FormatException();

    // A box whose west lies east of its east crosses the 180th meridian.
    private static Bounds[] AreasOf(string? box) => box == null ? [Bounds.World] : NumbersOf(box) switch
    {
        [var south, var west, var north, var east] when south <= north && west <= east => [new(south, west, north, east)],
        [var south, var west, var north, var east] when south <= north && west > east =>
            [new(south, west, north, 180), new(south, -180, north, east)],
        _ => throw new FormatException(),
    };

    private static double[] NumbersOf(string text) =>
    [
        .. text.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(number => double.Parse(number, NumberStyles.Float, CultureInfo.InvariantCulture)),
    ];
}
