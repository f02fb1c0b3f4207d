namespace Receiver.Simulation.Broadcast;

/// <summary>A value over time: linear between points, level before the first and after the last.</summary>
internal sealed class Curve(params (double Seconds, double Value)[] points)
{
    public double Highest => points.Max(point => point.Value);

    public static Curve Level(double value) => new((0, value));

    public double At(long nowMs)
    {
        double seconds = nowMs / 1000.0;
        int after = 0;
        for (int end = points.Length; after < end;)
        {
            int middle = (after + end) / 2;
            (after, end) = points[middle].Seconds <= seconds ? (middle + 1, end) : (after, middle);
        }

        if (after == 0 || after == points.Length)
        {
            return points[Math.Max(after - 1, 0)].Value;
        }

        var (from, to) = (points[after - 1], points[after]);
        return from.Value + ((to.Value - from.Value) * (seconds - from.Seconds) / (to.Seconds - from.Seconds));
    }
}
