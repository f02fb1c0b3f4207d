using System.Text.Json;
using Receiver.IO.Files;
using Receiver.Messages.Layouts;
using static Receiver.Encoder.Streams.FrameWriter;

namespace Receiver.Encoder;

/// <summary>Encodes a longitude or latitude, given in degrees or as an object with the "code" as it is sent.</summary>
internal static class Coordinates
{
    // A chain of steps can lead a latitude far past the pole.
    private const int GreatestStepDegrees = 100_000;

    public static byte[] Absolute(JsonField value, out long microdegrees)
    {
        int units = CodeOf(value, bits: 24) ?? Degrees.ToUnits(Microdegrees(value, 180));
        microdegrees = Degrees.ToMicrodegrees(units);
        return UInt24(units);
    }

    /// <summary>The step from the point before, which it moves on.</summary>
    public static byte[] Step(JsonField value, ref long microdegrees)
    {
        long steps = CodeOf(value, bits: 16) ?? (long)Math.Round(
            (double)Degrees.Wrap(Microdegrees(value, GreatestStepDegrees) - microdegrees) / Degrees.MicrodegreesPerStep);
        microdegrees += steps * Degrees.MicrodegreesPerStep;
        return steps is >= short.MinValue and <= short.MaxValue
            ? UInt16((int)steps)
            : throw value.Expected("a point within 0.32 degrees of the one before it");
    }

    private static int? CodeOf(JsonField value, int bits) => value.Kind == JsonValueKind.Object
        ? value.WithKeys("code").Required("code").AsInt32(-(1 << (bits - 1)), (1 << (bits - 1)) - 1)
        : null;

    private static long Microdegrees(JsonField value, int limit) => (long)Math.Round(value.AsNumber(-limit, limit) * 1e6);
}
