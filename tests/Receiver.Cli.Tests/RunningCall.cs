using System.Text;

namespace Receiver.Cli.Tests;

/// <summary>A run of the tool in this process that goes on until it is interrupted.</summary>
internal sealed class RunningCall : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly CancellationTokenSource _interrupt = new();
    private readonly SharedBytes _output = new();
    private readonly SharedBytes _error = new();
    private readonly Task<int> _run;

    public RunningCall(params string[] arguments)
        : this(Stream.Null, arguments)
    {
    }

    public RunningCall(Stream input, params string[] arguments)
    {
        TextWriter error = TextWriter.Synchronized(new StreamWriter(_error) { AutoFlush = true });
        var terminal = new Terminal(input, _output, error) { Interrupt = _interrupt.Token };
        _run = Task.Factory.StartNew(
            () => Tool.Run(arguments, terminal), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    public string Output => Encoding.UTF8.GetString(_output.ToArray());

    public string Error => Encoding.UTF8.GetString(_error.ToArray());

    public Task WaitFor(string text) => WaitUntil(() => (Output + Error).Contains(text));

    public async Task WaitUntil(Func<bool> holds)
    {
        for (DateTime end = DateTime.UtcNow + Patience; !holds(); await Task.Delay(10))
        {
            Assert.True(DateTime.UtcNow < end && (!_run.IsCompleted || holds()), $"it never came to that:\n{Error}");
        }
    }

    public async Task<Call> Interrupt()
    {
        await _interrupt.CancelAsync();
        return new Call(await _run.WaitAsync(Patience), _output.ToArray(), Error);
    }

    public void Dispose()
    {
        _interrupt.Cancel();
        _output.Dispose();
        _error.Dispose();
        _interrupt.Dispose();
    }

    private sealed class SharedBytes : MemoryStream
    {
        private readonly List<byte> _bytes = [];

        public override void Write(byte[] buffer, int offset, int count)
        {
            lock (_bytes)
            {
                _bytes.AddRange(buffer.AsSpan(offset, count));
            }
        }

        public override byte[] ToArray()
        {
            lock (_bytes)
            {
                return [.. _bytes];
            }
        }
    }
}
