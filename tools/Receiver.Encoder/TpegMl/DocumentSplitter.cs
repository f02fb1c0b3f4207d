using System.Runtime.InteropServices;
using Receiver.IO.Xml;

namespace Receiver.Encoder;

/// <summary>
/// Cuts its input after each end tag of a TPEGDocument, so that joined files and a live feed are read document by document.
/// UTF-16 and UTF-32 are not cut.
/// </summary>
/// <param name="name">What to call the input in messages.</param>
/// <param name="remarks">Decides whether the whole messages of a document that is cut off are read.</param>
/// <param name="read">Takes a name for each document, and its bytes.</param>
internal sealed class DocumentSplitter(string name, Remarks remarks, Action<string, byte[]> read)
{
    private readonly List<byte> _held = [];

    // The names of the open elements, as ranges of the document, and those that were open after its last whole message.
    private readonly Stack<Range> _open = [];
    private (int End, Range[] Open)? _lastMessage;
    private int _start;
    private int _scanned;
    private int _documents;
    private bool _hasElement;

    private string Name => _documents == 0 ? name : $"{name}, document {_documents + 1}";

    /// <exception cref="IO.Files.InputException">A document is larger than <see cref="SafeXml.LongestBytes"/>.</exception>
    public void Write(ReadOnlySpan<byte> bytes)
    {
        _held.RemoveRange(0, _start);
        (_scanned, _start) = (_scanned - _start, 0);
        _held.AddRange(bytes);
        while (PassMarkup(out bool endsDocument))
        {
            if (endsDocument)
            {
                ReadUpTo(_scanned);
            }
        }

        SafeXml.CheckSize(_held.Count - _start, Name);
    }

    public void Finish()
    {
        bool isCutInMarkup = _scanned < _held.Count;
        if (remarks.IsLenient && _open.Count > 0 && _lastMessage is var (end, open))
        {
            remarks.Warn($"{Name} is cut off; it is read up to its last whole message");
            byte[] whole = [.. _held[_start..(_start + end)]];
            read(Name, [.. whole, .. open.SelectMany(element => (byte[])[.. "</"u8, .. whole[element], (byte)'>'])]);
        }
        else if (_documents == 0 || _hasElement || isCutInMarkup)
        {
            ReadUpTo(_held.Count);
        }
    }

    private void ReadUpTo(int end)
    {
        // The line end after the document before would hide a byte-order mark.
        ReadOnlySpan<byte> document = CollectionsMarshal.AsSpan(_held)[_start..end];
        byte[] bytes = (_documents == 0 ? document : document.TrimStart(" \t\r\n"u8)).ToArray();
        string documentName = Name;
        (_start, _hasElement, _lastMessage) = (end, false, null);
        _open.Clear();
        _documents++;
        read(documentName, bytes);
    }

    /// <summary>False if the next tag, comment or section is not yet whole.</summary>
    private bool PassMarkup(out bool endsDocument)
    {
        endsDocument = false;
        ReadOnlySpan<byte> rest = CollectionsMarshal.AsSpan(_held)[_scanned..];
        int start = rest.IndexOf((byte)'<');
        _scanned += start < 0 ? rest.Length : start;
        ReadOnlySpan<byte> markup = start < 0 ? [] : rest[start..];
        ReadOnlySpan<byte> closing = markup.StartsWith("<!--"u8) ? "-->"u8 : markup.StartsWith("<!["u8) ? "]]>"u8 : ">"u8;
        int length = markup.IndexOf(closing);
        if (length < 0)
        {
            return false;
        }

        int nameStart = _scanned - _start + 1;
        _scanned += length + closing.Length;
        if (markup[1] == '/')
        {
            ReadOnlySpan<byte> tag = markup[..length].TrimEnd(" \t\r\n"u8);
            endsDocument = tag.EndsWith("TPEGDocument"u8);
            if (_open.TryPop(out _) && tag.EndsWith("ApplicationRootMessage"u8))
            {
                _lastMessage = (_scanned - _start, [.. _open]);
            }
        }
        else if (markup[1] is not ((byte)'!' or (byte)'?'))
        {
            _hasElement = true;
            if (markup[length - 1] != '/' && _open.Count < SafeXml.DeepestLevel)
            {
                _open.Push(nameStart..(nameStart + markup[1..].IndexOfAny(" \t\r\n>"u8)));
            }
        }

        return true;
    }
}
