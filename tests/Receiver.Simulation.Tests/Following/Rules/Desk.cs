using Receiver.Core;
using Receiver.Core.Following;
using Receiver.Core.Tuning;

namespace Receiver.Simulation.Tests.Following.Rules;

/// <summary>
/// What the rules read, written down by hand: two tuners' readings and one subscription, with no chip, bus or stream.
/// </summary>
internal sealed class Desk
{
    public const int Sid = 0x160101;
    public const int HomeKHz = 178352;
    public const int LinkKHz = 194064;

    /// <summary>Stands for a margin where there is no lock.</summary>
    public const int NoLock = -1;

    private readonly Surroundings _clock = new();

    public Desk(bool hasHdRadio = false)
    {
        _clock.Advance(1000);
        Situation = new Situation(_clock);
        Receptions = new Receptions(
            null, [.. Enumerable.Range(0, 2).Select(i => new Visit(i, new Readings(hasHdRadio), 0, _clock))],
                new HeldComponents(0));
        Candidates = new CandidateList(new Limits(), Receptions, Situation);
        Source.Steers = true;
    }

    public Situation Situation { get; }

    public Receptions Receptions { get; }

    public CandidateList Candidates { get; }

    public Reception Source => Receptions.At(0);

    public Reception Other => Receptions.At(1);

    public Candidate Home => Situation.Home;

    public long NowMs => _clock.NowMs;

    /// <summary>The first tuner delivers one usable component from a strong signal.</summary>
    public static Desk Following(bool hasHdRadio = false)
    {
        var desk = new Desk(hasHdRadio);
        desk.Confirm(desk.Source, desk.Add(HomeKHz, Origin.Remembered), 15, WorthScale.Usable);
        desk.Situation.Follow(desk.Source);
        desk.Situation.NoteWorth(WorthScale.Usable, true);
        desk.Situation.ServiceWorth = WorthScale.Traffic;
        return desk;
    }

    public static Channel Dab(int frequencyKHz)
    {
        var channel = new Channel();
        channel.Set(Bearer.Dab, frequencyKHz, 0);
        return channel;
    }

    public static void Show(Reception reception, int marginDb, TunerState state = TunerState.Receiving)
    {
        ((Readings)reception.Tuner)
            .Show(marginDb == NoLock && state == TunerState.Receiving ? TunerState.NoSignal : state, marginDb);
        reception.Visit.Observe();
    }

    public static void Try(Reception reception, Channel channel, Candidate candidate, int dwellMs = 0)
    {
        reception.Visit.Begin(channel, candidate != null, dwellMs);
        reception.Listen(candidate);
    }

    public Candidate Add(int frequencyKHz, Origin origin) => Candidates.Add(Dab(frequencyKHz), Sid, origin, false);

    public void Confirm(Reception reception, Candidate candidate, int marginDb, int worth)
    {
        Try(reception, candidate.Channel, candidate);
        Show(reception, marginDb);
        reception.Hear(candidate, Sid);
        candidate.Confirm(Sid, 1 << 16, 0);
        candidate.NoteWorth(worth);
        reception.Confirm(new Core.Sni.Service(0));
        reception.NoteWorth(worth, Refusal.None);
        Pass(0);
    }

    /// <summary>
    /// Lets time pass, in which each locked reception with the service gets a component at the end of each pause.
    /// </summary>
    public void Pass(int milliseconds, int pauseMs = 1000, int otherBytes = 100)
    {
        for (long endMs = NowMs + milliseconds; NowMs <= endMs; _clock.Advance(NowMs + 50))
        {
            foreach (Reception reception in new[] { Source, Other })
            {
                reception.Visit.Observe();
                reception.Observe();
                if (reception.HasService && reception.Visit.IsLocked && pauseMs > 0 && NowMs % pauseMs == 0)
                {
                    reception.NoteData(reception == Source ? 100 : otherBytes, false);
                }
            }

            if (NowMs == endMs)
            {
                break;
            }
        }
    }

    public void PassAt(int marginDb, int milliseconds, int pauseMs = 1000)
    {
        Show(Source, marginDb);
        Pass(milliseconds, pauseMs);
    }

    /// <summary>The time until the condition holds, or -1 if it does not within the limit.</summary>
    public int TimeUntil(Func<bool> condition, int limitMs = 100_000, int pauseMs = 1000)
    {
        long fromMs = NowMs;
        while (!condition() && NowMs - fromMs < limitMs)
        {
            Pass(50, pauseMs);
        }

        return NowMs - fromMs < limitMs ? (int)(NowMs - fromMs) : -1;
    }

    public void Leave(Goal goal = Goal.BetterSource, Refusal refusal = Refusal.NoSignal, bool isAbrupt = false)
    {
        Situation.Lose(isAbrupt);
        Situation.Leave(Home, goal);
        Home.Refuse(refusal, NowMs, 100);
        Source.Release();
    }

    private sealed class Readings(bool hasHdRadio) : Tuner
    {
        public override string Name => "readings";

        public void Show(TunerState state, int marginDb)
        {
            Enter(state);
            MarginDb = Math.Max(0, marginDb);
        }

        public override bool Supports(Bearer bearer) => bearer == Bearer.Dab || (hasHdRadio && bearer == Bearer.HdFm);

        public override int TuneCostMs(Bearer bearer) => 1600;

        public override void Tune(Channel channel) => Assert.Fail("A rule only decides.");

        public override void Stop() => Assert.Fail("A rule only decides.");

        public override long Poll(long nowMs) => Never;
    }
}
