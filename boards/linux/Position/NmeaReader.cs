using System.Text;
using Receiver.Hal.Linux.Lines;

namespace Receiver.Boards.Linux.Position;

/// <summary>Parses a satellite receiver's sentences on a thread of its own, because the parser allocates.</summary>
internal sealed class NmeaReader(Line line, LatestFix latest, Action<int> onTrouble) : LineWorker(line, onTrouble)
{
    private readonly byte[] _sentence = new byte[128];
    private int _length;

    public void Add(ReadOnlySpan<byte> input)
    {
        foreach (byte next in input)
        {
            if (next == '$')
            {
                _length = 0;
            }

            if (next is (byte)'\r' or (byte)'\n')
            {
                Parse(_sentence.AsSpan(0, _length));
                _length = 0;
            }
            else if (_length < _sentence.Length)
            {
                _sentence[_length++] = next;
            }
        }
    }

    protected override void Work(Line open)
    {
        Span<byte> buffer = stackalloc byte[256];
        Add(buffer[..Math.Max(0, open.Read(buffer, WaitMs))]);
    }

    private void Parse(ReadOnlySpan<byte> sentence)
    {
        // Most sentences are of other kinds, and need not become garbage.
        if (sentence.IndexOf("RMC,"u8) > 0 && RmcSentence.Parse(Encoding.Latin1.GetString(sentence)) is Fix fix)
        {
            latest.Set(fix);
        }
    }
}
