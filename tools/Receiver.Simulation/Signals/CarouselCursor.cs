using Receiver.Encoder;
using Receiver.Encoder.Streams;

namespace Receiver.Simulation.Signals;

/// <summary>Goes round a carousel's content, and makes transport frames of the size that there is time for.</summary>
internal sealed class CarouselCursor(CarouselContent content)
{
    private readonly Dictionary<int, SniChange> _inForce = content.FirstSni.ToDictionary(sni => sni.Sid);
    private int _next;

    public bool HasDoneTurn { get; private set; } = content.Steps.Count == 0;

    /// <summary>The stream directory, and each service's SNI as it is at this point of the turn.</summary>
    public byte[][] Announcement() => [content.Directory, .. _inForce.Values.SelectMany(sni => sni.Frames)];

    /// <summary>The next frames, or none if they do not fit.</summary>
    /// <param name="room">How many bytes they may have.</param>
    /// <param name="isDue">Whether one step is taken even if it does not fit, since there will never be more room.</param>
    public byte[][] Take(int room, bool isDue)
    {
        for (int passed = 0; passed < content.Steps.Count; passed++)
        {
            switch (content.Steps[_next])
            {
                case ComponentStep first:
                    return TakeComponents(first, room - CarouselContent.FrameOverhead, isDue);
                case SniChange change when !ReferenceEquals(change, _inForce[change.Sid]):
                    return isDue || change.Frames.Sum(frame => frame.Length) <= room ? TakeChange(change) : [];
                default:
                    Advance();
                    break;
            }
        }

        return [];
    }

    private byte[][] TakeChange(SniChange change)
    {
        _inForce[change.Sid] = change;
        Advance();
        return change.Frames;
    }

    // A frame ends with its turn, so that it has no message twice.
    private byte[][] TakeComponents(ComponentStep first, int room, bool isDue)
    {
        if (first.Component.Length > room && !isDue)
        {
            return [];
        }

        room = Math.Min(room, FrameDraft.UsualMultiplex);
        List<byte> multiplex = [.. first.Component];
        while (Advance() && content.Steps[_next] is ComponentStep step && step.Sid == first.Sid
            && step.EncryptionIndicator == first.EncryptionIndicator && multiplex.Count + step.Component.Length <= room)
        {
            multiplex.AddRange(step.Component);
        }

        byte[] body = FrameDraft.IsPlain(first.EncryptionIndicator) ? [.. multiplex] : FrameWriter.Zlib([.. multiplex]);
        return [FrameWriter.Service(first.Sid, first.EncryptionIndicator, body)];
    }

    /// <summary>False when this ends a turn.</summary>
    private bool Advance()
    {
        _next = (_next + 1) % content.Steps.Count;
        HasDoneTurn |= _next == 0;
        return _next != 0;
    }
}
