using System.Text;
using Receiver.Core.Tuning;
using Receiver.Maps.Page;
using Receiver.Messages.Content;
using Receiver.Simulation.Scenarios;

namespace Receiver.Cli.Report;

/// <summary>The messages on the map, with the route in the colour of the bearer that was followed.</summary>
internal static class RouteMap
{
    private const int Samples = 300;

    public static void Write(Html html, Scenario scenario, DriveLog log)
    {
        List<Track> tracks = scenario.Route is not Route route ? [] :
        [
            new Track(null, Positions(route, scenario, 0, scenario.Seconds)),
            .. log.Legs.Select(
                leg => new Track(BearerNames.Of(leg.Transmitter.Bearer), Positions(route, scenario, leg.From, leg.To))),
        ];
        foreach (byte[] piece in new MapPage(log.Atlas).Element(log.Messages, tracks))
        {
            html.AppendLiteral(Encoding.UTF8.GetString(piece));
        }
    }

    private static IEnumerable<Position> Positions(Route route, Scenario scenario, double from, double to)
    {
        int steps = 1 + (int)((to - from) / scenario.Seconds * Samples);
        return Enumerable.Range(0, steps + 1).Select(step => (long)(1000 * (from + ((to - from) * step / steps))))
            .Select(ms => new Position(route.Latitude.At(ms), route.Longitude.At(ms)));
    }
}
