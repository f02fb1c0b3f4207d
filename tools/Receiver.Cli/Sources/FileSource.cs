using Receiver.IO.Files;

namespace Receiver.Cli.Sources;

/// <summary>A file, a named pipe or standard input. It is opened late, since a pipe waits for its writer.</summary>
internal sealed class FileSource : Source
{
    private readonly Stream? _given;

    public FileSource(string path)
        : base(path) => Length = SystemCalls.IdentityOf(path) == null ? null : LengthOf(path);

    public FileSource(string name, Stream stream)
        : base(name) => (_given, Length) = (stream, stream.CanSeek ? stream.Length : null);

    public override string ShortName => Path.GetFileName(Name);

    public override bool IsLive => false;

    public override long? Length { get; }

    public override void Run(ISourceSink sink, CancellationToken ending)
    {
        using Stream? opened = _given == null ? Explaining(() => File.OpenRead(Name)) : null;
        Stream input = _given ?? opened!;
        byte[] buffer = new byte[BufferBytes];
        while (!ending.IsCancellationRequested && Explaining(() => input.Read(buffer.AsSpan())) is > 0 and int count
            && sink.Write(buffer, count))
        {
        }
    }

    // The file is open only while it is read.
    public override void Dispose()
    {
    }

    private static long LengthOf(string path) =>
        (File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path)) is FileInfo { Exists: true } file
            ? file.Length
            : 0;

    private T Explaining<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            throw new IOException(TextFile.Explain(Name, error).Message);
        }
    }
}
