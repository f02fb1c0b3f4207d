using Receiver.Core.Sni;
using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>One service that the receiver follows. The object is reused when the services change.</summary>
public sealed class Subscription
{
    internal Subscription(
        Visit[] visits, AirNotes air, HeldComponents held, ReceiverListener listener, Reporter reporter, Limits limits)
    {
        Receptions = new Receptions(this, visits, held);
        Situation = new Situation(air.Surroundings);
        Wanted = new WantedContent(limits.Components);
        Candidates = new CandidateList(limits, Receptions, Situation);
        Ranking = new CandidateRanking(Candidates, Receptions, Situation);
        Delivery = new Delivery(this, air, listener, reporter, limits.UrlBytes);
        Confirmer = new Confirmer(this, air, reporter);
        Intake = new Intake(this, reporter);
        Steering = new Steering(this, air, reporter);
        Chooser = new Chooser(this, air, reporter);
    }

    /// <summary>The service that was asked for or chosen; <see cref="StreamListener.NoSid"/> while there is none yet.</summary>
    public int Sid => Wanted.Sid;

    /// <summary>The service that carries its content now, or null while nothing is delivered.</summary>
    public Service? Service => Situation.Active?.Service;

    /// <summary>Where that comes from, or null.</summary>
    public Channel? Channel => Situation.Active?.Visit.Channel;

    /// <summary>The tuner that receives it, or null.</summary>
    public Tuner? Tuner => Situation.Active?.Tuner;

    internal Receptions Receptions { get; }

    internal Situation Situation { get; }

    internal WantedContent Wanted { get; }

    internal CandidateList Candidates { get; }

    internal CandidateRanking Ranking { get; }

    internal Delivery Delivery { get; }

    internal Confirmer Confirmer { get; }

    internal Intake Intake { get; }

    internal Steering Steering { get; }

    internal Chooser Chooser { get; }

    internal Reception On(Visit visit) => Receptions.At(visit.Index);

    /// <summary>Whether it has the service on that tuner, and no other delivers.</summary>
    internal bool DependsOn(Visit visit) => On(visit).Delivers || (On(visit).HasService && Situation.Active == null);

    /// <summary>Whether a service with this SID is likely to carry the wanted content.</summary>
    internal bool Knows(int sid) => !Wanted.IsUnchosen && (Wanted.IsProvider(sid) || Candidates.Names(sid, false));

    /// <summary>Lets go of every tuner's stream, and starts afresh with what it knows.</summary>
    internal void Begin(Goal goal, Reason reason)
    {
        if (Situation.Active != null)
        {
            Delivery.Stop(reason);
        }

        Situation.Begin(goal);
        Delivery.Gaps.NoteCommand();
        for (int i = 0; i < Receptions.Count; i++)
        {
            Receptions.At(i).Release();
            Receptions.At(i).Held.Clear();
        }
    }
}
