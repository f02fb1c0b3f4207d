using Receiver.Hal.Dab;

namespace Receiver.Recordings.Dab;

/// <summary>Passes the ETI frames in EDI's AF packets to a multiplex.</summary>
internal sealed class EdiMultiplex(Reading reading)
{
    private readonly Multiplex _multiplex = new(reading);
    private readonly byte[] _frame = new byte[EtiFrame.Longest];
    private bool _hasSti;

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
            return false;
        }

        Counters.Frames++;
        _multiplex.Take(_frame, 0, frameLength, isCountSound: true);
        return true;
    }

    public Contents Finish(string name) => _hasSti && Counters.Frames == 0
        ? new Contents("an audio encoder's EDI, which has one sub-channel (record the multiplexer's output instead)")
        : _multiplex.Finish("edi", name);
}
