namespace Receiver.Core.Following;

/// <summary>What a search is for, which decides what it accepts.</summary>
internal enum Goal
{
    AnySource,

    /// <summary>A source was left that is weak, silent or gone.</summary>
    BetterSource,

    /// <summary>A working source was left for a look at others that may have more.</summary>
    FullerSource,

    /// <summary>A scan on request, which accepts nothing.</summary>
    List,
}

/// <summary>Where a subscription stands, and what it remembers of its last sources. It only records; the rules judge.</summary>
internal sealed class Situation(Surroundings surroundings)
{
    /// <summary>When it last began or ceased to deliver.</summary>
    public long SinceMs { get; private set; }

    /// <summary>The reception that delivers, if one does.</summary>
    public Reception? Active { get; private set; }

    /// <summary>The candidate that delivers, or last did.</summary>
    public Candidate? Home { get; private set; }

    /// <summary>The one before it, and when that was left for this one.</summary>
    public Candidate? Previous { get; private set; }

    public long HandoverAtMs { get; private set; }

    /// <summary>Handovers in a row that went back to the source before, at a signal that was not safe.</summary>
    public int PingPongs { get; private set; }

    public int Handovers { get; private set; }

    /// <summary>Whether the service has been seen to change its SCIDs from one transmitter to the next.</summary>
    public bool ChangesScids { get; private set; }

    /// <summary>What the last source was worth when it was left.</summary>
    public int HomeWorth { get; private set; }

    /// <summary>The most that the content is known to be worth on any source.</summary>
    public int BestWorth { get; private set; }

    /// <summary>What the service is worth beside others, by <see cref="WorthScale.WorthOf(Sni.Service)"/>.</summary>
    public int ServiceWorth { get; set; }

    /// <summary>The GST1 that was last followed, and when it was seen to change; 0 if it never was.</summary>
    public int Mark { get; private set; } = TableMark.Unknown;

    public long MarkChangedAtMs { get; private set; }

    /// <summary>When a component was last delivered, or else the last command came.</summary>
    public long DataAtMs { get; private set; }

    /// <summary>Whether a good signal vanished at once, as in a tunnel, and no other has been seen since.</summary>
    public bool IsInTunnel { get; private set; }

    /// <summary>Whether the outage began so.</summary>
    public bool IsAbrupt { get; private set; }

    public Goal Goal { get; private set; }

    /// <summary>The source that this search left, and when.</summary>
    public Candidate? Left { get; private set; }

    public long LeftAtMs { get; private set; }

    /// <summary>
    /// Searches for a better signal that only led back, since the signal was last safe, and when the last one did.
    /// </summary>
    public int FruitlessSearches { get; private set; }

    public long ReturnedAtMs { get; private set; }

    /// <summary>Looks for a fuller source from this home, and when the last one ended; 0 if the next is due at once.</summary>
    public int Looks { get; private set; }

    public long LookedAtMs { get; private set; }

    /// <summary>Whether the present look goes through the band too.</summary>
    public bool LookScans { get; private set; }

    /// <summary>When its source was last of use to the driver; 0 if it never was.</summary>
    public long UsableAtMs { get; set; }

    public bool IsDelivering => Active != null && Active.State == SourceState.Confirmed;

    /// <summary>How long nothing has delivered.</summary>
    public int OutageMs => Active == null ? Numbers.Span(SinceMs, NowMs) : 0;

    public int WithoutDataMs => Numbers.Span(DataAtMs, NowMs);

    public long NowMs => surroundings.NowMs;

    /// <summary>A command, or the end of a scan on request, starts afresh.</summary>
    public void Begin(Goal goal)
    {
        Enter(null, false);
        Goal = goal;
        DataAtMs = NowMs;
    }

    /// <summary>Another service is wanted.</summary>
    public void ForgetSources()
    {
        Home = null;
        Previous = null;
        ChangesScids = false;
        BestWorth = 0;
        HomeWorth = 0;
        Mark = TableMark.Unknown;
        MarkChangedAtMs = 0;
        UsableAtMs = 0;
    }

    public void Follow(Reception source)
    {
        if (source.Candidate != Home)
        {
            PingPongs = source.Candidate == Previous && source.Tuner.MarginDb < Figures.SafeDb ? PingPongs + 1 : 0;
            Handovers += Home == null ? 0 : 1;
            Previous = Home;
            HandoverAtMs = NowMs;
            FruitlessSearches = 0;
            Looks = 0;
            LookedAtMs = NowMs;
        }
        else if (Goal == Goal.FullerSource)
        {
            LookedAtMs = NowMs;
        }
        else if (Goal == Goal.BetterSource && !IsAbrupt)
        {
            FruitlessSearches++;
            ReturnedAtMs = NowMs;
        }

        Home = source.Candidate;
        Enter(source, false);
    }

    public void Lose(bool isAbrupt)
    {
        HomeWorth = Active!.Worth;
        Enter(null, isAbrupt);
    }

    /// <summary>A tuner gives up a candidate that had the service, while nothing else delivers.</summary>
    public void Leave(Candidate candidate, Goal goal)
    {
        Left = candidate;
        LeftAtMs = NowMs;
        Goal = goal;
    }

    public void BeginLook(bool scans)
    {
        Looks++;
        LookedAtMs = NowMs;
        LookScans = scans;
    }

    /// <summary>The way back from a look has failed, so any source will do.</summary>
    public void LowerGoal() => Goal = Goal.BetterSource;

    public void NoteSignal() => IsInTunnel = false;

    public void NoteScids(bool areKept) => ChangesScids = !areKept;

    public void NoteDelivery() => DataAtMs = NowMs;

    public void NoteTables(int mark, bool hasChanged)
    {
        Mark = mark;
        if (hasChanged)
        {
            MarkChangedAtMs = NowMs;
        }
    }

    /// <summary>A source that has all of the content sets the measure; any other can only raise it.</summary>
    public void NoteWorth(int worth, bool isAll) => BestWorth = isAll ? worth : Numbers.Max(BestWorth, worth);

    public void NoteSafeSignal() => FruitlessSearches = 0;

    /// <summary>The car has left the coverage, or a component has gone off air.</summary>
    public void NoteLessContent()
    {
        Looks = 0;
        LookedAtMs = 0;
    }

    private void Enter(Reception? active, bool isAbrupt)
    {
        if (Active != null)
        {
            Active.Delivers = false;
        }

        if (active != null)
        {
            active.Delivers = true;
        }

        SinceMs = NowMs;
        Active = active;
        IsAbrupt = isAbrupt;
        IsInTunnel = isAbrupt;
        Goal = Goal.AnySource;
        Left = null;
    }
}
