namespace Receiver.Recordings.Text;

/// <summary>
/// Finds Base64 in text, in the usual and the URL alphabet (RFC 4648). A long run of its digits is data wherever it stands,
/// as in JSON or a log. A short one must be a line of its own. A UUID is no data.
/// </summary>
/// <param name="strayDigits">How many digits come before the first whole group, in text that was cut at any point.</param>
internal sealed class Base64Decoder(int strayDigits) : PrintedBytesDecoder
{
    private const int LongRun = 20;

    private const string UuidShape = "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx";

    private readonly int[] _held = new int[UuidShape.Length + 1];
    private int _run;
    private int _bits;
    private int _bitCount;
    private int _skipped;
    private bool _startsLine = true;
    private bool _isData;
    private bool _mayBeUuid = true;
    private JsonEscapes _escapes;

    // A hash of the letters of the last word; 0 if that is no name.
    private int _name;
    private char _previous;

    public override string Name => "Base64";

    public override void Reset()
    {
        base.Reset();
        (_bitCount, _skipped) = (0, 0);
    }

    protected override void Take(char character)
    {
        if (_escapes.Take(character) is char unescaped)
        {
            TakeUnescaped(unescaped);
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
            TakeDigit(character, value);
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
            bool endsLine = _startsLine && character is '=' or '"' or '\'';
            EndRun(isData: endsLine, endsGroup: true);
            _startsLine = false;
            if (character is ':' or '>' or '=' && _name != 0 && !endsLine)
            {
                Label = _name;
            }

            _name = character is '"' or '\'' && !endsLine ? _name : 0;
        }

        if (character != '\r')
        {
            _previous = character;
        }
    }

    private void TakeDigit(char digit, int value)
    {
        if (_isData)
        {
            Add(value);
            return;
        }

        // Digits are left out of a name, so that "part1" and "part2" go on with one stream.
        _name = _run == 0 ? (char.IsAsciiLetter(digit) ? digit : 0)
            : _name != 0 && char.IsAsciiLetter(digit) ? unchecked((31 * _name) + digit)
            : _name;
        _mayBeUuid &= _run < UuidShape.Length && (UuidShape[_run] == '-' ? digit == '-' : char.IsAsciiHexDigit(digit));
        _held[_run++] = value;
        if (_run >= LongRun && !_mayBeUuid)
        {
            (_isData, _name) = (true, 0);
            AddHeld();
        }
    }

    private void EndRun(bool isData, bool endsGroup)
    {
        if (isData && _run is > 0 and < LongRun)
        {
            _name = 0;
            AddHeld();
        }

        (_run, _isData, _mayBeUuid) = (0, false, true);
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
