using Receiver.Core.Boards;

namespace Receiver.Core.Shell;

/// <summary>
/// Shares the console's output between replies, which wait for room, and unsolicited lines, which are dropped whole and
/// counted. After one is dropped all are, until the port has caught up: so a flood of them never locks the user out.
/// </summary>
internal sealed class ConsoleOutput
{
    private int _mark;
    private int _unreported;

    public ConsoleOutput(SerialLine line, int capacity)
    {
        Queue = new SendQueue(line, capacity);
        Writer = new ConsoleWriter(Queue);
    }

    public SendQueue Queue { get; }

    public ConsoleWriter Writer { get; }

    /// <summary>Whether the prompt and what has been typed are the last thing written.</summary>
    public bool ShowsPrompt { get; set; }

    public long DroppedLines { get; private set; }

    /// <summary>Whether unsolicited lines are dropped until the port has caught up.</summary>
    public bool IsDropping => _unreported > 0;

    /// <summary>Counts the unsolicited lines written.</summary>
    public int Events { get; private set; }

    public ConsoleWriter BeginEvent(string kind)
    {
        Mark();
        return Writer.Raw(ShowsPrompt ? "\r\n! " : "! ").Begin(kind);
    }

    public void EndEvent()
    {
        if (Commit(_unreported == 0 ? Queue.Capacity : 0))
        {
            ShowsPrompt = false;
            Events++;
        }
        else
        {
            _unreported = Numbers.Min(_unreported + 1, 1 << 30);
            DroppedLines++;
        }
    }

    /// <summary>Starts a unit that <see cref="Commit"/> may take back.</summary>
    public void Mark()
    {
        if (Queue.Count > Queue.Capacity / 4)
        {
            Queue.Send();
        }

        _mark = Queue.Count;
        Queue.CutTo(_mark);
    }

    /// <summary>Keeps the unit if the queue then holds no more than <paramref name="mostBytes"/>.</summary>
    public bool Commit(int mostBytes)
    {
        Writer.End();
        bool fits = !Queue.Overflowed && Queue.Count <= mostBytes;
        Queue.CutTo(fits ? Queue.Count : _mark);
        return fits;
    }

    public void ReportDropped()
    {
        if (_unreported > 0 && Queue.Count == 0)
        {
            BeginEvent("dropped").Number("lines", _unreported);
            _unreported = 0;
            EndEvent();
        }
    }
}
