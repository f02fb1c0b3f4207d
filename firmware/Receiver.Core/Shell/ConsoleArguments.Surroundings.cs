namespace Receiver.Core.Shell;

// The words that give a time or a position.
public sealed partial class ConsoleArguments
{
    private const int MicrodegreeDigits = 6;

    /// <summary>Takes a time in UTC such as 2026-03-01T08:00:00Z. The seconds and the Z may be left out.</summary>
    internal bool TakeTime(out uint utcSeconds)
    {
        int at = _at;
        int year = Digits(ref at);
        int month = DigitsAfter(ref at, '-');
        int day = DigitsAfter(ref at, '-');
        int hour = DigitsAfter(ref at, 't');
        int minute = DigitsAfter(ref at, ':');
        int second = Skip(ref at, ':') ? Digits(ref at) : 0;
        at += at < _wordEnd && Lower(at) == 'z' ? 1 : 0;
        utcSeconds = (year | month | day | hour | minute | second) < 0
            ? 0
            : CivilDate.ToSeconds(year, month, day, hour, minute, second);

        // A day that the month does not have would run on into the next.
        CivilDate.FromDays((int)(utcSeconds / CivilDate.SecondsPerDay), out _, out _, out int dayOfMonth);
        return Pass(utcSeconds != 0 && dayOfMonth == day && at == _wordEnd);
    }

    /// <summary>Takes degrees with a sign and a point. Digits past the sixth place are passed over.</summary>
    internal bool TakeDegrees(int most, out int microdegrees)
    {
        int at = _at;
        bool isNegative = Skip(ref at, '-');
        int degrees = Digits(ref at);
        Skip(ref at, '.');
        microdegrees = Numbers.Min(degrees, most + 1);
        for (int place = 0; place < MicrodegreeDigits; place++)
        {
            microdegrees = (microdegrees * 10) + (IsDigit(at) ? _line[at++] - '0' : 0);
        }

        while (IsDigit(at))
        {
            at++;
        }

        bool isValid = degrees >= 0 && microdegrees <= most * 1000000 && at == _wordEnd;
        if (isNegative)
        {
            microdegrees = -microdegrees;
        }

        return Pass(isValid);
    }

    private int DigitsAfter(ref int at, char separator)
    {
        if (at == _wordEnd || Lower(at) != separator)
        {
            return -1;
        }

        at++;
        return Digits(ref at);
    }
}
