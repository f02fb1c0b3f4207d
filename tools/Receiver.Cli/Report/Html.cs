using System.Globalization;
using System.Net;
using System.Text;
using Receiver.Core.Text;

namespace Receiver.Cli.Report;

/// <summary>
/// Builds markup from interpolated strings whose holes are always escaped, so broadcast text cannot become markup.
/// </summary>
internal sealed class Html
{
    private readonly StringBuilder _markup = new();

    public void Add(FormattableString markup) =>
        _markup.AppendFormat(CultureInfo.InvariantCulture, markup.Format, [.. markup.GetArguments().Select(Escape)]).Append('\n');

    /// <summary>For markup that is part of the tool.</summary>
    public void AddTrusted(string markup) => _markup.Append(markup);

    public override string ToString() => _markup.ToString();

    private static object? Escape(object? value) =>
        value is int or long or double ? value : WebUtility.HtmlEncode(TextDecoder.Printable(value?.ToString() ?? ""));
}
