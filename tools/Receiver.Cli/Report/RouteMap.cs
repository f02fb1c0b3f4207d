using Receiver.Core.Tuning;
using Receiver.Simulation.Scenarios;

namespace Receiver.Cli.Report;

/// <summary>
/// The route, coloured by the bearer that was followed, with the messages that have coordinates. There is no base map to
/// fetch.
/// </summary>
internal sealed class RouteMap
{
    private const double Width = 520;
    private const double Height = 340;
    private const double Border = 30;
    private const double KilometresPerDegree = 111.2;
    private const int Samples = 300;

    private readonly Html _html;
    private readonly Scenario _scenario;
    private readonly DriveLog _log;
    private readonly (double Latitude, double Longitude) _centre;
    private readonly double _squeeze;
    private readonly double _scale;

    private RouteMap(Html html, Scenario scenario, DriveLog log, List<(double Latitude, double Longitude)> points)
    {
        (_html, _scenario, _log) = (html, scenario, log);
        var (south, north, west, east) =
            (points.Min(p => p.Latitude), points.Max(p => p.Latitude), points.Min(p => p.Longitude), points.Max(p => p.Longitude));
        _centre = ((south + north) / 2, (west + east) / 2);
        _squeeze = Math.Max(0.01, Math.Cos(double.DegreesToRadians(_centre.Latitude)));
        _scale = Math.Min((Width - (2 * Border)) / Math.Max((east - west) * _squeeze, 0.005),
            (Height - (2 * Border)) / Math.Max(north - south, 0.005));
    }

    /// <summary>Writes nothing if there is neither a route nor a message with coordinates.</summary>
    public static void Write(Html html, Scenario scenario, DriveLog log)
    {
        List<(double, double)> points =
            [.. Positions(scenario, 0, scenario.Seconds), .. log.Messages.SelectMany(message => message.Points)];
        if (points.Count > 0)
        {
            new RouteMap(html, scenario, log, points).Write();
        }
    }

    private static IEnumerable<(double, double)> Positions(Scenario scenario, double from, double to)
    {
        int steps = 1 + (int)((to - from) / scenario.Seconds * Samples);
        return scenario.Route is not Route route
            ? []
            : Enumerable.Range(0, steps + 1).Select(step => (long)(1000 * (from + ((to - from) * step / steps)))).Select(
                ms => (route.Latitude.At(ms), route.Longitude.At(ms)));
    }

    private void Write()
    {
        _html.Add($"""<svg class="map" viewBox="0 0 {Width} {Height}" role="img" aria-label="Route and messages">""");
        _html.Add($"""<polyline class="road" points="{Line(Positions(_scenario, 0, _scenario.Seconds))}"/>""");
        foreach (Leg leg in _log.Legs)
        {
            _html.Add($"""<polyline class="leg {BearerNames.Of(leg.Transmitter.Bearer)}" points="{Line(Positions(_scenario, leg.From, leg.To))}"><title>{leg.Transmitter.Name}</title></polyline>""");
        }

        foreach (var (x, y) in Positions(_scenario, 0, 0).Take(1).Select(Project))
        {
            _html.Add($"""<text class="tick" x="{x:0.0}" y="{y + 18:0.0}">start</text>""");
        }

        WriteMessages();
        double kilometres = Math.Pow(10, Math.Floor(Math.Log10(Width / 3 / _scale * KilometresPerDegree)));
        _html.Add($"""<path class="base" d="M12 {Height - 14}v4h{kilometres / KilometresPerDegree * _scale:0.0}v-4"/><text class="note" x="12" y="{Height - 19}">{kilometres} km</text>""");
        _html.Add($"</svg>");
    }

    // The versions of a message lie on one spot, so each spot is drawn once, with the number of its latest.
    private void WriteMessages()
    {
        foreach (var (index, message) in _log.Messages.Index().Where(entry => entry.Item.Points.Count > 0).Reverse().DistinctBy(
            entry => entry.Item.Points[0]))
        {
            var (x, y) = Project(message.Points[0]);
            _html.Add($"""<g><title>{message.Text}</title><polyline class="extent" points="{Line(message.Points)}"/>""");
            _html.Add($"""<circle class="pin" cx="{x:0.0}" cy="{y:0.0}" r="9"/><text class="number" x="{x:0.0}" y="{y + 3.5:0.0}">{index + 1}</text></g>""");
        }
    }

    private (double X, double Y) Project((double Latitude, double Longitude) point) =>
        ((Width / 2) + ((point.Longitude - _centre.Longitude) * _squeeze * _scale),
            (Height / 2) - ((point.Latitude - _centre.Latitude) * _scale));

    private string Line(IEnumerable<(double, double)> points) =>
        string.Join(' ', points.Select(Project).Select(point => $"{point.X:0.0},{point.Y:0.0}"));
}
