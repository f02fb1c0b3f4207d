using System.Buffers.Text;
using Receiver.Encoder;
using Receiver.Recordings.Detection;

namespace Receiver.Recordings.Text;

/// <summary>Finds the words of Base64 that are each one OpenLR reference of ISO 21219-22, in lines, CSV or JSON.</summary>
/// <param name="onWord">Takes each long word's reference, or null if it is none, and its length in characters.</param>
internal sealed class ReferenceWords(Action<byte[]?, int> onWord)
{
    private const int ShortestWord = 16;
    private const int LongestWord = 1 << 14;

    private readonly char[] _word = new char[LongestWord];
    private JsonEscapes _escapes;
    private int _length;

    public void Write(ReadOnlySpan<byte> text)
    {
        foreach (byte value in text)
        {
            if (value == 0 || _escapes.Take((char)value) is not char character)
            {
                continue;
            }

            if (!char.IsAsciiLetterOrDigit(character) && character is not ('+' or '/' or '-' or '_'))
            {
                EndWord();
            }
            else if (_length < LongestWord)
            {
                _word[_length++] = character switch { '+' => '-', '/' => '_', _ => character };
            }
        }
    }

    public void EndWord()
    {
        if (_length >= ShortestWord)
        {
            ReadOnlySpan<char> word = _word.AsSpan(0, _length);
            byte[] bytes = word[0] == 'C' && Base64Url.IsValid(word) ? Base64Url.DecodeFromChars(word) : [];
            onWord(BareReference.Is(bytes) ? bytes : null, _length);
        }

        _length = 0;
    }
}

/// <summary>Text with a reference among its first long words. A stream's Base64 may have a line that is one by chance.</summary>
internal sealed class ReferenceLinesFormat : Format
{
    public const int LongerThanAnId = 40;

    // Such as addresses, hashes and a reference that was cut off.
    private const int MostWordsBefore = 8;

    private readonly ReferenceWords _words;
    private int _longWords;
    private int _read;
    private bool? _isFound;

    public ReferenceLinesFormat() => _words = new ReferenceWords((reference, length) =>
        _isFound ??= reference != null ? true : length > LongerThanAnId && ++_longWords > MostWordsBefore ? false : null);

    public override Certainty Certainty => Certainty.Final;

    public override int Find(DetectionWindow window)
    {
        if (_isFound == null && window.IsAtStart && window.IsText)
        {
            _words.Write(window.All[_read..window.To]);
            _read = window.To;
            if (window.IsAtEnd)
            {
                _words.EndWord();
            }
        }

        return _isFound == true ? 0 : NotFound;
    }

    public override FormatReader Open(Reading reading, DetectionWindow window) => new ReferenceLinesReader(reading);
}

/// <summary>Makes each reference a TEC message that has a location and no event.</summary>
internal sealed class ReferenceLinesReader : FormatReader
{
    private const string Name = "OpenLR references in Base64";
    private const int ReferencesInFrame = 100;

    private readonly Reading _reading;
    private readonly DocumentOutlet _outlet;
    private readonly ReferenceWords _words;
    private int _count;
    private long _otherWords;

    public ReferenceLinesReader(Reading reading) =>
        (_reading, _outlet, _words) = (reading, new DocumentOutlet(reading), new ReferenceWords(Take));

    public override void Write(byte[] data, int offset, int count) => _words.Write(data.AsSpan(offset, count));

    public override Contents Finish()
    {
        _words.EndWord();
        _outlet.EndFrame();
        _outlet.Finish();
        if (_otherWords > 0)
        {
            _reading.Warn($"{Wording.Count(_otherWords, "long word")} left out for being no whole OpenLR reference");
        }

        return new Contents(Name) { Format = Contents.Tpeg };
    }

    private void Take(byte[]? reference, int length)
    {
        if (reference == null)
        {
            _otherWords += length > ReferenceLinesFormat.LongerThanAnId ? 1 : 0;
            return;
        }

        _outlet.Write([BareReference.LineOf(reference, _reading.NumberReference(), Name, _count + 1)]);
        if (++_count % ReferencesInFrame == 0)
        {
            _outlet.EndFrame();
        }
    }
}
