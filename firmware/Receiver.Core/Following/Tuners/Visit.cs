using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>What one tuner has met since it came to its channel, whichever services are wanted.</summary>
internal sealed class Visit(int index, Tuner tuner, int urlBytes, Surroundings surroundings)
{
    private int _tuneCostMs;
    private long _bytesAtMs;

    public int Index => index;

    public Tuner Tuner => tuner;

    public Channel Channel { get; } = new(urlBytes);

    /// <summary>Whether the host keeps the tuner on this channel.</summary>
    public bool IsHeld { get; set; }

    /// <summary>How long it is to listen to a stream of strangers, or wait for an HD lock that no flag announces.</summary>
    public int DwellMs { get; private set; }

    /// <summary>Why an earlier stream of this channel was left.</summary>
    public Refusal EarlierRefusal { get; private set; }

    public long TunedAtMs { get; private set; }

    /// <summary>0 while there is no lock; likewise <see cref="OpenedAtMs"/> without a stream.</summary>
    public long LockedAtMs { get; private set; }

    public long OpenedAtMs { get; private set; }

    /// <summary>When this visit last had a safe signal; 0 if it never had.</summary>
    public long SafeAtMs { get; private set; }

    /// <summary>When the stream last had anything but padding, or else opened.</summary>
    public long BytesAtMs => Numbers.Later(_bytesAtMs, OpenedAtMs);

    /// <summary>When the last frame began.</summary>
    public long FrameAtMs { get; private set; }

    /// <summary>The service whose frame is partly received, or <see cref="StreamListener.NoSid"/>.</summary>
    public int PendingSid { get; private set; } = StreamListener.NoSid;

    /// <summary>When the stream first named a service; 0 if it has not.</summary>
    public long ServicesAtMs { get; private set; }

    public bool HasServices => ServicesAtMs != 0;

    /// <summary>Whether the stream has had a followed service or a guest while the tuner was held.</summary>
    public bool WasOfUse { get; set; }

    /// <summary>One of them whose GST1 has not come, or <see cref="StreamListener.NoSid"/>.</summary>
    public int UndescribedSid { get; private set; } = StreamListener.NoSid;

    /// <summary>Whether one of them has sent a GST1 that could be read.</summary>
    public bool HasTables { get; private set; }

    public bool IsLocked => tuner.State is TunerState.Locked or TunerState.NoService or TunerState.Receiving;

    public bool IsInternet => Channel.Bearer == Bearer.Url;

    public bool IsFrameArriving => PendingSid != StreamListener.NoSid && NowMs - BytesAtMs < Figures.LongestGroupMs;

    /// <summary>How long the stream has been open; 0 without one.</summary>
    public int OpenMs => OpenedAtMs == 0 ? 0 : Numbers.Span(OpenedAtMs, NowMs);

    /// <summary>The same, kept when the tuner has passed the channel's last stream.</summary>
    public int ListenedMs { get; private set; }

    /// <summary>What the visit has cost so far, without the change of bearer that it may have begun with.</summary>
    public int CostMs =>
        Numbers.Max(0, Numbers.Min(Numbers.Span(TunedAtMs, NowMs), Figures.LongestTablesMs) - _tuneCostMs + RetuneMs);

    /// <summary>What a tune within this band takes.</summary>
    public int RetuneMs => tuner.TuneCostMs(Channel.Bearer);

    public long NowMs => surroundings.NowMs;

    public void Begin(Channel channel, bool isExpected, int dwellMs)
    {
        Channel.CopyFrom(channel);

        // DARC would wait a minute on every station that sends other data.
        Channel.IsExpected = isExpected || (dwellMs > 0 && channel.Bearer != Bearer.Darc);
        DwellMs = dwellMs;
        TunedAtMs = NowMs;
        SafeAtMs = 0;
        ListenedMs = 0;
        _tuneCostMs = RetuneMs;
        BeginStream(Refusal.None);
    }

    /// <summary>The tuner goes on to the channel's next stream.</summary>
    public void BeginStream(Refusal earlier)
    {
        EarlierRefusal = earlier;
        ServicesAtMs = 0;
        WasOfUse = false;
        HasTables = false;
        UndescribedSid = StreamListener.NoSid;
        LockedAtMs = 0;
        Interrupt();
    }

    /// <summary>Takes in the tuner's state and signal.</summary>
    public void Observe()
    {
        LockedAtMs = IsLocked ? OrNow(LockedAtMs) : 0;
        OpenedAtMs = tuner.State == TunerState.Receiving ? OrNow(OpenedAtMs) : 0;
        ListenedMs = OpenedAtMs == 0 ? ListenedMs : OpenMs;
        if (IsLocked && tuner.MarginDb >= Figures.SafeDb)
        {
            SafeAtMs = NowMs;
        }
    }

    /// <summary>Takes the tuner's word for who sends here.</summary>
    public void LearnIdentity()
    {
        Channel.Identity = Channel.Contradicts(tuner.Identity) ? tuner.Identity : Channel.Identity | tuner.Identity;
        Channel.Stream = tuner.Stream;
    }

    public void NoteBytes() => _bytesAtMs = NowMs;

    public void NoteFrame() => FrameAtMs = NowMs;

    public void NotePending(int sid) => PendingSid = sid;

    public void NoteService(int sid, bool isDescribed)
    {
        ServicesAtMs = OrNow(ServicesAtMs);
        if (!isDescribed)
        {
            UndescribedSid = sid;
        }
    }

    /// <summary>The service has sent its GST1, or has shown that it is encrypted as a whole.</summary>
    public void NoteDescribed(int sid, bool hasTables)
    {
        HasTables |= hasTables;
        if (UndescribedSid == sid)
        {
            UndescribedSid = StreamListener.NoSid;
        }
    }

    public void Interrupt()
    {
        OpenedAtMs = 0;
        PendingSid = StreamListener.NoSid;
    }

    private long OrNow(long atMs) => atMs == 0 ? NowMs : atMs;
}
