using System.Net;
using System.Text;
using System.Text.RegularExpressions;

namespace Receiver.Guide.Spi.Ip;

/// <summary>Finds the link to the SI document in the head of a web page (10.2.3).</summary>
internal static partial class HtmlLinks
{
    private const int LongestHeadBytes = 256 << 10;

    public static Uri? FindGuide(Fetched page)
    {
        string html = Encoding.UTF8.GetString(page.Body, 0, Math.Min(page.Body.Length, LongestHeadBytes));
        foreach (Match tag in CommentOrLink().Matches(html).Where(tag => tag.Value[1] != '!'))
        {
            ILookup<string, string> attributes = Attribute().Matches(tag.Value).ToLookup(
                match => match.Groups[1].Value,
                match => WebUtility.HtmlDecode(match.Groups[2].Value.Trim('"', '\'')),
                StringComparer.OrdinalIgnoreCase);
            if (attributes["rel"].SelectMany(rel => rel.Split()).Contains("radioepg", StringComparer.OrdinalIgnoreCase)
                && Uri.TryCreate(page.Url, attributes["href"].FirstOrDefault(), out Uri? url))
            {
                return url;
            }
        }

        return null;
    }

    [GeneratedRegex(@"<!--.*?(-->|\z)|<link\s[^<>]{0,4096}>", RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex CommentOrLink();

    [GeneratedRegex("""\s([A-Za-z-]+)\s*=\s*("[^"]*"|'[^']*'|[^\s>]+)""")]
    private static partial Regex Attribute();
}
