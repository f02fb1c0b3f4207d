using System;
using Receiver.Core.Boards;
using Receiver.Core.Framing;

namespace Receiver.Core.Shell.Link;

/// <summary>
/// Collects a line from the head unit. It is a plain command, or a checked one such as <c>@7 scan*1F3C</c>, with a number for the
/// reply and the CRC of all that stands before the star.
/// </summary>
internal sealed class RequestLine
{
    public const int Capacity = 128;
    public const string Damaged = "the line is damaged";

    private const int BytesPerPoll = 1024;
    private const int CheckLength = 5;

    private readonly byte[] _line = new byte[Capacity];
    private readonly byte[] _next = new byte[1];
    private int _length;
    private bool _hasEnded;

    public RequestLine() => Arguments = new ConsoleArguments(_line);

    /// <summary>The words of the line that has ended.</summary>
    public ConsoleArguments Arguments { get; }

    /// <summary>Whether noise stood in it. <see cref="Arguments"/> has what came after the last.</summary>
    public bool HasNoise { get; private set; }

    public bool IsTooLong { get; private set; }

    /// <summary>Whether it has a number and a CRC that holds.</summary>
    public bool IsChecked { get; private set; }

    /// <summary>Whether it starts or ends like a checked line, and its CRC does not hold.</summary>
    public bool FailsCheck { get; private set; }

    /// <summary>The number of a checked line, and otherwise 0.</summary>
    public int Number { get; private set; }

    /// <summary>Whether the last <see cref="Read"/> left bytes in the port.</summary>
    public bool MayHaveMore { get; private set; }

    /// <summary>True when a line that is not empty has ended.</summary>
    public bool Read(SerialLine port)
    {
        if (_hasEnded)
        {
            _length = 0;
            _hasEnded = HasNoise = IsTooLong = false;
        }

        MayHaveMore = true;
        for (int i = 0; i < BytesPerPoll && MayHaveMore && !_hasEnded; i++)
        {
            MayHaveMore = port.Read(_next, 0, 1) == 1;
            if (MayHaveMore)
            {
                Take(_next[0]);
            }
        }

        return _hasEnded;
    }

    /// <summary>Whether the line ends with this word, which is in lower case, whatever stands before it.</summary>
    public bool EndsWith(string word)
    {
        bool same = _length >= word.Length;
        for (int i = 0; same && i < word.Length; i++)
        {
            same = (_line[_length - word.Length + i] | ('a' - 'A')) == word[i];
        }

        return same;
    }

    private void Take(int value)
    {
        if (value is '\r' or '\n')
        {
            Open();
            _hasEnded = HasNoise || IsTooLong || IsChecked || !Arguments.IsAtEnd;
            _length = _hasEnded ? _length : 0;
        }
        else if (value is (< ' ' and not '\t') or > '~')
        {
            HasNoise = true;
            _length = 0;
        }
        else
        {
            if (_length == Capacity)
            {
                // Its end may still be the word that a head unit without a session says.
                IsTooLong = true;
                _length = Capacity / 2;
                Array.Copy(_line, _length, _line, 0, _length);
            }

            _line[_length++] = value == '\t' ? (byte)' ' : (byte)value;
        }
    }

    private void Open()
    {
        int star = _length - CheckLength;
        bool hasCrc = star > 0 && _line[star] == '*';
        bool hasNumber = _length > 0 && _line[0] == '@';
        int number = 0;
        IsChecked = hasCrc && hasNumber && Crc16.Compute(_line, 0, star) == Arguments.HexAt(star + 1, CheckLength - 1);
        if (IsChecked)
        {
            _line[0] = (byte)' ';
        }

        Arguments.Open(IsChecked ? star : _length, true);
        IsChecked = IsChecked && Arguments.TakeNumber(out number);
        FailsCheck = !IsChecked && (hasCrc || hasNumber);
        Number = IsChecked ? number : 0;
    }
}
