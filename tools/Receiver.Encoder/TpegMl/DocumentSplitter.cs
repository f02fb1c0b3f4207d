using System.Buffers;
using System.Text;
using Receiver.IO.Files;
using Receiver.IO.Xml;

namespace Receiver.Encoder;

/// <summary>
/// Cuts tpegML into documents, and each document into items: the messages, tables and other small elements that are parsed whole.
/// Of the elements around the items only the start tags are held, so a document may have any size, and a fault costs one item.
/// </summary>
internal sealed class DocumentSplitter : IMarkupListener
{
    public const int LongestItem = 8 << 20;

    // The second byte of each binary TPEG frame, which XML does not allow.
    private const byte SyncWordEnd = 0x0F;

    private static readonly SearchValues<byte> NameEnds = SearchValues.Create(" \t\r\n/>"u8);

    private readonly string _inputName;
    private readonly Remarks _remarks;
    private readonly TpegMlSource _source;
    private readonly MarkupScanner _scanner;
    private readonly WideText _text;
    private readonly ElementParser _parser;
    private readonly List<(byte[] TagName, MlElement Element)> _open = [];
    private readonly ArrayBufferWriter<byte> _item = new();

    // The name in the item's start tag; null between items.
    private byte[]? _itemName;
    private int _itemLine;

    // The item's start tag, if it had been read before the element turned out to be an item.
    private MlElement? _itemStart;

    // What is wrong with the item, or between items with the last tag. It is not reported if the document ends there.
    private string? _fault;

    private int _line = 1;
    private int _documents;
    private bool _isInDocument;
    private bool _hasElement;
    private bool _isRefused;
    private string _name;

    /// <param name="name">What to call the input in messages.</param>
    /// <param name="remarks">Decides whether a fault ends the work.</param>
    /// <param name="source">Takes the items and the elements around them.</param>
    public DocumentSplitter(string name, Remarks remarks, TpegMlSource source)
    {
        (_inputName, _name, _remarks, _source) = (name, name, remarks, source);
        _scanner = new MarkupScanner(this);
        _text = new WideText(_scanner.Write);
        _parser = new ElementParser(remarks);
    }

    private MlElement? Parent => _open.Count == 0 ? null : _open[^1].Element;

    public void Write(ReadOnlySpan<byte> bytes) => _text.Write(bytes);

    public void Finish()
    {
        if (_scanner.IsInMarkup)
        {
            BeginDocument([]);
        }

        CutOff(isCut: _scanner.IsInMarkup);
    }

    public void OnText(ReadOnlySpan<byte> text)
    {
        if (_itemName == null)
        {
            _line += text.Count((byte)'\n');
            if (!_hasElement && text.Contains(SyncWordEnd))
            {
                _remarks.Warn($"{_inputName} has binary data between or after its documents, which is left out");
            }
        }
        else
        {
            Hold(text);
        }
    }

    public void OnBadTag(string cause) => _fault ??= cause;

    public void OnTag(ReadOnlySpan<byte> tag)
    {
        if (tag[1] == '?')
        {
            TakeInstruction(tag);
        }
        else if (tag[1] == '!')
        {
            BeginDocument([]);
            Refuse("has a DTD or an entity declaration; both are refused");
        }
        else if (tag[1] == '/')
        {
            TakeEndTag(tag, tag[2..^1].TrimEnd(" \t\r\n"u8));
        }
        else
        {
            TakeStartTag(tag, tag.Slice(1, tag[1..].IndexOfAny(NameEnds)));
        }

        if (_itemName == null)
        {
            _line += tag.Count((byte)'\n');
        }
    }

    private static string LocalName(ReadOnlySpan<byte> tagName) =>
        Encoding.UTF8.GetString(tagName[(tagName.LastIndexOf((byte)':') + 1)..]);

    private static bool IsDocument(ReadOnlySpan<byte> tagName) => tagName.EndsWith("TPEGDocument"u8);

    private void TakeInstruction(ReadOnlySpan<byte> tag)
    {
        if (tag.StartsWith("<?xml"u8) && NameEnds.Contains(tag[5]))
        {
            CutOff(isCut: false);
            BeginDocument(tag);
        }
    }

    private void TakeStartTag(ReadOnlySpan<byte> tag, ReadOnlySpan<byte> tagName)
    {
        // Neither a document nor an item lies inside one of its kind, so the one before was cut off.
        if (IsDocument(tagName)
            && (_itemName != null || (_isRefused && _hasElement) || _open.Exists(open => IsDocument(open.TagName))))
        {
            CutOff(isCut: false);
        }
        else if (_itemName != null && tagName.SequenceEqual(_itemName))
        {
            _fault ??= "not well-formed XML: an element lacks its end";
            EndItem();
        }

        if (_itemName != null)
        {
            Hold(tag);
            return;
        }

        BeginDocument([]);
        ReportBadTag();
        _hasElement = true;
        string name = LocalName(tagName);
        if (_isRefused)
        {
            return;
        }

        if (TpegMlSource.IsItem(name))
        {
            BeginItem([.. tagName], tag);
        }
        else if (_open.Count > 0 && name.Equals(XmlMessageReader.Management, StringComparison.OrdinalIgnoreCase))
        {
            BeginMessageAround(tag);
        }
        else
        {
            Open(tag, [.. tagName], name);
        }
    }

