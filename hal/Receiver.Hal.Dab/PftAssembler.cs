namespace Receiver.Hal.Dab;

/// <summary>Takes an AF packet that starts at offset 0 and may have zeros after it. It is not checked.</summary>
internal delegate void AfPacketHandler(byte[] packet, int length);

/// <summary>
/// Turns PFT fragments into AF packets, in their order. A complete packet is passed on at once. One that lacks fragments waits
/// for them until it is <see cref="PacketsAtOnce"/> behind, and is then restored as far as its code allows.
/// </summary>
internal sealed class PftAssembler
{
    public const int PacketsAtOnce = 16;

    // A fragment from further back is of a sender that has started again.
    private const int LatestPackets = 2 * PacketsAtOnce;

    private readonly FragmentSet[] _sets = new FragmentSet[PacketsAtOnce];
    private readonly byte[] _packet = new byte[FragmentSet.LongestBlock];
    private readonly DabCounters _counters;
    private readonly AfPacketHandler _onPacket;
    private ushort _next;
    private bool _hasBegun;

    public PftAssembler(DabCounters counters, AfPacketHandler onPacket)
    {
        (_counters, _onPacket) = (counters, onPacket);
        var code = ReedSolomon.ForFragments();
        for (int i = 0; i < _sets.Length; i++)
        {
            _sets[i] = new FragmentSet(code);
        }
    }

    private FragmentSet Oldest => _sets[_next % PacketsAtOnce];

    public void Take(PftFragment fragment)
    {
        _counters.Fragments++;
        int ahead = (short)(fragment.Sequence - _next);
        if (!_hasBegun || ahead is < -LatestPackets or >= 2 * PacketsAtOnce)
        {
            Finish();
            (_next, _hasBegun, ahead) = ((ushort)fragment.Sequence, true, 0);
        }

        if (ahead < 0)
        {
            return;
        }

        for (; ahead >= PacketsAtOnce; ahead--)
        {
            PassOldest();
        }

        _sets[fragment.Sequence % PacketsAtOnce].Add(fragment);
        while (Oldest.IsComplete)
        {
            PassOldest();
        }
    }

    public void Finish()
    {
        for (int i = 0; i < PacketsAtOnce; i++)
        {
            PassOldest();
        }
    }

    private void PassOldest()
    {
        if (Oldest.Received > 0)
        {
            _counters.LostFragments += Oldest.Missing;
            _onPacket(_packet, Oldest.Restore(_packet, _counters));
            Oldest.Clear();
        }

        _next++;
    }
}
