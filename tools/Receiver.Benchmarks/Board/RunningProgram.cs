using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace Receiver.Benchmarks.Board;

/// <summary>
/// tpeg-receiver as a process, with its console on standard input and output, and a bus bridge that leads nowhere.
/// </summary>
internal sealed class RunningProgram : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    /// <summary><paramref name="keys"/> go into the board file, each with a comma after it.</summary>
    public RunningProgram(
        string program, string folder, string[] options, Dictionary<string, string>? environment = null, string keys = "")
    {
        string board = Path.Combine(folder, "board.json");
        File.WriteAllText(board, $$"""
            { "version": 1, "name": "bench", "bridge": "/dev/null", "tuners": [{ "chip": "si468x" }, { "chip": "darc" }],
              {{keys}} "console": "-", "stateFolder": "state", "internet": true }
            """);
        var start = new ProcessStartInfo(program, ["--board", board, .. options])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach ((string name, string value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        long started = Stopwatch.GetTimestamp();
        Process = Process.Start(start)!;

        // Ends any wait for a reply that never comes.
        Deadline = new Timer(_ => Process.Kill(), null, Patience, Timeout.InfiniteTimeSpan);
        Greeting = ReadUntil("rx> ");
        TimeToPrompt = Stopwatch.GetElapsedTime(started);
    }

    public Process Process { get; }

    public string Greeting { get; }

    public TimeSpan TimeToPrompt { get; }

    /// <summary>The most that has been resident at any time, shared libraries included.</summary>
    public double PeakResidentMiB =>
        File.ReadLines($"/proc/{Process.Id}/status").Where(line => line.StartsWith("VmHWM:", StringComparison.Ordinal))
        .Select(line => double.Parse(line.AsSpan(6..^2), CultureInfo.InvariantCulture) / 1024).Single();

    private Timer Deadline { get; }

    /// <summary>The reply, with the echo and any unsolicited lines.</summary>
    public string Ask(string command)
    {
        Deadline.Change(Patience, Timeout.InfiniteTimeSpan);
        Process.StandardInput.Write(command + "\n");
        return ReadUntil("\nOK\r\n");
    }

    public long Stat(string name) =>
        long.Parse(string.Concat(Ask("stats").Split($" {name}=")[1].TakeWhile(char.IsAsciiDigit)), CultureInfo.InvariantCulture);

    public void Inject(IEnumerable<byte[]> messages)
    {
        foreach (byte[] frame in Traffic.Frames(messages))
        {
            Ask($"inject {Convert.ToHexString(frame)}");
        }
    }

    /// <summary>Ends its input and gives its exit status.</summary>
    public int Finish()
    {
        Process.StandardInput.Close();
        Process.WaitForExit();
        return Process.ExitCode;
    }

    public void Dispose()
    {
        Deadline.Dispose();
        Process.Kill();
        Process.WaitForExit();
        Process.Dispose();
    }

    private string ReadUntil(string end)
    {
        var text = new StringBuilder();
        while (text.Length < end.Length || text[^1] != end[^1] || text.ToString(text.Length - end.Length, end.Length) != end)
        {
            int next = Process.StandardOutput.Read();
            text.Append(next >= 0
                ? (char)next : throw new IOException($"tpeg-receiver ended after: {text}{Process.StandardError.ReadToEnd()}"));
        }

        return text.ToString();
    }
}
