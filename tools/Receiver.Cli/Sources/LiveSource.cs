using System.Runtime.InteropServices;

namespace Receiver.Cli.Sources;

/// <summary>A source without an end of its own. It ends when it is told to, or when it is gone for good.</summary>
internal abstract class LiveSource : Stream
{
    private readonly CancellationTokenSource _ending = new();
    private PosixSignalRegistration[] _signals = [];

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    /// <summary>Makes a waiting read, and all later ones, return 0. Any thread may call it.</summary>
    public void End() => _ending.Cancel();

    public void EndOnInterrupt() => _signals =
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal),
    ];

    public override int Read(byte[] buffer, int offset, int count)
    {
        try
        {
            return _ending.IsCancellationRequested ? 0 : Receive(new ArraySegment<byte>(buffer, offset, count), _ending.Token);
        }
        catch (OperationCanceledException) when (_ending.IsCancellationRequested)
        {
            return 0;
        }
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    /// <summary>Waits for bytes. 0 means that there will be no more.</summary>
    protected abstract int Receive(ArraySegment<byte> buffer, CancellationToken ending);

    protected override void Dispose(bool disposing)
    {
        Array.ForEach(_signals, signal => signal.Dispose());
        End();
        base.Dispose(disposing);
    }

    // A second signal ends the process at once.
    private void OnSignal(PosixSignalContext signal)
    {
        signal.Cancel = !_ending.IsCancellationRequested;
        End();
    }
}
