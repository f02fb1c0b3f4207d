using System.Buffers;
using Receiver.IO.Xml;

namespace Receiver.Encoder;

/// <summary>Takes what a <see cref="MarkupScanner"/> finds. The bytes are valid only during the call.</summary>
internal interface IMarkupListener
{
    /// <summary>A piece of text or of a CDATA section, or the line ends of a comment.</summary>
    void OnText(ReadOnlySpan<byte> text);

    /// <summary>A whole tag or processing instruction, or the first three bytes of a declaration such as a DTD.</summary>
    void OnTag(ReadOnlySpan<byte> tag);

    /// <summary>A tag that is cut off or beyond a limit has been passed over.</summary>
    void OnBadTag(string cause);
}

/// <summary>
/// Finds where the tags of XML begin and end, in bytes that arrive in pieces. It holds only one tag and looks at no byte twice.
/// XmlReader cannot do this job: it must pull its input, and cannot go on after a fault.
/// </summary>
internal sealed class MarkupScanner(IMarkupListener listener)
{
    public const int LongestTag = 1 << 16;

    private static readonly SearchValues<byte> TagMarks = SearchValues.Create("<>\"'"u8);

    private readonly ArrayBufferWriter<byte> _tag = new();
    private State _state;
    private byte _quote;
    private int _attributes;

    // How many of the two dashes or brackets that end a comment or section were the last bytes.
    private int _closers;

    private enum State
    {
        Text,
        Tag,
        Declaration,
        Comment,
        Section,
    }

    public bool IsInMarkup => _state != State.Text;

    public void Write(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            int count = _state switch
            {
                State.Text => ReadText(bytes),
                State.Tag => ReadTag(bytes),
                State.Declaration => ReadDeclaration(bytes),
                State.Comment => ReadUpToClosers(bytes, (byte)'-'),
                _ => ReadUpToClosers(bytes, (byte)']'),
            };
            bytes = bytes[count..];
        }
    }

    private int ReadText(ReadOnlySpan<byte> bytes)
    {
        int length = bytes[0] == '<' ? 0 : bytes.IndexOf((byte)'<');
        if (length != 0)
        {
            listener.OnText(length < 0 ? bytes : bytes[..length]);
        }

        _state = length < 0 ? State.Text : State.Tag;
        return length < 0 ? bytes.Length : length;
    }

    private int ReadTag(ReadOnlySpan<byte> bytes)
    {
        int at = _tag.WrittenCount == 0 ? 1 : 0;
        if (_tag.WrittenCount < 2 && bytes[at..] is [(byte)'!', ..])
        {
            _state = State.Declaration;
            return 0;
        }

        for (int found; (found = bytes[at..].IndexOfAny(TagMarks)) >= 0; at++)
        {
            at += found;
            byte mark = bytes[at];
            if (mark == '<' || (mark == '>' && _quote == 0))
            {
                int length = mark == '<' ? at : at + 1;
                EndTag(_tag.WrittenCount == 0 ? bytes[..length] : Hold(bytes[..length]), isWhole: mark == '>');
                return length;
            }

            if (_quote == 0)
            {
                (_quote, _attributes) = (mark, _attributes + 1);
            }
            else if (_quote == mark)
            {
                _quote = 0;
            }
        }

        Hold(bytes);
        return bytes.Length;
    }

    private int ReadDeclaration(ReadOnlySpan<byte> bytes)
    {
        ReadOnlySpan<byte> start = Hold(bytes[..1]);
        if (start.SequenceEqual("<!--"u8))
        {
            Enter(State.Comment);
        }
        else if (start.SequenceEqual("<!["u8))
        {
            listener.OnText(start);
            Enter(State.Section);
        }
        else if (!"<!--"u8.StartsWith(start))
        {
            bool isCutOff = bytes[0] == '<';
            EndTag(start, isWhole: !isCutOff);
            return isCutOff ? 0 : 1;
        }

        return 1;
    }

    private int ReadUpToClosers(ReadOnlySpan<byte> bytes, byte closer)
    {
        int end = bytes.IndexOf((byte)'>');
        ReadOnlySpan<byte> content = end < 0 ? bytes : bytes[..end];
        int closers = content.Length - content.TrimEnd(closer).Length;
        _closers = Math.Min(2, closers + (closers == content.Length ? _closers : 0));
        int count = end < 0 ? bytes.Length : end + 1;
        if (_state == State.Section)
        {
            listener.OnText(bytes[..count]);
        }
        else
        {
            for (int lines = content.Count((byte)'\n'); lines > 0; lines--)
            {
                listener.OnText("\n"u8);
            }
        }

        if (end >= 0)
        {
            Enter(_closers == 2 ? State.Text : _state);
        }

        return count;
    }

    private ReadOnlySpan<byte> Hold(ReadOnlySpan<byte> bytes)
    {
        _tag.Write(bytes[..Math.Min(bytes.Length, LongestTag + 1 - _tag.WrittenCount)]);
        return _tag.WrittenSpan;
    }

    private void EndTag(ReadOnlySpan<byte> tag, bool isWhole)
    {
        if (!isWhole)
        {
            listener.OnBadTag("not well-formed XML: a tag lacks its end");
        }
        else if (tag.Length > LongestTag)
        {
            listener.OnBadTag($"a tag is larger than the limit of {LongestTag >> 10} KB");
        }
        else if (_attributes > SafeXml.MostAttributesPerElement)
        {
            listener.OnBadTag($"more than the limit of {SafeXml.MostAttributesPerElement} attributes in an element");
        }
        else
        {
            listener.OnTag(tag);
        }

        Enter(State.Text);
    }

    private void Enter(State state)
    {
        _tag.ResetWrittenCount();
        (_state, _quote, _attributes, _closers) = (state, 0, 0, 0);
    }
}
