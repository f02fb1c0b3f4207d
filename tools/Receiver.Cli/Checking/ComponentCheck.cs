using Receiver.Core;

namespace Receiver.Cli.Checking;

/// <summary>What is known of one SCID of a service.</summary>
internal sealed class ComponentCheck(int scid, Findings findings, ByteRate rate)
{
    private (int Originator, int Application, int Content)? _content;
    private uint? _resetTime;
    private long _messagesSinceForgetting;

    public int Scid => scid;

    public int ApplicationId => _content?.Application ?? Applications.Unknown;

    /// <summary>Whether a frame of it came, readable or not.</summary>
    public bool IsHeard { get; set; }

    public bool IsRead { get; private set; }

    public ByteRate Rate => rate;

    public AnnouncedCount Count { get; } = new(findings);

    /// <summary>Counts up whenever message ids start to mean something else.</summary>
    public int Generation { get; private set; }

    /// <summary>How many different message ids it had, at most, in one generation.</summary>
    public long Messages { get; private set; }

    /// <summary>The mean time between two sendings of its slowest message. Null if none came twice.</summary>
    public double? CarouselSeconds { get; private set; }

    public void Add(Component component)
    {
        IsHeard = IsRead = true;
        rate.Add(component.FrameLength);
        (int, int, int) content = (component.OriginatorSid, component.ApplicationId, component.ContentId);
        if (component.ApplicationId != Applications.Unknown && content != _content)
        {
            if (_content != null)
            {
                ForgetMessages();
            }

            _content = content;
        }
    }

    /// <summary>Takes its row of GST5.</summary>
    public void NoteReset(uint time)
    {
        if (time != _resetTime && _messagesSinceForgetting > 0)
        {
            ForgetMessages();
        }

        _resetTime = time;
    }

    public void ForgetMessages()
    {
        (Generation, _messagesSinceForgetting) = (Generation + 1, 0);
        Count.Restart();
    }

    public void NoteNewMessage() => Messages = Math.Max(Messages, ++_messagesSinceForgetting);

    public void NotePeriod(double seconds) => CarouselSeconds = Math.Max(CarouselSeconds ?? 0, seconds);
}
