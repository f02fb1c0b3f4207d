using Receiver.Maps.Placing;
using Receiver.Maps.Traff;
using Receiver.Messages.Content;

namespace Receiver.Maps.Routes;

/// <summary>Decides whether a placed message lies on the route, where, and how much time it costs.</summary>
internal static class Passages
{
    // A table has one point for a whole interchange.
    private const double TablePointMetres = 200;
    private const double SenderPointMetres = 50;
    private const double PointAsLineMetres = 10;

    // The ends of a line and of its overlap never agree exactly.
    private const double ShareThatIsAll = 0.9;

    public static RoutePassage? Of(MessageContent content, Route route)
    {
        bool costsTime = content.State == MessageState.InForce && !content.Location.IsBesideTheRoad;
        RouteDelay[] parts =
        [
            .. from part in PartsOf(content)
               let overlap = OverlapOf(part.Shape, part.Place, route, isAnyDirection: content is Warning or ParkingSite)
               where overlap != null
               let share = !costsTime ? 0 : overlap.Share < ShareThatIsAll ? overlap.Share : 1
               select new RouteDelay(overlap.StartMetres, overlap.EndMetres, part.DelaySeconds * share),
        ];
        if (parts.Length == 0)
        {
            return null;
        }

        // Flow has a delay for each section. The shapes of any other message are one place, described in several ways.
        RouteDelay[] delays = content is TrafficFlow ? parts : [parts.MaxBy(part => part.Seconds)];
        return new RoutePassage(
            parts.Min(part => part.StartMetres), Array.FindAll(delays, delay => delay.Seconds > 0), content is TrafficFlow);
    }

    private static IEnumerable<(Shape Shape, LocationContainer Place, double DelaySeconds)> PartsOf(MessageContent content)
    {
        if (content is TrafficFlow flow && FlowStretches.Of(flow) is [_, ..] stretches)
        {
            static double DelayOf(FlowSection section) =>
                TraffEvents.IsForAll(section) && FlowStretches.RampsOf(section) == Ramps.None ? section.DelaySeconds ?? 0 : 0;
            return stretches.Select(stretch => (stretch.Shape, content.Location.Places[0], DelayOf(stretch.Section)));
        }

        double seconds = content is TrafficEvent traffic && TraffEvents.IsForAllVehicles(traffic.Event)
            ? 60.0 * (traffic.DelayMinutes ?? 0)
            : 0;
        return content.Location.Places.SelectMany(place => place.Shapes, (place, shape) => (shape, place, seconds));
    }

    private static Overlap? OverlapOf(Shape shape, LocationContainer place, Route route, bool isAnyDirection)
    {
        bool isBothWays = isAnyDirection || place.Tmc?.IsBothDirections == true;
        double pointError = place.Road != null && !place.IsMatched ? TablePointMetres : SenderPointMetres;
        if (shape.Kind == ShapeKind.Area)
        {
            return route.MetresIn(shape).ToArray() is [_, ..] metres ? new Overlap(metres.Min(), metres.Max(), 1) : null;
        }

        var lines = new LineOverlap(route, isBothWays, place.IsMatched ? 0 : pointError);
        if (shape.Kind == ShapeKind.Line)
        {
            return lines.Of(shape.Part ?? new Course(shape.Points).Whole().Part!);
        }

        // A point between those of a table has the direction of its line, and is as far off the road as that is.
        if (place.Road != null && shape.Part is { Course.LengthMetres: > 0 } part)
        {
            double start = Math.Max(part.FromMetres, PointAsLineMetres);
            return lines.Of(part with { FromMetres = start, ToMetres = start - PointAsLineMetres });
        }

        double? bearing = isBothWays ? null : BearingAt(shape, place.Road);
        return route.PassesOf(shape.Points[0], pointError)
            .Where(pass => bearing == null || Plane.DegreesBetween(pass.Bearing, bearing.Value) < 80)
            .Select(pass => new Overlap(pass.Metres, pass.Metres, 1)).FirstOrDefault();
    }

    private static double? BearingAt(Shape point, RoadPlace? road)
    {
        Position from = point.Approach ?? road?.Before?.Position ?? point.Points[0];
        Position to = road?.After?.Position ?? point.Points[0];
        return from == to ? null : Plane.BearingOf(new Plane(from).Of(to));
    }
}
