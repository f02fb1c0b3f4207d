namespace Receiver.Core.Shell;

/// <summary>Collects keys into a command line, with echo and backspace.</summary>
internal sealed class LineEditor(ConsoleWriter output, int capacity)
{
    private const int Backspace = 0x08;
    private const int Delete = 0x7F;

    // Stands in the line for every byte that is no printable ASCII.
    private const byte Noise = 0;

    private bool _afterReturn;
    private bool _tooLong;

    public byte[] Line { get; } = new byte[capacity];

    public int Length { get; private set; }

    /// <summary>Why the line must not be run, or null.</summary>
    public string? Flaw => _tooLong ? "line too long" : Bytes.Find(Line, 0, Length, Noise) < Length ? "noise in the line" : null;

    public void Clear()
    {
        Length = 0;
        _tooLong = false;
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
        if (key is Backspace or Delete)
        {
            output.Raw(echo && Length > 0 ? "\b \b" : "");
            Length = Numbers.Max(Length - 1, 0);
        }
        else if (Length == Line.Length)
        {
            _tooLong = true;
        }
        else
        {
            Line[Length++] = key == '\t' ? (byte)' ' : key < ' ' || key > '~' ? Noise : (byte)key;
            Show(echo ? Length - 1 : Length);
        }
    }

    public void Show(int from)
    {
        for (int i = from; i < Length; i++)
        {
            output.Put(Line[i] == Noise ? '?' : Line[i]);
        }
    }
}
