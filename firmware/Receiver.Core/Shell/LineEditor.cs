using System;

namespace Receiver.Core.Shell;

/// <summary>Collects keys into a command line, with echo, backspace, Ctrl-U and the up arrow.</summary>
internal sealed class LineEditor(ConsoleWriter output, int capacity)
{
    public const string Prompt = "rx> ";

    private const int Backspace = 0x08;
    private const int ControlU = 0x15;
    private const int Escape = 0x1B;
    private const int Delete = 0x7F;

    // Stands in the line for every byte that is no printable ASCII.
    private const byte Noise = 0;

    // A longer line may have wrapped on a screen of 80 columns, where backspace does not reach the row above.
    private const int LongestErasedLine = 75;

    // A line of its own, since commands decode their arguments in place.
    private readonly byte[] _last = new byte[capacity];
    private int _lastLength;
    private bool _afterReturn;
    private bool _tooLong;

    // The latest key of what may become an up arrow, which is ESC [ A or ESC O A; else 0.
    private int _held;

    public byte[] Line { get; } = new byte[capacity];

    public int Length { get; private set; }

    /// <summary>Why the line must not be run, or null.</summary>
    public string? Flaw => _tooLong ? "line too long"
        : _held != 0 || Bytes.Find(Line, 0, Length, Noise) < Length ? "noise in the line"
        : null;

    /// <summary>Keeps the line for the up arrow, unless it is blank or flawed, and starts the next.</summary>
    public void Finish(bool isBlank)
    {
        if (!isBlank && Flaw == null)
        {
            Array.Copy(Line, 0, _last, 0, Length);
            _lastLength = Length;
        }

        Erase(echo: false);
    }

    /// <summary>Whether the key is the second half of CR LF, which means nothing.</summary>
    public bool Swallows(int key)
    {
        bool swallows = _afterReturn && key == '\n';
        _afterReturn = key == '\r';
        return swallows;
    }

    public void Type(int key, bool echo)
    {
        if (_held == Escape && key is '[' or 'O')
        {
            _held = key;
        }
        else if (_held is '[' or 'O' && key == 'A')
        {
            Recall(echo);
        }
        else
        {
            ReleaseHeld(echo);
            Edit(key, echo);
        }
    }

    public void Show(int from)
    {
        for (int i = from; i < Length; i++)
        {
            output.Put(Line[i] == Noise ? '?' : Line[i]);
        }
    }

    private void Edit(int key, bool echo)
    {
        if (key == Escape)
        {
            _held = key;
        }
        else if (key == ControlU)
        {
            Erase(echo);
        }
        else if (key is Backspace or Delete)
        {
            output.Raw(echo && Length > 0 ? "\b \b" : "");
            Length = Numbers.Max(Length - 1, 0);
        }
        else
        {
            Add(key, echo);
        }
    }

    // Any other sequence is noise. Passing over it would let a damaged byte take digits out of a command unseen.
    private void ReleaseHeld(bool echo)
    {
        if (_held != 0)
        {
            Add(Noise, echo);
        }

        if (_held is '[' or 'O')
        {
            Add(_held, echo);
        }

        _held = 0;
    }

    private void Add(int key, bool echo)
    {
        if (Length == Line.Length)
        {
            _tooLong = true;
            return;
        }

        Line[Length++] = key == '\t' ? (byte)' ' : key < ' ' || key > '~' ? Noise : (byte)key;
        Show(echo ? Length - 1 : Length);
    }

    private void Recall(bool echo)
    {
        _held = 0;
        if (_lastLength > 0)
        {
            Erase(echo);
            Array.Copy(_last, 0, Line, 0, _lastLength);
            Length = _lastLength;
            Show(echo ? 0 : Length);
        }
    }

    private void Erase(bool echo)
    {
        if (echo && Length > LongestErasedLine)
        {
            output.Raw("\r\n").Raw(Prompt);
            Length = 0;
        }

        for (; Length > 0; Length--)
        {
            output.Raw(echo ? "\b \b" : "");
        }

        _held = 0;
        _tooLong = false;
    }
}
