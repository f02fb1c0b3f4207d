using static Receiver.Core.Following.Thresholds;

namespace Receiver.Core.Following;

internal enum ReceiverState
{
    /// <summary>Nothing delivers, and the tuners look or wait for the service.</summary>
    Searching,

    /// <summary>One tuner delivers.</summary>
    Following,

    /// <summary>All tuners list what is on air.</summary>
    Surveying,

    Stopped,
}

/// <summary>What a search is for, which decides what it accepts.</summary>
internal enum Goal
{
    AnySource,

    /// <summary>A source was left that is weak, silent or gone.</summary>
    BetterSource,

    /// <summary>A working source was left that has only part of the service.</summary>
    FullerSource,
}

/// <summary>What the last change of transmitter did to the service's SCIDs.</summary>
internal enum ScidHabit
{
    Unknown,
    Kept,
    Changed,
}

/// <summary>The receiver's state, and what it remembers of its last sources.</summary>
internal sealed class Situation(Surroundings surroundings)
{
    private int _returns;
    private int _fullerLooks;

    public ReceiverState State { get; private set; }

    /// <summary>When it entered that state.</summary>
    public long SinceMs { get; private set; }

    /// <summary>The tuner that delivers; null unless it is following.</summary>
    public TunerStatus? Active { get; private set; }

    /// <summary>The candidate that delivers, or last did.</summary>
    public Candidate? Home { get; private set; }

    /// <summary>The one before it, and until when a return there counts as ping-pong.</summary>
    public Candidate? Previous { get; private set; }

    public long AvoidPreviousUntilMs { get; private set; }

    public int Handovers { get; private set; }

    public ScidHabit Scids { get; private set; }

    /// <summary>What the last source was worth when it was left.</summary>
    public int HomeWorth { get; private set; }

    /// <summary>The most that the content is known to be worth on any source.</summary>
    public int BestWorth { get; private set; }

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

    /// <summary>Looks for a better source that only led back, since the signal was last safe.</summary>
    public int FruitlessLooks { get; private set; }

    public long NextWeakLookMs { get; private set; }

    public long NextFullerLookMs { get; private set; }

    public bool IsDelivering => Active != null && Active.State == SourceState.Confirmed;

    /// <summary>How long nothing has delivered.</summary>
    public long OutageMs => Active == null ? NowMs - SinceMs : 0;

    /// <summary>After a longer outage, content that was wrong may be ours, changed unheard.</summary>
    public bool AvoidsWrongContent => OutageMs < TunnelMs;

    private long NowMs => surroundings.NowMs;

    /// <summary>A command, or the end of a survey, starts afresh.</summary>
    public void Begin(ReceiverState state)
    {
        Enter(state, null, false);
        DataAtMs = NowMs;
    }

    /// <summary>Another service is wanted.</summary>
    public void ForgetSources()
    {
        Home = null;
        Previous = null;
        Scids = ScidHabit.Unknown;
        BestWorth = 0;
        HomeWorth = 0;
        Mark = TableMark.Unknown;
        MarkChangedAtMs = 0;
    }

    public void Follow(TunerStatus source)
    {
        if (Home != null && source.Candidate != Home)
        {
            _returns = source.Candidate == Previous && source.Tuner.MarginDb < SafeDb ? _returns + 1 : 0;
            Previous = Home;
            AvoidPreviousUntilMs = NowMs + Numbers.Doubled(JustLeftMs, _returns, LongestJustLeftMs);
            Handovers++;
            NoteSafeSignal();
            _fullerLooks = 0;
            NextFullerLookMs = NowMs + FirstFullerLookMs;
        }
        else if (Goal == Goal.FullerSource)
        {
            NextFullerLookMs = NowMs + Numbers.Doubled(FirstFullerLookMs, ++_fullerLooks, LongestLookWaitMs);
        }
        else if (Goal == Goal.BetterSource && !IsAbrupt)
        {
            NextWeakLookMs = NowMs + Numbers.Doubled(FirstWeakLookMs, ++FruitlessLooks, LongestLookWaitMs);
        }

        Home = source.Candidate;
        Enter(ReceiverState.Following, source, false);
    }

    public void Lose(bool isAbrupt)
    {
        HomeWorth = Active!.Worth;
        Enter(ReceiverState.Searching, null, isAbrupt);
    }

    /// <summary>A tuner gives up a candidate that had the service, while nothing else delivers.</summary>
    public void Leave(Candidate candidate, Goal goal)
    {
        Left = candidate;
        LeftAtMs = NowMs;
        Goal = goal;
    }

    /// <summary>The way back from a look for a fuller source has failed, so any source will do.</summary>
    public void LowerGoal() => Goal = Goal.BetterSource;

    public void NoteSignal() => IsInTunnel = false;

    public void NoteScids(bool areKept) => Scids = areKept ? ScidHabit.Kept : ScidHabit.Changed;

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

    /// <summary>A signal that has recovered may be left at once when it next fades.</summary>
    public void NoteSafeSignal()
    {
        FruitlessLooks = 0;
        NextWeakLookMs = 0;
    }

    /// <summary>The car has left the coverage or a component has gone off air, so a look is due now.</summary>
    public void NoteLessContent()
    {
        _fullerLooks = 0;
        NextFullerLookMs = 0;
    }

    private void Enter(ReceiverState state, TunerStatus? active, bool isAbrupt)
    {
        State = state;
        SinceMs = NowMs;
        Active = active;
        IsAbrupt = isAbrupt;
        IsInTunnel = isAbrupt;
        Goal = Goal.AnySource;
        Left = null;
    }
}
