using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;

namespace Receiver.Guide.Spi;

/// <summary>
/// The identifier of a bearer (TS 103 270): dab, fm, drm, amss or hd with its fields, or the address of a stream.
/// </summary>
public sealed partial record BearerUri
{
    private const int LongestText = 2048;

    private readonly string _text;

    private BearerUri(string text) => _text = text;

    /// <summary>In lower case.</summary>
    public string Scheme => field ??= _text[.._text.IndexOf(':')];

    /// <summary>False for a stream and for any other address.</summary>
    public bool IsBroadcast => Scheme is "dab" or "fm" or "drm" or "amss" or "hd";

    /// <summary>The name to look up, or null for a stream and for a bearer with an open field.</summary>
    public string? RadioDnsName =>
        IsBroadcast && !(Scheme == "fm" && Fields[2] == "*") && !(Scheme == "dab" && Fields[1] == "0000")
        ? $"{string.Join('.', Fields.Reverse())}.{Scheme}.radiodns.org"
        : null;

    /// <summary>The service's part of the path of a PI document.</summary>
    internal string ServiceIdentifier => $"{Scheme}/{string.Join('/', Fields)}";

    internal string[] Fields => field ??= _text[(_text.IndexOf(':') + 1)..].Split('.');

    /// <summary>The same for all bearers that can match.</summary>
    internal string Key => field ??= Scheme switch
    {
        "dab" => $"dab:{Fields[2]}.{Fields[3]}",
        "fm" => $"fm:{Fields[1]}",
        _ => _text,
    };

    /// <summary>Reads a URI in any mix of capitals and small letters.</summary>
    /// <exception cref="FormatException">The text is no bearer URI.</exception>
    public static BearerUri Parse(string text) =>
        TryParse(text, out BearerUri? bearer)
            ? bearer
            : throw new FormatException($"\"{text}\" is not a bearer URI such as dab:de0.10bc.d210.0");

    /// <summary>False if the text is no bearer URI.</summary>
    public static bool TryParse(string text, [NotNullWhen(true)] out BearerUri? bearer)
    {
        text = text.Trim();
        bearer = null;
        if (text.Length <= LongestText && StartPattern().Match(text) is { Success: true } start)
        {
            // Only a stream's path and query tell capitals from small letters.
            bearer = new(start.Value.ToLowerInvariant() + text[start.Length..]);
            if (bearer.IsBroadcast)
            {
                bearer = BroadcastPattern().IsMatch(text) ? new(text.ToLowerInvariant()) : null;
            }
        }

        return bearer != null;
    }

    /// <summary>
    /// Whether both can mean the same bearer (E.5). An FM frequency of *, and a DAB ECC or EId of zero, match any.
    /// </summary>
    public bool Matches(BearerUri other)
    {
        if (this == other || Key != other.Key)
        {
            return this == other;
        }

        (string[] a, string[] b) = (Fields, other.Fields);
        return Scheme == "fm"
            ? (a[0] == b[0] || a[0].Length != b[0].Length) && Agree(a[2], b[2], "*")
            : Agree(a[0][1..], b[0][1..], "00") && Agree(a[1], b[1], "0000") && (a.Length != b.Length || a[^1] == b[^1]);
    }

    /// <summary>Whether both have the same text. <see cref="Matches"/> also allows for open fields.</summary>
    public bool Equals(BearerUri? other) => _text == other?._text;

    /// <summary>That of the text.</summary>
    public override int GetHashCode() => _text.GetHashCode();

    /// <summary>In lower case, but for a stream's path and query.</summary>
    public override string ToString() => _text;

    private static bool Agree(string a, string b, string any) => a == b || a == any || b == any;

    [GeneratedRegex(@"^[A-Za-z][A-Za-z0-9+.-]*:(?=.)(//[^/?#@]*(?=[/?#]|\z))?")]
    private static partial Regex StartPattern();

    [GeneratedRegex(
        """
        ^(dab:[0-9a-f]{3}\.[0-9a-f]{4}\.([0-9a-f]{4}){1,2}\.[0-9a-f](\.[0-9a-f]{3})?
        |fm:([0-9a-f]{3}|[a-z]{2})\.[0-9a-f]{4}\.([0-9]{5}|\*)
        |drm:[0-9a-f]{6}(\.[0-9a-f]\.[0-9a-f]{3})?
        |amss:[0-9a-f]{6}
        |hd:[0-9a-f]{3}\.[0-9a-f]{5}(\.[0-9a-f])?)\z
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex BroadcastPattern();
}
