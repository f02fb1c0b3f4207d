using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;
using System.Xml;
using Receiver.IO.Files;
using Receiver.IO.Xml;
using XmlText = Receiver.IO.Xml.XmlText;

namespace Receiver.Encoder;

/// <summary>Parses single elements that were cut out of a document, such as a message.</summary>
internal sealed class ElementParser(Remarks remarks)
{
    private const int MostNameBytes = 1 << 18;

    // The parser gives the same string for the same name, so each is split only once.
    private readonly Dictionary<string, (string Prefix, string Name)> _split = new(ReferenceEqualityComparer.Instance);
    private readonly List<MlElement> _unfinished = [];
    private XmlParserContext _context = NewContext();
    private int _nameBytes;
    private string? _codePage;
    private bool _isCodePageProven;
    private string _source = "";
    private int _firstLine;

    /// <summary>Takes the XML declaration of a document, or nothing if it has none.</summary>
    public void BeginDocument(ReadOnlySpan<byte> declaration) =>
        (_codePage, _isCodePageProven) = (declaration.IsEmpty ? null : XmlText.DeclaredCodePage(declaration), false);

    /// <exception cref="InputException">The element is not well-formed, or beyond a limit.</exception>
    public MlElement Parse(ReadOnlySpan<byte> bytes, string source, int firstLine, MlElement? parent)
    {
        (_source, _firstLine) = (source, firstLine);
        _unfinished.Clear();
        using var reader = new XmlTextReader(Decode(bytes), XmlNodeType.Element, _context)
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            EntityHandling = EntityHandling.ExpandEntities,
            Normalization = true,

            // The prefixes are declared outside the element.
            Namespaces = false,
        };
        try
        {
            reader.MoveToContent();
            return Read(reader, parent);
        }
        catch (XmlException error)
        {
            // The name that it stumbled over is in the table, and was not counted.
            ForgetNames();
            throw SafeXml.Explain(error, source, firstLine);
        }
        finally
        {
            if (_nameBytes > MostNameBytes)
            {
                ForgetNames();
            }
        }
    }

    private static XmlParserContext NewContext() => new(new NameTable(), null, null, XmlSpace.None);

    private void ForgetNames()
    {
        _split.Clear();
        (_context, _nameBytes) = (NewContext(), 0);
    }

    /// <summary>Editors change the encoding and leave the declaration, so the bytes count first.</summary>
    private string Decode(ReadOnlySpan<byte> bytes)
    {
        if (!_isCodePageProven && Utf8.IsValid(bytes))
        {
            if (_codePage != null && !Ascii.IsValid(bytes))
            {
                remarks.Warn($"{_source}, line 1: declares {_codePage} but is UTF-8; read as UTF-8");
                _codePage = null;
            }

            return Encoding.UTF8.GetString(bytes);
        }

        if (_codePage != null && XmlText.FindCodePage(_codePage) is Encoding encoding)
        {
            _isCodePageProven = true;
            return encoding.GetString(bytes);
        }

        Utf8.ToUtf16(bytes, new char[bytes.Length], out int valid, out _, replaceInvalidSequences: false);
        string cause = _codePage == null
            ? $"byte 0x{bytes[valid]:X2} is not UTF-8; save the file as UTF-8, or declare its encoding"
            : $"cannot be read in the declared encoding \"{_codePage}\"; save the file as UTF-8";
        throw new InputException($"{_source}, line {_firstLine + bytes[..valid].Count((byte)'\n')}: {cause}");
    }

    private MlElement Read(XmlTextReader reader, MlElement? parent)
    {
        (string prefix, string name) = Split(reader.Name);
        var element = new MlElement(prefix, name, _firstLine + reader.LineNumber - 1, parent);
        if (reader.Depth == SafeXml.DeepestLevel)
        {
            throw new InputException(
                $"{_source}, line {element.Line}: more than the limit of {SafeXml.DeepestLevel} levels of nested elements");
        }

        bool isEmpty = reader.IsEmptyElement;
        if (reader.AttributeCount > 0)
        {
            element.Attributes = new (string, string, string)[reader.AttributeCount];
            for (int index = 0; reader.MoveToNextAttribute(); index++)
            {
                (prefix, name) = Split(reader.Name);
                element.Attributes[index] = (prefix, name, reader.Value);
            }
        }

        if (!isEmpty)
        {
            ReadContent(reader, element);
        }

        return element;
    }

    private void ReadContent(XmlTextReader reader, MlElement element)
    {
        int first = _unfinished.Count;
        StringBuilder? pieces = null;
        while (reader.Read() && reader.NodeType is not XmlNodeType.EndElement and var kind)
        {
            if (kind == XmlNodeType.Element)
            {
                _unfinished.Add(Read(reader, element));
            }
            else if (_unfinished.Count == first && element.Text == "")
            {
                element.Text = reader.Value;
            }
            else if (_unfinished.Count == first)
            {
                (pieces ??= new StringBuilder(element.Text)).Append(reader.Value);
            }
        }

        element.Text = pieces?.ToString() ?? element.Text;
        element.Children = CollectionsMarshal.AsSpan(_unfinished)[first..].ToArray();
        CollectionsMarshal.SetCount(_unfinished, first);
    }

    private (string Prefix, string Name) Split(string qualified)
    {
        if (!_split.TryGetValue(qualified, out (string, string) parts))
        {
            int colon = qualified.LastIndexOf(':');
            _split[qualified] = parts = (qualified[..Math.Max(0, colon)], qualified[(colon + 1)..]);
            _nameBytes += qualified.Length;
        }

        return parts;
    }
}
