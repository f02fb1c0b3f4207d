using Receiver.IO.Files;

namespace Receiver.IO.Xml;

/// <summary>
/// Measures a document before it is parsed. The parser has no such limits, and its time grows with the square of the
/// attributes in one tag. What is not well-formed is left for the parser to explain.
/// </summary>
internal static class XmlLimits
{
    public static void Check(string text, string source)
    {
        int level = 0;
        int nodes = 0;
        for (int at = text.IndexOf('<'); at >= 0; at = text.IndexOf('<', at))
        {
            ReadOnlySpan<char> markup = text.AsSpan(at);
            int attributes = 0;
            int length = markup switch
            {
                ['<', '!', '-', '-', ..] => Past(markup, 4, "-->"),
                ['<', '!', '[', ..] => Past(markup, 3, "]]>"),
                ['<', '?', ..] => Past(markup, 2, "?>"),
                ['<', '!', ..] => throw Refusal(at, "has a DTD or an entity declaration; both are refused"),
                _ => TagLength(markup, out attributes),
            };
            if (markup is ['<', '/', ..])
            {
                level--;
            }
            else
            {
                nodes += 1 + attributes;
                if (markup is ['<', not ('!' or '?'), ..])
                {
                    Require(level < SafeXml.DeepestLevel, at, SafeXml.DeepestLevel, "levels of nested elements");
                    level += markup[..length].EndsWith("/>") ? 0 : 1;
                }
            }

            Require(attributes <= SafeXml.MostAttributesPerElement, at, SafeXml.MostAttributesPerElement,
                "attributes in an element");
            Require(nodes <= SafeXml.MostNodes, at, SafeXml.MostNodes, "elements and attributes");
            at += length;
        }

        void Require(bool within, int at, int limit, string what)
        {
            if (!within)
            {
                throw Refusal(at, $"more than the limit of {limit} {what}");
            }
        }

        InputException Refusal(int at, string cause) => new($"{source}, line {text.AsSpan(0, at).Count('\n') + 1}: {cause}");
    }

    private static int Past(ReadOnlySpan<char> markup, int from, string end) =>
        markup[from..].IndexOf(end) is >= 0 and int at ? from + at + end.Length : markup.Length;

    private static int TagLength(ReadOnlySpan<char> markup, out int attributes)
    {
        attributes = 0;
        for (int at = 1; at < markup.Length; at++)
        {
            if (markup[at] == '>')
            {
                return at + 1;
            }

            if (markup[at] is '"' or '\'')
            {
                attributes++;
                int length = markup[(at + 1)..].IndexOf(markup[at]);
                at = length < 0 ? markup.Length : at + 1 + length;
            }
        }

        return markup.Length;
    }
}
