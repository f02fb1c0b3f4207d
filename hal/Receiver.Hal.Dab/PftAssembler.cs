namespace Receiver.Hal.Dab;

/// <summary>Takes an AF packet that starts at offset 0 and may have zeros after it. It is not checked.</summary>
internal delegate void AfPacketHandler(byte[] packet, int length);

/// <summary>
/// Turns PFT fragments into AF packets, in their order. A complete packet is passed on at once. One that lacks fragments waits
/// for them until it is <see cref="SequenceWindow.Length"/> behind, and is then restored as far as its code allows.
/// </summary>
internal sealed class PftAssembler
{
    private readonly FragmentSet?[] _sets = new FragmentSet[SequenceWindow.Length];
    private readonly byte[] _packet = new byte[FragmentSet.LongestBlock];
    private readonly ReedSolomon _code = ReedSolomon.ForFragments();
    private readonly SequenceWindow _window;
    private readonly DabCounters _counters;
    private readonly AfPacketHandler _onPacket;

    public PftAssembler(DabCounters counters, AfPacketHandler onPacket)
    {
        (_counters, _onPacket) = (counters, onPacket);
        _window = new SequenceWindow(slot => _sets[slot] is { IsComplete: true }, Pass);
    }

    public void Take(PftFragment fragment)
    {
        _counters.Fragments++;
        int slot = _window.Admit(fragment.Sequence, fragment.Index, fragment.Payload);
        if (slot != SequenceWindow.NotWanted)
        {
            (_sets[slot] ??= new FragmentSet(_code)).Add(fragment);
            _window.PassWhole();
        }
    }

    public void Finish() => _window.Finish();

    private void Pass(int slot)
    {
        if (_sets[slot] is { Received: > 0 } set)
        {
            _counters.LostFragments += set.Missing;
            _onPacket(_packet, set.Restore(_packet, _counters));
            set.Clear();
        }
    }
}
