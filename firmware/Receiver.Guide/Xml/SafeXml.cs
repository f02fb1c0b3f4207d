using System.Xml;
using System.Xml.Linq;

namespace Receiver.Guide.Xml;

/// <summary>Loads XML that anybody may have written, with line numbers, in bounded time and memory.</summary>
internal static class SafeXml
{
    public const int LongestBytes = 32 << 20;
    public const int DeepestLevel = 64;
    public const int MostNodes = 2_000_000;
    public const int MostAttributesPerElement = 256;

    /// <summary>Reads a file of at most <see cref="LongestBytes"/>; the caller may then look at what kind it is.</summary>
    /// <exception cref="GuideException">The file cannot be read, or is too large.</exception>
    public static byte[] ReadFile(string path)
    {
        try
        {
            using FileStream file = File.OpenRead(path);
            return ReadStream(file, path);
        }
        catch (Exception error) when (IO.Files.TextFile.IsFileError(error))
        {
            throw new GuideException(IO.Files.TextFile.Explain(path, error).Message);
        }
    }

    /// <exception cref="GuideException">The stream is longer than <see cref="LongestBytes"/>.</exception>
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
            throw new GuideException($"{source}: larger than the limit of {LongestBytes >> 20} MB");
        }
    }

    /// <returns>The root element.</returns>
    /// <exception cref="GuideException">The document is refused; the message says why.</exception>
    public static XElement Load(ReadOnlySpan<byte> bytes, WarningList warnings, NameBudget? names = null)
    {
        string source = warnings.Source;
        CheckSize(bytes.Length, source);
        string text = XmlText.Decode(bytes, warnings);
        if (string.IsNullOrWhiteSpace(text))
        {
            throw new GuideException($"{source}: is empty");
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
            return XDocument.Load(names == null ? reader : new BudgetedReader(reader, names), LoadOptions.SetLineInfo).Root!;
        }
        catch (XmlException error)
        {
            string cause = error.Message.Replace($" Line {error.LineNumber}, position {error.LinePosition}.", "");
            throw new GuideException(
                $"{source}, line {Math.Max(1, error.LineNumber)}: not well-formed XML: {cause[..Math.Min(cause.Length, 300)]}");
        }
    }

    /// <summary>Counted from 1; 0 for a node that was not loaded from text.</summary>
    public static int Line(this XObject node) => ((IXmlLineInfo)node).LineNumber;
}
