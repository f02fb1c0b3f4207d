namespace Receiver.Cli.Output;

/// <summary>
/// Shows on standard error how far a file has been read, once that takes a while and if a person is looking.
/// It also decides when the output is flushed, because both may share one screen.
/// </summary>
/// <param name="totalBytes">0 for a pipe, whose output must never wait.</param>
internal sealed class ProgressLine(Terminal terminal, long totalBytes, Action flush, TimeProvider clock)
{
    private static readonly TimeSpan FirstAfter = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.2);

    private readonly long _start = clock.GetTimestamp();
    private TimeSpan _due = FirstAfter;
    private int _shownLength;

    public void BeforeRead(long bytesRead)
    {
        if (!terminal.ErrorIsScreen || bytesRead >= totalBytes)
        {
            Erase();
            flush();
            return;
        }

        TimeSpan elapsed = clock.GetElapsedTime(_start);
        if (elapsed >= _due)
        {
            _due = elapsed + Interval;
            Erase();
            flush();
            string text = $"{100 * bytesRead / totalBytes} % of {totalBytes / 1e6:0.#} MB";
            terminal.Error.Write($"{text}\r");
            _shownLength = text.Length;
        }
    }

    public void Erase()
    {
        if (_shownLength > 0)
        {
            terminal.Error.Write($"{new string(' ', _shownLength)}\r");
            _shownLength = 0;
        }
    }
}
