using System.Text;
using Receiver.IO.Files;

namespace Receiver.Encoder;

/// <summary>Turns text in UTF-16 or UTF-32 into UTF-8 as it arrives. Other text is passed on as it is.</summary>
internal sealed class WideText(Action<ReadOnlySpan<byte>> write)
{
    private const int MarkLength = 4;

    private readonly List<byte> _start = [];
    private readonly System.Text.Encoder _utf8 = Encoding.UTF8.GetEncoder();
    private Decoder? _wide;

    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (_start.Count < MarkLength)
        {
            int taken = Math.Min(bytes.Length, MarkLength - _start.Count);
            _start.AddRange(bytes[..taken]);
            if (_start.Count < MarkLength)
            {
                return;
            }

            _wide = TextFile.WideEncodingOf([.. _start])?.GetDecoder();
            Pass([.. _start]);
            bytes = bytes[taken..];
        }

        Pass(bytes);
    }

    private void Pass(ReadOnlySpan<byte> bytes)
    {
        if (_wide == null)
        {
            write(bytes);
            return;
        }

        char[] text = new char[_wide.GetCharCount(bytes, flush: false)];
        _wide.GetChars(bytes, text, flush: false);
        byte[] narrow = new byte[_utf8.GetByteCount(text, flush: false)];
        _utf8.GetBytes(text, narrow, flush: false);
        write(narrow);
    }
}
