using System.Globalization;
using System.Xml.Linq;
using Receiver.IO.Files;
using Receiver.IO.Xml;
using Receiver.Messages.Content;

namespace Receiver.Maps.Routes;

/// <summary>Reads a GPX file of any version: its tracks, joined in order, or else its routes.</summary>
internal static class GpxReader
{
    // A stray point, such as 0,0 from a receiver without a fix, would add a leg across half the earth.
    private const double LongestStepMetres = 500_000;

    /// <exception cref="InputException">The file is refused; the message says why.</exception>
    public static Route Read(byte[] bytes, string path)
    {
        XElement root = XmlText.LooksLikeXml(bytes)
            ? SafeXml.Load(bytes, path)
            : throw new InputException($"{path}: is not a GPX file, since it is not XML");
        if (root.Name.LocalName != "gpx")
        {
            throw new InputException($"{path}: is not a GPX file; its root element is {root.Name.LocalName}");
        }

        XElement[] Named(params string[] names) =>
            [.. root.Descendants().Where(element => names.Contains(element.Name.LocalName))];
        List<Position> points = [];

        // Garmin's routes keep the road between two points in "rpt" elements.
        foreach (XElement element in Named("trkpt") is [_, ..] track ? track : Named("rtept", "rpt"))
        {
            var point = new Position(Degrees(element, "lat", 90, path), Degrees(element, "lon", 180, path));
            if (points.Count > 0 && Shape.GreatCircleMetres(points[^1], point) > LongestStepMetres)
            {
                throw new InputException(
                    $"{path}, line {element.Line()}: this point is over {LongestStepMetres / 1000} km from the one before");
            }

            points.Add(point);
        }

        return Route.Through(points) ?? throw new InputException($"{path}: has no track or route that leads anywhere");
    }

    private static double Degrees(XElement point, string name, int most, string path)
    {
        string text = (string?)point.Attribute(name) ?? "";
        return double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double degrees)
            && Math.Abs(degrees) <= most
                ? degrees
                : throw new InputException(
                    $"{path}, line {point.Line()}: {name} is \"{text[..Math.Min(text.Length, 40)]}\"; "
                    + $"expected degrees from -{most} to {most}");
    }
}
