using System.Globalization;

namespace Receiver.Hal.Linux;

/// <summary>
/// Start-up touches most of the program: the parsers, the command line, the runtime's packed data. Unmapping those pages
/// lets the kernel reuse them first. What the loop needs comes back from the page cache when it is touched.
/// </summary>
internal static class StartupPages
{
    private const string Mappings = "/proc/self/smaps";
    private const int DontNeed = 4;

    public static void Release()
    {
        var unchanged = new List<(nuint Start, nuint End)>();
        string[] mapping = [];
        foreach (string line in File.Exists(Mappings) ? File.ReadLines(Mappings) : [])
        {
            if (char.IsAsciiHexDigitLower(line[0]))
            {
                string[] fields = line.Split([' ', '-'], 3);
                mapping = fields[2] is ['r', '-', _, 'p', ..] && line.Contains(" /", StringComparison.Ordinal) ? fields : [];
            }
            else if (mapping.Length > 0 && line.StartsWith("Anonymous:", StringComparison.Ordinal) &&
                line.EndsWith(" 0 kB", StringComparison.Ordinal))
            {
                // Read-only and the same as its file, so nothing can be lost.
                unchanged.Add((Address(mapping[0]), Address(mapping[1])));
            }
        }

        foreach ((nuint start, nuint end) in unchanged)
        {
            _ = Libc.Advise(start, end - start, DontNeed);
        }
    }

    private static nuint Address(string hex) => nuint.Parse(hex, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);
}
