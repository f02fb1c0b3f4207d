using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;
using Receiver.IO;

namespace Receiver.Maps.Page;

/// <summary>
/// Markup, made from an interpolated string. Whatever is put into its holes is escaped, unless it is markup itself, so text from
/// the air or a document cannot be forgotten.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Html(int literalLength, int formattedCount)
{
    private readonly StringBuilder _text = new(literalLength + (16 * formattedCount));

    public static Html Of(Html markup) => markup;

    /// <summary>Null where there is no text.</summary>
    public static Html? Paragraph(string cssClass, string? text) =>
        string.IsNullOrWhiteSpace(text) ? null : Of($"<p class=\"{cssClass}\" dir=\"auto\">{text}</p>");

    /// <summary>Null for an address of a kind that a click should not open, such as javascript: or file:.</summary>
    public static Html? Link(string address, string? text) =>
        Uri.TryCreate(address, UriKind.Absolute, out Uri? uri) && uri.Scheme is "http" or "https" or "mailto" or "tel" or "sms"
            ? Of($"<a href=\"{uri.AbsoluteUri}\" rel=\"noreferrer\">{(string.IsNullOrWhiteSpace(text) ? Shown(uri) : text)}</a>")
            : null;

    /// <summary>Null where there are no items.</summary>
    public static Html? List(string cssClass, IEnumerable<Html?> items) => items.OfType<Html>().ToArray() is { Length: > 0 } some
        ? Of($"<ul class=\"{cssClass}\">{some.Select(item => Of($"<li>{item}</li>"))}</ul>")
        : null;

    /// <summary>Appends a line.</summary>
    public void Add(Html markup) => _text.Append(markup._text).Append('\n');

    public void AppendLiteral(string markup) => _text.Append(markup);

    public void AppendFormatted(string? text) => _text.Append(WebUtility.HtmlEncode(OneLine.Of(text)));

    public void AppendFormatted(double number, string? format = null) =>
        _text.Append(number.ToString(format, CultureInfo.InvariantCulture));

    public void AppendFormatted(DateTimeOffset time, string format) =>
        AppendFormatted(time.ToString(format, CultureInfo.InvariantCulture));

    public void AppendFormatted(Html? markup) => _text.Append(markup?._text);

    public void AppendFormatted(IEnumerable<Html?> parts)
    {
        foreach (Html? part in parts)
        {
            AppendFormatted(part);
        }
    }

    public override string ToString() => _text.ToString();

    private static string Shown(Uri uri) =>
        uri.Scheme is "http" or "https" ? uri.Host : Uri.UnescapeDataString(uri.AbsoluteUri[(uri.Scheme.Length + 1)..]);
}
