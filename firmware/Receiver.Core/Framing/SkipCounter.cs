namespace Receiver.Core.Framing;

/// <summary>Tells garbage from padding between frames: zeros count only with garbage on both sides.</summary>
internal sealed class SkipCounter(FrameSink sink)
{
    private bool _inGarbage;
    private int _zeros;

    public void Pass(byte[] data, int from, int to)
    {
        int first = Bytes.SkipZeros(data, from, to);
        if (_inGarbage)
        {
            _zeros = Numbers.Min(_zeros + first - from, int.MaxValue / 2);
        }

        if (first >= to)
        {
            return;
        }

        int last = to;
        while (data[last - 1] == 0)
        {
            last--;
        }

        sink.OnSkipped(_zeros + last - first);
        _zeros = to - last;
        _inGarbage = true;
    }

    public void Reset()
    {
        _inGarbage = false;
        _zeros = 0;
    }
}
