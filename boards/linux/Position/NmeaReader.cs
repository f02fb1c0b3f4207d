using System.Text;
using Receiver.Core;
using Receiver.Hal.Linux.Lines;

namespace Receiver.Boards.Linux.Position;

/// <summary>Parses a satellite receiver's sentences on a thread of its own, because the parser allocates.</summary>
internal sealed class NmeaReader(Line line, Action<int> onTrouble) : LineWorker(line, onTrouble)
{
    // A position that is no longer renewed, as in a tunnel, would soon rule out the right transmitter.
    private const int StaleAfterMs = 60_000;

    private readonly byte[] _sentence = new byte[128];
    private readonly Lock _lock = new();
    private int _length;
    private NmeaFix? _fresh;
    private long _staleAtMs = long.MaxValue;

    public void Add(ReadOnlySpan<byte> input)
    {
        foreach (byte next in input)
        {
            _length = next == '$' ? 0 : _length;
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

    /// <summary>Gives the receiver what has arrived. It never waits: a fix that is just being stored is taken next time.</summary>
    public void Apply(TpegReceiver receiver, long nowMs)
    {
        NmeaFix? fresh = null;
        if (_lock.TryEnter())
        {
            (fresh, _fresh) = (_fresh, null);
            _lock.Exit();
        }

        if (fresh is NmeaFix fix)
        {
            receiver.SetPosition(fix.LatitudeMicrodegrees, fix.LongitudeMicrodegrees);
            receiver.SetTime(fix.UtcSeconds);
            _staleAtMs = nowMs + StaleAfterMs;
        }
        else if (nowMs >= _staleAtMs)
        {
            receiver.ForgetPosition();
            _staleAtMs = long.MaxValue;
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
        if (sentence.IndexOf("RMC,"u8) > 0 && NmeaFix.Parse(Encoding.Latin1.GetString(sentence)) is NmeaFix fix)
        {
            lock (_lock)
            {
                _fresh = fix;
            }
        }
    }
}