    private void TakeEndTag(ReadOnlySpan<byte> tag, ReadOnlySpan<byte> tagName)
    {
        if (_itemName != null)
        {
            Hold(tag);
            if (tagName.SequenceEqual(_itemName))
            {
                EndItem();
            }

            return;
        }

        int level = _open.Count - 1;
        while (level >= 0 && !tagName.SequenceEqual(_open[level].TagName))
        {
            level--;
        }

        if (level != _open.Count - 1)
        {
            OnBadTag($"not well-formed XML: <{Parent!.Name}> lacks its end");
        }

        ReportBadTag();
        while (level >= 0 && _open.Count > level)
        {
            Close();
        }
    }

    private void Open(ReadOnlySpan<byte> tag, byte[] tagName, string name)
    {
        if (_open.Count == SafeXml.DeepestLevel)
        {
            Refuse($"more than the limit of {SafeXml.DeepestLevel} levels of nested elements");
            return;
        }

        bool isEmpty = tag[^2] == '/';
        MlElement? element = null;
        try
        {
            if (tag.Contains((byte)'='))
            {
                element = _parser.Parse(isEmpty ? tag : [.. tag[..^1], .. "/>"u8], _name, _line, Parent);
            }
        }
        catch (InputException error) when (_remarks.IsLenient)
        {
            _remarks.Warn($"{error.Message}; the attributes are left out");
        }

        element ??= new MlElement("", name, _line, Parent);
        _open.Add((tagName, element));
        _source.Open(element);
        if (isEmpty)
        {
            Close();
        }
    }

    private void Close()
    {
        (byte[] tagName, MlElement element) = _open[^1];
        _open.RemoveAt(_open.Count - 1);
        _source.Close(element);
        if (_open.Count == 0 || IsDocument(tagName))
        {
            EndDocument(isWhole: true);
        }
    }

    private void BeginItem(byte[] tagName, ReadOnlySpan<byte> tag)
    {
        (_itemName, _itemLine) = (tagName, _line);
        _item.ResetWrittenCount();
        Hold(tag);
        if (tag[^2] == '/')
        {
            EndItem();
        }
    }

    /// <summary>Whatever its name, an element that starts with a management container is a message.</summary>
    private void BeginMessageAround(ReadOnlySpan<byte> managementTag)
    {
        (byte[] tagName, _itemStart) = _open[^1];
        _open.RemoveAt(_open.Count - 1);
        BeginItem(tagName, [(byte)'<', .. tagName, (byte)'>']);
        Hold(managementTag);
    }

    private void Hold(ReadOnlySpan<byte> bytes)
    {
        if (_item.WrittenCount + bytes.Length <= LongestItem)
        {
            _item.Write(bytes);
        }
        else
        {
            _fault ??= $"larger than the limit of {LongestItem >> 20} MB";
            _line += bytes.Count((byte)'\n');
        }
    }

    private void EndItem()
    {
        (string? fault, MlElement? start) = (_fault, _itemStart);
        (_itemName, _itemStart, _fault) = (null, null, null);
        _line += _item.WrittenSpan.Count((byte)'\n');
        _remarks.Attempt("message", () =>
        {
            MlElement item = fault == null
                ? _parser.Parse(_item.WrittenSpan, _name, _itemLine, Parent)
                : throw new InputException($"{_name}, line {_itemLine}: {fault}");
            item.Attributes = start?.Attributes ?? item.Attributes;
            _source.Take(item);
        });
        if (_open.Count == 0)
        {
            EndDocument(isWhole: true);
        }
    }

    private void BeginDocument(ReadOnlySpan<byte> declaration)
    {
        if (_isInDocument)
        {
            return;
        }

        if (_documents++ > 0)
        {
            (_name, _line) = ($"{_inputName}, document {_documents}", 1);
        }

        _isInDocument = true;
        _source.BeginDocument(_name);
        if (_open.Count == 0)
        {
            _parser.BeginDocument(declaration);
        }
    }

    /// <summary>Ends the document, if there is one, where another begins or the input ends.</summary>
    private void CutOff(bool isCut)
    {
        if (_isInDocument && !_isRefused && (isCut || _hasElement))
        {
            _remarks.Fault($"{_name} is cut off", "it is read up to its last whole message");
        }

        _open.Clear();
        (_itemName, _itemStart, _fault) = (null, null, null);
        EndDocument(isWhole: false);
    }

    private void EndDocument(bool isWhole)
    {
        if (_isInDocument)
        {
            (_isInDocument, _hasElement, _isRefused) = (false, false, false);
            _source.EndDocument(isWhole);
        }
    }

    /// <summary>Passes over all up to the next document.</summary>
    private void Refuse(string cause)
    {
        if (!_isRefused)
        {
            _remarks.Fault($"{_name}, line {_line}: {cause}", "the document is left out");
        }

        _open.Clear();
        (_itemName, _itemStart, _isRefused) = (null, null, true);
    }

    private void ReportBadTag()
    {
        if (_fault != null && !_isRefused)
        {
            _remarks.Fault($"{_name}, line {_line}: {_fault}", "what follows is read all the same");
        }

        _fault = null;
    }
}
