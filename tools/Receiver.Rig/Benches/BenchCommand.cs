using System.Text.Json;
using System.Text.RegularExpressions;
using Receiver.IO.Files;

namespace Receiver.Rig.Benches;

/// <summary>A program and its arguments, in which a word in braces stands for a value. No shell ever sees them.</summary>
internal sealed partial class BenchCommand(JsonField source, string program, string[] arguments)
{
    /// <param name="field">A list of texts.</param>
    /// <param name="values">What may stand in braces, besides the transmitter's name.</param>
    public static BenchCommand Read(JsonField field, string[] values)
    {
        string[] known = ["name", .. values];
        if (field.Kind != JsonValueKind.Array || field.Children.Count == 0)
        {
            throw field.Expected("a program and its arguments, as a list such as [\"./attenuate\", \"1\", \"{marginDb}\"]");
        }

        string[] words = [.. field.Children.Select(word => word.Kind == JsonValueKind.Number ? word.Text : word.AsString())];
        if (words[0].Length == 0 || Placeholder().IsMatch(words[0]) || words.Any(word => word.Contains('\0')))
        {
            throw field.Error("must start with the name of a program, without braces, and have no NUL character");
        }

        if (words.SelectMany(word => Placeholder().Matches(word)).Select(match => match.Groups[1].Value).Except(known)
            .FirstOrDefault() is string unknown)
        {
            throw field.Error(unknown == "attenuationDb" && known.Contains("marginDb")
                ? "has {attenuationDb}, which needs an \"attenuator\""
                : $"has {{{unknown}}}{Spelling.Hint(unknown, known)}, but can have only {{{string.Join("}, {", known)}}}");
        }

        return new BenchCommand(field, words[0], words[1..]);
    }

    /// <summary>The program as it is written, and the arguments with these values. Braces in a value stay.</summary>
    public string[] With(IReadOnlyDictionary<string, string> values) =>
        [program, .. arguments.Select(word => Placeholder().Replace(word, match => values[match.Groups[1].Value]))];

    /// <summary>
    /// The program's file: beside the bench file if it is a path, else on the PATH. .NET by itself would also look in the
    /// current folder, which may hold someone else's tests.
    /// </summary>
    public string Locate(string folder)
    {
        bool isPath = Path.GetFileName(program) != program;
        IEnumerable<string> folders = isPath
            ? [folder]
            : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Where(Path.IsPathFullyQualified);
        string[] endings = OperatingSystem.IsWindows() ? [".exe", ""] : [""];
        return folders.SelectMany(place => endings.Select(ending => Path.Combine(place, program + ending)))
            .FirstOrDefault(File.Exists)
            ?? throw source.Error(isPath
                ? $"names {program}, but there is no such file"
                : $"names {program}, which is not on the PATH; for a file beside this one write ./{program}");
    }

    [GeneratedRegex(@"\{([A-Za-z]+)\}")]
    private static partial Regex Placeholder();
}
