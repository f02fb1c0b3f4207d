using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>A place where the followed service may be on air, and what happened there so far.</summary>
internal sealed class Candidate(int urlBytes)
{
    public const int WholeService = int.MaxValue;

    private const int UnknownWorth = -1;

    private int _worth;

    public Channel Channel { get; } = new(urlBytes);

    public SignalHistory Signal { get; } = new();

    public Rhythm Rhythm { get; } = new();

    public Throughput Throughput { get; } = new();

    /// <summary>The carrier service expected there; <see cref="StreamListener.NoSid"/> for any.</summary>
    public int Sid { get; private set; }

    public Origin Origin { get; private set; }

    /// <summary>Whether a link has called its service a regional edition. That stays true when the link goes.</summary>
    public bool IsRegional { get; private set; }

    /// <summary>The worth of the components for which it is linked.</summary>
    public int LinkedWorth { get; private set; }

    public bool IsWeighed => _worth != UnknownWorth;

    public int ExpectedWorth => IsWeighed ? _worth : LinkedWorth;

    /// <summary>The GST1 with which it was last confirmed.</summary>
    public int Mark { get; private set; }

    public bool HasCarried => Mark != TableMark.Unknown;

    /// <summary>Whether the identity in its link has proved wrong, so that only the ACID can tell.</summary>
    public bool HasStaleIdentity { get; private set; }

    public Refusal Refusal { get; private set; }

    /// <summary>How often in a row it was refused for that.</summary>
    public int Refusals { get; private set; }

    public long RefusedAtMs { get; private set; }

    /// <summary>What that try cost, without a change of bearer.</summary>
    public int TryMs { get; private set; }

    /// <summary>How long it stays out of the search at least, after it was left.</summary>
    public int RestMs { get; set; }

    public bool IsLinked => Origin == Origin.Linked || Origin == Origin.RegionalLink;

    /// <summary>Whether the service, its bearer or a guide names it now.</summary>
    public bool IsSignposted => IsLinked || Origin is Origin.AlternativeFrequency or Origin.OtherEnsemble or Origin.Suggested;

    /// <summary>Whether there is good reason to believe that the service is in this station's stream.</summary>
    public bool IsExpected =>
        !HasStaleIdentity && (HasCarried || IsSignposted || Origin is Origin.Remembered or Origin.Requested or Origin.BestOfScan);

    /// <summary>Whether a visit has left before its GST1, because other content seemed likelier there.</summary>
    public bool WasPostponed { get; private set; }

    /// <summary>Whether it has had no try since then. A signal may be there now.</summary>
    public bool IsUntriedSince(long sinceMs) => Refusal == Refusal.None || RefusedAtMs < sinceMs;

    public void Reset(Channel channel, int sid, Origin origin)
    {
        Channel.CopyFrom(channel);
        Signal.Reset();
        Rhythm.Reset();
        Throughput.Reset();
        Sid = sid;
        Origin = origin;
        IsRegional = origin == Origin.RegionalLink;
        LinkedWorth = WholeService;
        Mark = TableMark.Unknown;
        HasStaleIdentity = false;
        WasPostponed = false;
        ForgetWorth();
        ForgetRefusal();
    }

    public void Link(int worth, bool isRegional)
    {
        int before = IsLinked ? LinkedWorth : 0;
        LinkedWorth = worth == WholeService || before == WholeService ? WholeService : before + worth;
        IsRegional |= isRegional;
        Origin = IsRegional ? Origin.RegionalLink : Origin.Linked;
    }

    public void Unlink()
    {
        if (IsLinked)
        {
            Origin = HasCarried ? Origin.KnownStation : Origin.LinkedEarlier;
            LinkedWorth = WholeService;
        }
    }

    /// <summary>The bearer names a place that was only known from before.</summary>
    public void Signpost(Origin origin)
    {
        if (Origin is Origin.LinkedEarlier or Origin.KnownStation or Origin.FoundByScan or Origin.Suggested)
        {
            Origin = origin;
        }
    }

    public void DistrustIdentity() => HasStaleIdentity = true;

    public void Postpone() => WasPostponed = true;

    public void NoteWorth(int worth) => _worth = worth;

    /// <summary>What it was judged against has changed, so content that was wrong may be right now.</summary>
    public void ForgetWorth()
    {
        _worth = UnknownWorth;
        if (Refusal == Refusal.WrongContent)
        {
            ForgetRefusal();
        }
    }

    public void Confirm(int sid, int mark, uint stream)
    {
        Sid = sid;
        Mark = mark;
        Channel.Stream = stream;
        ForgetRefusal();
    }

    public void Refuse(Refusal refusal, long nowMs, int tryMs)
    {
        Refusals = refusal == Refusal ? Numbers.Min(Refusals + 1, 10) : 1;
        Refusal = refusal;
        RefusedAtMs = nowMs;
        TryMs = tryMs;
        RestMs = 0;
        HasStaleIdentity |= refusal == Refusal.WrongIdentity;
    }

    public void ForgetRefusal()
    {
        Refusal = Refusal.None;
        Refusals = 0;
        RefusedAtMs = 0;
    }
}
