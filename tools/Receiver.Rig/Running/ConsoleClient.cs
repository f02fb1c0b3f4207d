using System.Text;

namespace Receiver.Rig.Running;

/// <summary>The rig's side of a console: sends lines, and keeps those that have come since it was last told to forget.</summary>
internal sealed class ConsoleClient
{
    private const int LongestLineBytes = 1 << 20;
    private const int ReplyMs = 30_000;

    private readonly Target _target;
    private readonly Action<char, string> _log;
    private readonly List<byte> _partial = [];
    private readonly List<string> _lines = [];
    private int _matched;

    public ConsoleClient(Target target, Action<char, string> log)
    {
        _target = target;
        _log = log;
        target.OnConsole = Take;
    }

    /// <summary>Without the prompt and the echo.</summary>
    public IReadOnlyList<string> Lines => _lines;

    public void Forget()
    {
        _lines.Clear();
        _matched = 0;
    }

    /// <summary>Waits for a line that follows the one last found.</summary>
    public bool Find(Predicate<string> wanted, long timeoutMs)
    {
        int found = Search(_matched, wanted, timeoutMs);
        _matched = Math.Max(_matched, found + 1);
        return found >= 0;
    }

    /// <summary>Sends a line and returns the last line of its reply. The others are in <see cref="Lines"/>.</summary>
    public string Ask(byte[] line)
    {
        int from = _lines.Count;
        Type([.. line, (byte)'\r']);
        int end = Search(from, text => text == "OK" || text.StartsWith("ERROR", StringComparison.Ordinal), ReplyMs);
        return end >= 0 ? _lines[end] : throw new StepFailure($"neither OK nor ERROR came within {ReplyMs / 1000} s");
    }

    /// <summary>As <see cref="Ask"/>, for a command that must succeed.</summary>
    public void Order(byte[] line)
    {
        if (Ask(line) is not "OK" and string error)
        {
            throw new StepFailure($"the board answered {error}");
        }
    }

    public void Order(string line) => Order(Encoding.ASCII.GetBytes(line));

    public void Type(byte[] keys)
    {
        _log('>', Encoding.Latin1.GetString(keys).TrimEnd('\r'));
        _target.Send(keys);
    }

    private int Search(int from, Predicate<string> wanted, long timeoutMs)
    {
        int found = -1;
        _target.Await(
            () =>
            {
                (found, from) = found >= 0 ? (found, from) : (_lines.FindIndex(from, wanted), _lines.Count);
                return found >= 0;
            },
            timeoutMs);
        return found;
    }

    private void Take(byte[] bytes)
    {
        foreach (byte value in bytes)
        {
            if (value is not ((byte)'\r' or (byte)'\n') && _partial.Count < LongestLineBytes)
            {
                _partial.Add(value);
                continue;
            }

            string line = Encoding.UTF8.GetString([.. _partial]);
            _partial.Clear();
            if (line.Length > 0 && !line.StartsWith("rx> ", StringComparison.Ordinal))
            {
                _log('<', line);
                _lines.Add(line);
            }
        }
    }
}
