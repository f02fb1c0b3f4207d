using Receiver.Recordings;

namespace Receiver.Cli.Sources;

/// <summary>Takes the bytes of a source. They come in parts that each start afresh, such as connections.</summary>
internal interface ISourceSink
{
    /// <summary>Takes the first <paramref name="count"/> bytes. False if the rest of the part is not wanted.</summary>
    bool Write(byte[] data, int count);

    /// <summary>Ends the part, and says what it turned out to be. <paramref name="isWhole"/>: nothing of it is missing.</summary>
    PartEnd EndPart(bool isWhole);

    /// <summary>A source that <see cref="Source.CanSend"/> calls this a few times a second, also while it is quiet.</summary>
    void Tick()
    {
    }
}

/// <summary>A file, a pipe, a port or a place in the network.</summary>
internal abstract class Source(string name) : IDisposable
{
    protected const int BufferBytes = 1 << 16;

    public string Name => name;

    /// <summary>Why a source that keeps trying gets nothing at present. Any thread may ask.</summary>
    public string? Trouble { get; protected set; }

    /// <summary>For a page's title.</summary>
    public virtual string ShortName => name;

    /// <summary>Whether bytes arrive when they are sent, so that the computer's clock gives their time.</summary>
    public virtual bool IsLive => true;

    /// <summary>The size of a regular file, which never makes its reader wait; otherwise null.</summary>
    public virtual long? Length => null;

    /// <summary>Whether each part is the source's whole answer to one question, which it is asked again and again.</summary>
    public virtual bool IsPolled => false;

    /// <summary>Whether it may be a board's port, which takes commands.</summary>
    public virtual bool CanSend => false;

    /// <summary>What the other end does not take soon is lost.</summary>
    public virtual void Send(byte[] bytes)
    {
    }

    /// <summary>Passes on the bytes until the source ends or is told to.</summary>
    /// <exception cref="IOException">The source has failed; the message names it.</exception>
    /// <exception cref="OperationCanceledException">It may end so when it is told to.</exception>
    public abstract void Run(ISourceSink sink, CancellationToken ending);

    public abstract void Dispose();
}
