using System;
using Receiver.Core.Tuning;

namespace Receiver.Core.Shell;

/// <summary>A cursor over the words of a command line. A word that is not what was asked for stays.</summary>
public sealed partial class ConsoleArguments
{
    private const int LargestNumber = 99999999;

    private readonly byte[] _line;
    private int _at;
    private int _wordEnd;
    private int _end;

    internal ConsoleArguments(byte[] line) => _line = line;

    /// <summary>Whether all words are taken.</summary>
    public bool IsAtEnd => _at == _end;

    /// <summary>Whether the reply will be JSON.</summary>
    public bool IsJson { get; private set; }

    /// <summary>Where <see cref="TakeHex()"/> leaves the bytes.</summary>
    internal byte[] Data => _line;

    /// <summary>Takes this word in any letter case. Give it in lower case.</summary>
    public bool Take(string word)
    {
        bool same = _wordEnd - _at == word.Length;
        for (int i = 0; same && i < word.Length; i++)
        {
            same = Lower(_at + i) == word[i];
        }

        return Pass(same);
    }

    /// <summary>Takes a whole number of up to eight digits.</summary>
    public bool TakeNumber(out int value)
    {
        int at = _at;
        value = Digits(ref at);
        return Pass(value >= 0 && at == _wordEnd);
    }

    /// <summary>
    /// Takes the rest of the line as pairs of hex digits, and puts the bytes into the buffer. Returns how many they are, or -1 if
    /// the words are not hex or do not fit.
    /// </summary>
    public int TakeHex(byte[] buffer)
    {
        int count = TakeHex();
        if (count < 0 || count > buffer.Length)
        {
            return -1;
        }

        Array.Copy(_line, 0, buffer, 0, count);
        return count;
    }

    internal void Open(int length, bool isJson)
    {
        _wordEnd = 0;
        _end = length;
        IsJson = isJson;
        Pass(true);
    }

    internal bool TakeSwitch(out bool on)
    {
        on = Take("on");
        return on || Take("off");
    }

    internal bool TakeSid(out int sid)
    {
        int at = _at;
        sid = 0;
        for (int part = 0; part < 3; part++)
        {
            int value = part == 0 || Skip(ref at, '.') ? Digits(ref at) : -1;
            if (value < 0 || value > 255)
            {
                return false;
            }

            sid = (sid << 8) | value;
        }

        return Pass(at == _wordEnd);
    }

    /// <summary>Takes a bearer, which may be left out, and a frequency in kHz, in MHz with a point, or as a DAB block.</summary>
    internal bool TakeChannel(Channel channel)
    {
        Bearer bearer = Bearer.HdAm;
        while (bearer != Bearer.None && !Take(BearerNames.Of(bearer)))
        {
            bearer--;
        }

        int at = _at;
        int kHz = Digits(ref at);
        if (kHz >= 0 && kHz < 1000 && Skip(ref at, '.'))
        {
            for (int place = 0; place < 3; place++)
            {
                kHz = (kHz * 10) + (IsDigit(at) ? _line[at++] - '0' : 0);
            }
        }
        else if (at == _wordEnd - 1)
        {
            kHz = DabBlockKHz(kHz, Lower(at++));
        }

        Bearer band = kHz >= 168000 && kHz <= 240000 ? Bearer.Dab
            : kHz >= 76000 && kHz <= 108000 ? (bearer == Bearer.HdFm ? bearer : Bearer.Darc)
            : kHz >= 520 && kHz <= 1710 ? Bearer.HdAm
            : Bearer.None;
        channel.Set(band, kHz, 0);
        return Pass(at == _wordEnd && band != Bearer.None && (bearer == Bearer.None || bearer == band));
    }

    /// <summary>Takes the rest of the line as pairs of hex digits, and returns how many bytes that gave, or -1.</summary>
    internal int TakeHex()
    {
        int count = 0;
        for (; !IsAtEnd; Pass(true))
        {
            for (int at = _at; at < _wordEnd; at += 2)
            {
                int value = at + 1 < _wordEnd ? HexAt(at, 2) : -1;
                if (value < 0)
                {
                    return -1;
                }

                _line[count++] = (byte)value;
            }
        }

        return count;
    }

    /// <summary>The value of so many hex digits of the line, or a negative number if one is none.</summary>
    internal int HexAt(int at, int digits)
    {
        int value = 0;
        for (int end = at + digits; at < end; at++)
        {
            int digit = Lower(at);
            digit = digit is >= '0' and <= '9' ? digit - '0' : digit is >= 'a' and <= 'f' ? digit - 'a' + 10 : -1;
            value = (value << 4) | digit;
        }

        return value;
    }

    private static int DabBlockKHz(int number, int letter)
    {
        for (int index = 0; index < BandPlan.ChannelCount(Bearer.Dab); index++)
        {
            if (BandPlan.DabBlockNumber(index) == number && BandPlan.DabBlockLetter(index) + ('a' - 'A') == letter)
            {
                return BandPlan.FrequencyKHz(Bearer.Dab, index);
            }
        }

        return 0;
    }

    private int Lower(int at) => _line[at] >= 'A' && _line[at] <= 'Z' ? _line[at] + ('a' - 'A') : _line[at];

    private bool IsDigit(int at) => at < _wordEnd && _line[at] >= '0' && _line[at] <= '9';

    private bool Skip(ref int at, char character)
    {
        bool found = at < _wordEnd && _line[at] == character;
        at += found ? 1 : 0;
        return found;
    }

    /// <summary>-1 for no digits or too many.</summary>
    private int Digits(ref int at)
    {
        int value = IsDigit(at) ? 0 : -1;
        while (IsDigit(at) && value <= LargestNumber)
        {
            value = (value * 10) + _line[at++] - '0';
        }

        return value > LargestNumber ? -1 : value;
    }

    private bool Pass(bool taken)
    {
        if (taken)
        {
            for (_at = _wordEnd; _at < _end && _line[_at] == ' '; _at++)
            {
            }

            _wordEnd = Bytes.Find(_line, _at, _end, (byte)' ');
        }

        return taken;
    }
}
