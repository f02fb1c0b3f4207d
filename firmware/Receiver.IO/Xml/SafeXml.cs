using System.Xml;
using System.Xml.Linq;
using Receiver.IO.Files;

namespace Receiver.IO.Xml;

/// <summary>Loads XML that anybody may have written, with line numbers, in bounded time and memory.</summary>
internal static class SafeXml
{
    public const int LongestBytes = 32 << 20;
    public const int DeepestLevel = 64;
    public const int MostNodes = 2_000_000;
    public const int MostAttributesPerElement = 256;

    /// <exception cref="InputException">The stream is longer than <see cref="LongestBytes"/>.</exception>
    public static byte[] ReadStream(Stream stream, string source)
    {
        CheckSize(stream.CanSeek ? stream.Length : 0, source);
        using var bytes = new MemoryStream();
        byte[] buffer = new byte[16384];
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            CheckSize(bytes.Length + count, source);
            bytes.Write(buffer, 0, count);
        }

        return bytes.ToArray();
    }

    public static void CheckSize(long bytes, string source)
    {
        if (bytes > LongestBytes)
        {
            throw new InputException($"{source}: larger than the limit of {LongestBytes >> 20} MB");
        }
    }

    /// <param name="bytes">The document, in any encoding that it marks or declares.</param>
    /// <param name="source">What to call it in messages.</param>
    /// <param name="warn">Takes a line and a remark about something that was read all the same.</param>
    /// <param name="names">Needed where a process reads documents for a long time.</param>
    /// <returns>The root element.</returns>
    /// <exception cref="InputException">The document is refused; the message says why.</exception>
    public static XElement Load(
        ReadOnlySpan<byte> bytes, string source, Action<int, string>? warn = null, NameBudget? names = null)
    {
        CheckSize(bytes.Length, source);
        string text = XmlText.Decode(bytes, source, warn);
        if (string.IsNullOrWhiteSpace(text))
        {
            throw new InputException($"{source}: is empty");
        }

        XmlLimits.Check(text, source);
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
            IgnoreWhitespace = true,
        };
        try
        {
            using var reader = XmlReader.Create(new StringReader(text), settings);
            using BudgetedReader? budgeted = names == null ? null : new(reader, names);
            XElement root = XDocument.Load(budgeted ?? reader, LoadOptions.SetLineInfo).Root!;
            if (budgeted?.FirstUnnamedLine is int line and > 0)
            {
                warn?.Invoke(line, $"there is no room for more unknown names; they are read as \"{NameBudget.Unnamed}\"");
            }

            return root;
        }
        catch (XmlException error)
        {
            throw Explain(error, source, firstLine: 1);
        }
    }

    /// <summary><paramref name="firstLine"/> is the line of the source at which the parser began.</summary>
    public static InputException Explain(XmlException error, string source, int firstLine)
    {
        string cause = error.Message.Replace($" Line {error.LineNumber}, position {error.LinePosition}.", "");
        int line = firstLine + Math.Max(0, error.LineNumber - 1);
        return new($"{source}, line {line}: not well-formed XML: {cause[..Math.Min(cause.Length, 300)]}");
    }

    /// <summary>Counted from 1; 0 for a node that was not loaded from text.</summary>
    public static int Line(this XObject node) => ((IXmlLineInfo)node).LineNumber;
}
