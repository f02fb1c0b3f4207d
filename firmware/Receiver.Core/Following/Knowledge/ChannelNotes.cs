using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>Who is on a channel, and why the service was not found there.</summary>
internal sealed class ChannelNote
{
    public Channel Channel { get; } = new();

    public Refusal Refusal { get; private set; }

    public long RefusedAtMs { get; private set; }

    /// <summary>Until when a scan passes over the channel.</summary>
    public long SkipUntilMs { get; private set; }

    public void Refuse(Refusal refusal, long nowMs)
    {
        Refusal = refusal;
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
            if (_notes[i].Refusal != Refusal.NoTpeg && _notes[i].Refusal != Refusal.NoSignal)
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
