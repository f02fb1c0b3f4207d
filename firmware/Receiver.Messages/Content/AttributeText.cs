using System.Globalization;
using Receiver.Messages.Layouts;
using static System.FormattableString;

namespace Receiver.Messages.Content;

/// <summary>Every attribute of a message as indented lines, under the names that its layout and its JSON have.</summary>
internal static class AttributeText
{
    private const string Indent = "  ";

    public static IEnumerable<string> Of(MessageContent content, TimeZoneInfo zone)
    {
        List<string> lines = [];
        AddMembers(lines, content.Root, "", zone);
        return lines;
    }

    private static void AddMembers(List<string> lines, Element parent, string indent, TimeZoneInfo zone)
    {
        foreach (Element value in parent.Items.SelectMany(member => member.IsList ? member.Items : [member]))
        {
            string head = indent + value.Field.Name;
            if (value.IsText)
            {
                lines.Add($"{head}: \"{value["string"].Text}\" ({value["languageCode"].Code})");
            }
            else if (value.Field.Kind is FieldKind.Structure or FieldKind.Embedded or FieldKind.Child)
            {
                lines.Add(head);
                AddMembers(lines, value, indent + Indent, zone);
            }
            else
            {
                lines.Add($"{head}: {Phrases.Join(" ", ValueOf(value, zone), UnitOf(value.Field.Name, parent))}");
            }
        }
    }

    private static string ValueOf(Element value, TimeZoneInfo zone) => value.Field.Kind switch
    {
        FieldKind.Flag => value.IsSet ? "yes" : "no",
        FieldKind.Code or FieldKind.SubCode => $"{value.Code} ({value.Code!.Value.Value})",
        FieldKind.Time => TimeText.Exact(value.Number!.Value, zone),
        FieldKind.Float => value.Float!.Value.ToString(CultureInfo.InvariantCulture),
        FieldKind.Sid => ServiceId.Format(value.Int32!.Value),
        FieldKind.Version => $"{value.Int32 >> 4}.{value.Int32 & 0x0F}",
        FieldKind.Longitude or FieldKind.Latitude or FieldKind.LongitudeStep or FieldKind.LatitudeStep =>
            Invariant($"{value.Number / 1e6:0.######}°"),
        FieldKind.ShortString or FieldKind.LongString => $"\"{value.Text}\"",
        FieldKind.Bytes or FieldKind.Opaque => Convert.ToHexString(value.Bytes),
        _ => Invariant($"{value.Number}"),
    };

    private static string? UnitOf(string name, Element parent) => name switch
    {
        "delay" => parent.Field.Name == "status" ? "s" : "min",
        "speedLimitValue" or "speedLimitValueWet" => "(km/h, or mph if unitIsMPH)",
        "restrictionValue" => VehicleCondition.UnitOf(parent["restrictionType"].Int32),
        "averageSpeedAbsolute" or "expectedSpeedAbsolute" or "segmentSpeedLimit" => "m/s",
        "averageSpeed" => "km/h",
        "freeFlowTravelTime" => "s",
        "duration" or "timeOffset" or "temporalDistance" => "min",
        "lengthAffected" or "causeOffset" or "speedLimitLength" or "offset" or "distanceTo" or "spatialDistance" or "radius"
            or "dnp" or "positiveOffset" or "negativeOffset" or "altitude" or "altitudeMSL" => "m",
        "length" => "x 10 m",
        "hazardDistance1" or "hazardDistance2" or "problemLength1" or "problemLength2" => "x 100 m",
        "maxLength" or "maxHeight" or "maxWidth" or "gateWidth" or "gateHeight" => "cm",
        "maxWeight" => "kg",
        "parkingOccupancy" or "congestionProbability" => "%",
        "T90relative" => "x 0.1 %",
        "fillStateRate" => "cars an hour",
        "bearing" or "srBearingLeft" or "srBearingRight" or "sectorStartAngle" or "sectorEndAngle"
            or "adjacentRoadSideTravelDirection" => "x 360/256°",
        "angle" => "x 360/255°",
        _ => null,
    };
}
