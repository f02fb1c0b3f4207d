using Receiver.Hal.Dab;

namespace Receiver.Recordings.Dab;

/// <summary>Passes the ETI frames in EDI's AF packets to a multiplex.</summary>
internal sealed class EdiMultiplex
{
    private readonly Multiplex _multiplex;
    private readonly SequenceWindow? _window;
    private readonly (byte[]? Bytes, int Length)[] _waiting = new (byte[]?, int)[SequenceWindow.Length];
    private readonly byte[] _frame = new byte[EtiFrame.Longest];
    private bool _hasSti;

    /// <summary><paramref name="isInOrder"/>: the layer below has already sorted the packets, as PFT does.</summary>
    public EdiMultiplex(Reading reading, bool isInOrder)
    {
        _multiplex = new Multiplex(reading);
        _window = isInOrder ? null : new SequenceWindow(slot => _waiting[slot].Length > 0, PassWaiting);
    }

    public DabCounters Counters => _multiplex.Counters;

    /// <summary>Takes a packet that is whole in the <paramref name="count"/> bytes, or else counts it as damaged.</summary>
    public bool TryTake(byte[] data, int at, int count)
    {
        int length = EdiPacket.Length(data.AsSpan(at, count));
        bool isWhole = length > 0 && length <= count;
        if (isWhole && EdiPacket.IsSti(data.AsSpan(at, length)))
        {
            _hasSti = true;
            return true;
        }

        int frameLength = isWhole ? EdiPacket.ToEti(data, at, length, _frame) : 0;
        if (frameLength == 0)
        {
            Counters.CutFrames++;
        }
        else if (_window == null)
        {
            Pass(_frame, frameLength);
        }
        else if (_window.Admit(EdiPacket.Sequence(data, at), 0, data.AsSpan(at, length)) is >= 0 and int slot)
        {
            _waiting[slot].Length = frameLength;
            _frame.AsSpan(0, frameLength).CopyTo(_waiting[slot].Bytes ??= new byte[EtiFrame.Longest]);
            _window.PassWhole();
        }

        return frameLength > 0;
    }

    public Contents Finish(string name)
    {
        _window?.Finish();
        return _hasSti && Counters.Frames == 0
            ? new Contents("an audio encoder's EDI, which has one sub-channel (record the multiplexer's output instead)")
            : _multiplex.Finish("edi", name);
    }

    private void PassWaiting(int slot)
    {
        if (_waiting[slot] is (byte[] frame, > 0 and int length))
        {
            _waiting[slot].Length = 0;
            Pass(frame, length);
        }
    }

    private void Pass(byte[] frame, int length)
    {
        Counters.Frames++;
        _multiplex.Take(frame, 0, length, isCountSound: true);
    }
}
