namespace Receiver.Recordings.Text;

/// <summary>Collects the bytes of a dump's lines into larger pieces.</summary>
internal sealed class HexOutput(FormatReader reader)
{
    /// <summary>Lines that a dump leaves out as repeats may add this many bytes for each of its characters.</summary>
    public const int RepeatedPerCharacter = 8;

    private readonly byte[] _buffer = new byte[4 * LogReader.LongestPiece];
    private int _count;
    private long _credit = 1 << 20;

    public bool HasLeftOutRepeats { get; private set; }

    public void Earn(int characters) => _credit += (long)RepeatedPerCharacter * characters;

    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (_count + bytes.Length > _buffer.Length)
        {
            Flush();
        }

        bytes.CopyTo(_buffer.AsSpan(_count));
        _count += bytes.Length;
    }

    public void Repeat(ReadOnlySpan<byte> line, long length)
    {
        for (; length >= line.Length && _credit > 0; length -= line.Length, _credit -= Math.Max(line.Length, 16))
        {
            Write(line);
        }

        HasLeftOutRepeats |= length >= line.Length;
    }

    public void Flush()
    {
        reader.Write(_buffer, 0, _count);
        _count = 0;
    }
}
