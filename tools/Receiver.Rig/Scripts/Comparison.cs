using System.Globalization;
using System.Text.RegularExpressions;

namespace Receiver.Rig.Scripts;

/// <summary>A word such as <c>crcErrors&lt;5</c>. A line has it if its field of that name is such a number.</summary>
internal sealed partial class Comparison(string written, string name, string sign, double limit) : PatternWord(written)
{
    private const string Number = @"-?[0-9]+(?:\.[0-9]+)?";

    /// <summary>Whether the word is meant as a comparison. Between quotes the signs are only text.</summary>
    public static bool HasSign(string word) => Sign().IsMatch(Quoted().Replace(word, ""));

    public static bool IsWellFormed(string word) => Form().IsMatch(word);

    // A slip must not pass for text, since a reject with it could never fail.
    public static PatternWord Parse(string word) => Form().Match(word) is { Success: true, Groups: var parts }
        ? new Comparison(word, parts["name"].Value, parts["sign"].Value, ValueOf(parts["number"]))
        : throw new FormatException(
            $"\"{word}\" is no comparison; write a field, one of < <= > >= != and a number, without spaces, as in crcErrors<5");

    public override bool IsIn(string line) => FieldOrText().Matches(line)
        .Any(field => field.Groups["name"].Value == name && Holds(ValueOf(field.Groups["number"])));

    private static double ValueOf(Group number) => double.Parse(number.ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex("[<>]|!=")]
    private static partial Regex Sign();

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();

    [GeneratedRegex($"""^(?<quote>"?)(?<name>[A-Za-z][\w-]*)\k<quote>(?<sign>[<>]=?|!=)(?<number>{Number})\z""")]
    private static partial Regex Form();

    // A field of a console line or of JSON. Quoted text is matched as well, so that nothing inside it is taken for a field.
    [GeneratedRegex($"""(?:(?<!\S)(?<name>[\w-]+)=|"(?<name>[\w-]+)":)(?<number>{Number})(?![\w.:-])|"(?>[^"\\]+|\\.)*(?:"|$)""")]
    private static partial Regex FieldOrText();

    private bool Holds(double value) => sign switch
    {
        "<" => value < limit,
        "<=" => value <= limit,
        ">" => value > limit,
        ">=" => value >= limit,
        _ => value != limit,
    };
}
