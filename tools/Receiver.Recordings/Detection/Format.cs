namespace Receiver.Recordings.Detection;

internal enum Certainty
{
    /// <summary>Only the look of the bytes speaks for the format.</summary>
    Guess,

    /// <summary>A checksum holds, but the place may yet turn out to lie inside another format.</summary>
    Proven,

    /// <summary>Nothing more needs to be seen.</summary>
    Final,
}

/// <summary>Looks for one format in one input, and opens its reader.</summary>
internal abstract class Format
{
    public const int NotFound = -1;

    public virtual Certainty Certainty => Certainty.Proven;

    /// <summary>Whether the format may yet be found around one that is already certain.</summary>
    public virtual bool IsUndecided => false;

    /// <summary>A format that is known by how its input starts, as containers are.</summary>
    public static Format ByStart(Func<ReadOnlySpan<byte>, bool> starts, Func<Reading, FormatReader> open) => new Stateless(
        Certainty.Final, window => window.HasNewStart && starts(window.All) ? 0 : NotFound, (reading, _) => open(reading));

    /// <summary>A format whose units are found anywhere. <paramref name="find"/> gives the first in [from, end), or -1.</summary>
    public static Format BySync(Func<byte[], int, int, int> find, Func<Reading, FormatReader> open) => new Stateless(
        Certainty.Proven, window => find(window.Bytes, window.BeforeFrom, window.To), (reading, _) => open(reading));

    public static Format ByGuess(Func<DetectionWindow, bool> seems, Func<Reading, DetectionWindow, FormatReader> open) =>
        new Stateless(Certainty.Guess, window => window.To == window.Count && seems(window) ? 0 : NotFound, open);

    /// <summary>Where a sign of the format begins that ends in the window's new stretch, or <see cref="NotFound"/>.</summary>
    public abstract int Find(DetectionWindow window);

    /// <summary>Makes a reader, which will be given the window from its start.</summary>
    public abstract FormatReader Open(Reading reading, DetectionWindow window);

    private sealed class Stateless(
        Certainty certainty, Func<DetectionWindow, int> find, Func<Reading, DetectionWindow, FormatReader> open) : Format
    {
        public override Certainty Certainty => certainty;

        public override int Find(DetectionWindow window) => find(window);

        public override FormatReader Open(Reading reading, DetectionWindow window) => open(reading, window);
    }
}
