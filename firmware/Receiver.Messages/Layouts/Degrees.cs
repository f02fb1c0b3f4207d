namespace Receiver.Messages.Layouts;

/// <summary>Converts the 24-bit coordinates of the location methods. A microdegree tells all their values apart.</summary>
internal static class Degrees
{
    public const int MicrodegreesPerStep = 10;

    private const double MicrodegreesPerUnit = 360e6 / (1 << 24);

    public static long ToMicrodegrees(int units) => (long)Math.Round((units - (0.5 * Math.Sign(units))) * MicrodegreesPerUnit);

    public static int ToUnits(long microdegrees) =>
        Math.Clamp(
            Math.Sign(microdegrees) * (int)Math.Ceiling(Math.Abs(microdegrees) / MicrodegreesPerUnit), -(1 << 23), (1 << 23) - 1);

    /// <summary>The same longitude between -180 and 180 degrees.</summary>
    public static long Wrap(long microdegrees) =>
        Math.Abs(microdegrees) <= 180_000_000 ? microdegrees : (long)Math.IEEERemainder(microdegrees, 360e6);
}
