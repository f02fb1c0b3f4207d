using System.Text;
using Receiver.Core.Tuning;
using Receiver.Maps.Page;
using Receiver.Messages.Content;
using Receiver.Simulation.Drives;
using Receiver.Simulation.Scenarios;

namespace Receiver.Cli.Report;

/// <summary>The messages on the map, with the route in the colour of the bearer that gave the most wanted service.</summary>
internal static class RouteMap
{
    private const int Samples = 300;

    public static void Write(Html html, Route? route, DriveLog log)
    {
        long endMs = Math.Max(1, log.Reception.NowMs);
        IEnumerable<Position> Positions(long fromMs, long toMs)
        {
            int steps = 1 + (int)((toMs - fromMs) * Samples / endMs);
            return Enumerable.Range(0, steps + 1).Select(step => route!.At(fromMs + ((toMs - fromMs) * step / steps)));
        }

        IEnumerable<Leg> legs = log.Reception.Accounts.Take(1).SelectMany(service => service.Legs);
        List<Track> tracks = route == null ? [] :
        [
            new Track(null, Positions(0, endMs)),
            .. legs.Select(leg => new Track(BearerNames.Of(leg.Sender.Bearer), Positions(leg.FromMs, leg.ToMs))),
        ];
        foreach (byte[] piece in new MapPage(log.Atlas).Element(log.Messages.Select(message => message.PageJson), tracks))
        {
            html.AppendLiteral(Encoding.UTF8.GetString(piece));
        }
    }
}
