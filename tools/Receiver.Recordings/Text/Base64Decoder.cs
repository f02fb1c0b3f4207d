namespace Receiver.Recordings.Text;

/// <summary>
/// Finds Base64 in text, in the usual and the URL alphabet (RFC 4648). A long run of its digits is data wherever it stands,
/// as in JSON or a log. A short one must be a line of its own.
/// </summary>
/// <param name="strayDigits">How many digits come before the first whole group, in text that was cut at any point.</param>
internal sealed class Base64Decoder(int strayDigits) : PrintedBytesDecoder
{
    private const int LongRun = 20;

    private readonly int[] _held = new int[LongRun];
    private int _run;
    private int _bits;
    private int _bitCount;
    private int _skipped;
    private bool _startsLine = true;
    private bool _isEscaped;
    private char _previous;

    public override string Name => "Base64";

    public override void Reset()
    {
        base.Reset();
        (_bitCount, _skipped) = (0, 0);
    }

    protected override void Take(char character)
    {
        // JSON may write a slash and a line end with a backslash before them.
        bool wasEscaped = _isEscaped;
        _isEscaped = character == '\\';
        if (!_isEscaped)
        {
            TakeUnescaped(!wasEscaped ? character : character switch { 'n' => '\n', 'r' => '\r', '/' => '/', _ => '\\' });
        }
    }

    private static int ValueOf(char digit) => digit switch
    {
        >= 'A' and <= 'Z' => digit - 'A',
        >= 'a' and <= 'z' => digit - 'a' + 26,
        >= '0' and <= '9' => digit - '0' + 52,
        '+' or '-' => 62,
        '/' or '_' => 63,
        _ => -1,
    };

    private void TakeUnescaped(char character)
    {
        if (ValueOf(character) is >= 0 and int value)
        {
            TakeDigit(value);
        }
        else if (character is '\n' or '\r')
        {
            EndRun(isData: _startsLine, endsGroup: character == '\n' && _previous == '\n');
            _startsLine = true;
        }
        else if (character is ' ' or '\t' or > '~')
        {
            // Indentation, spaces at the end of a line and a byte order mark do not part the lines of one text.
            _startsLine &= _run == 0;
            EndRun(isData: false, endsGroup: false);
        }
        else
        {
            EndRun(isData: _startsLine && character is '=' or '"' or '\'', endsGroup: true);
            _startsLine = false;
        }

        if (character != '\r')
        {
            _previous = character;
        }
    }

    private void TakeDigit(int value)
    {
        if (_run == LongRun)
        {
            Add(value);
            return;
        }

        _held[_run++] = value;
        if (_run == LongRun)
        {
            AddHeld();
        }
    }

    private void EndRun(bool isData, bool endsGroup)
    {
        if (isData && _run < LongRun)
        {
            AddHeld();
        }

        _run = 0;
        if (endsGroup)
        {
            _bitCount = 0;
        }
    }

    private void AddHeld()
    {
        foreach (int value in _held.AsSpan(0, _run))
        {
            Add(value);
        }
    }

    private void Add(int value)
    {
        if (_skipped < strayDigits)
        {
            _skipped++;
            return;
        }

        (_bits, _bitCount) = ((_bits << 6) | value, _bitCount + 6);
        if (_bitCount >= 8)
        {
            _bitCount -= 8;
            Emit(_bits >> _bitCount);
        }
    }
}
