using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>Who is on a channel, and why no wanted service was found there.</summary>
internal sealed class ChannelNote
{
    /// <summary>The time of a note from the saved state, whose age is not known.</summary>
    public const long BeforeStartMs = -1;

    public Channel Channel { get; } = new();

    public Refusal Refusal { get; private set; }

    /// <summary>
    /// The service that was refused; <see cref="StreamListener.NoSid"/> if the note holds for all that are wanted.
    /// </summary>
    public int Sid { get; private set; }

    public long RefusedAtMs { get; private set; }

    /// <summary>The longest that a visit has listened to its stream and heard only strangers.</summary>
    public int ListenedMs { get; private set; }

    /// <summary>When that visit ended. A glance since then does not count.</summary>
    public long ListenedAtMs { get; private set; }

    /// <summary>Until when a scan passes over the channel.</summary>
    public long SkipUntilMs { get; private set; }

    /// <summary>Whether it has a stream in which a wanted service may yet show itself.</summary>
    public bool IsUndecided => Refusal is Refusal.ServiceAbsent or Refusal.NoTables && ListenedMs < Figures.LongestCycleMs;

    public void Refuse(Refusal refusal, int sid, int listenedMs, long nowMs)
    {
        // A stream that is heard anew after its verdict has aged starts with short visits again.
        if (!IsUndecided || listenedMs > ListenedMs)
        {
            ListenedMs = listenedMs;
            ListenedAtMs = nowMs;
        }

        Refusal = refusal;
        Sid = sid;
        RefusedAtMs = nowMs;
    }

    public void SkipUntil(long untilMs) => SkipUntilMs = untilMs;

    public void Forget()
    {
        Refusal = Refusal.None;
        SkipUntilMs = 0;
    }

    /// <summary>Whether the tuner has a lock on the very station that this note is about. DARC has no id without TPEG.</summary>
    public bool IsAbout(Tuner tuner) =>
        (Channel.Identity & 0xFFFF) != 0 && (tuner.Identity & 0xFFFF) != 0 && !Channel.Contradicts(tuner.Identity);
}

/// <summary>A cache of the occupied channels that tries have met or the bearer has named.</summary>
internal sealed class ChannelNotes
{
    private readonly ChannelNote[] _notes;

    public ChannelNotes(int capacity)
    {
        _notes = new ChannelNote[Numbers.Max(1, capacity)];
        for (int i = 0; i < _notes.Length; i++)
        {
            _notes[i] = new ChannelNote();
        }
    }

    public int Count { get; private set; }

    /// <summary>Steps whenever a channel or its identity is new.</summary>
    public int Changes { get; private set; }

    public ChannelNote At(int index) => _notes[index];

    public ChannelNote? Find(Channel channel)
    {
        for (int i = 0; i < Count; i++)
        {
            if (_notes[i].Channel.IsSamePlace(channel))
            {
                return _notes[i];
            }
        }

        return null;
    }

    /// <summary>The note on this station. One on another station of the channel is replaced.</summary>
    public ChannelNote Add(Channel channel, uint identity)
    {
        ChannelNote? note = Find(channel);
        if (note != null && !note.Channel.Contradicts(identity) && (note.Channel.Identity == 0) == (identity == 0))
        {
            return note;
        }

        note ??= Count < _notes.Length ? _notes[Count++] : DueFirst();
        note.Channel.Set(channel.Bearer, channel.FrequencyKHz, identity);
        note.Forget();
        Changes++;
        return note;
    }

    /// <summary>Other content is wanted now. A station without TPEG has none for that either.</summary>
    public void ForgetContentRefusals()
    {
        for (int i = 0; i < Count; i++)
        {
            if (_notes[i].Refusal is not (Refusal.NoTpeg or Refusal.NoSignal))
            {
                _notes[i].Forget();
            }
        }
    }

    private ChannelNote DueFirst()
    {
        ChannelNote first = _notes[0];
        for (int i = 1; i < Count; i++)
        {
            if (_notes[i].SkipUntilMs < first.SkipUntilMs)
            {
                first = _notes[i];
            }
        }

        return first;
    }
}
