using Receiver.Core;
using Receiver.Core.Following;
using Receiver.Messages.Content;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Scenarios;

namespace Receiver.Simulation.Drives;

/// <summary>
/// The store of an ideal receiver. For each wanted service it hears, at each moment, the clean transmitter with the most of it.
/// It needs no time to tune or to learn tables, and it asks the follower nothing.
/// </summary>
internal sealed class IdealStore
{
    // Left to itself, it gives its service up for a lesser one only after this long. A shadow is no reason for that.
    private const int PatienceMs = 60000;

    // Carriers that differ only a little must not be played against each other.
    private const double FasterBy = 1.25;

    private readonly Scenario _scenario;
    private readonly IdealTuner[] _tuners;
    private readonly List<Wish> _wishes;
    private readonly StoreHistory _store = new();
    private long _nowMs;

    private IdealStore(Scenario scenario, IReadOnlyList<Transmitter> transmitters)
    {
        _scenario = scenario;
        _tuners =
            [.. transmitters.Where(transmitter => transmitter.Feed != null).Select(transmitter => new IdealTuner(transmitter))];
        Memory[] asked = scenario.Follow == null ? [] : [scenario.Follow, .. scenario.FollowAlso];
        var map = new Lazy<ContentMap>(() => new ContentMap(transmitters));
        _wishes = asked.Length == 0 ? [new Wish(null)]
            : [.. asked.Select(memory => new Wish(map.Value.Wanted([ChoiceOf(memory)])))];
    }

    private uint UtcSeconds => (uint)(_scenario.Start.ToUnixTimeSeconds() + (_nowMs / 1000));

    private Position? Car => _scenario.Route?.At(_nowMs);

    /// <param name="scenario">What was asked for, and the route.</param>
    /// <param name="transmitters">Those on the tuners' bearers.</param>
    /// <param name="endMs">The end of the drive.</param>
    public static List<StoreChange> Run(Scenario scenario, IReadOnlyList<Transmitter> transmitters, long endMs)
    {
        var ideal = new IdealStore(scenario, transmitters);
        for (ideal._nowMs = DriveMeter.SampleMs; ideal._nowMs <= endMs; ideal._nowMs += DriveMeter.SampleMs)
        {
            ideal.Step();
        }

        return ideal._store.Changes;
    }

    private static bool IsAt(IdealTuner tuner, Core.Tuning.Bearer bearer, int frequencyKHz) =>
        tuner.Transmitter.Bearer == bearer && tuner.Transmitter.FrequencyKHz == frequencyKHz;

    private Choice ChoiceOf(Memory memory)
    {
        IdealTuner? named = _tuners.Where(tuner => IsAt(tuner, memory.Bearer, memory.FrequencyKHz))
            .Where(tuner => memory.Sid == StreamListener.NoSid || tuner.Sids.Contains(memory.Sid))
            .MaxBy(tuner => tuner.Transmitter.Margin.At(0));
        int sid = memory.Sid == StreamListener.NoSid && named != null ? Best([named], _ => true)?.Sid ?? memory.Sid : memory.Sid;
        return new Choice(sid, named?.Transmitter);
    }

    private void Step()
    {
        foreach (Wish wish in _wishes.Where(wish => _nowMs % 1000 == 0 || wish.Pick?.Tuner.IsCleanAt(_nowMs) != true))
        {
            Choose(wish);
        }

        _store.SetTime(_nowMs, UtcSeconds);
        foreach (IdealTuner tuner in _tuners)
        {
            tuner.RunUntil(_nowMs, component =>
            {
                if (tuner.IsCleanAt(_nowMs) && Takes(tuner, component))
                {
                    _store.Add(component);
                }
            });
        }
    }

    private void Choose(Wish wish)
    {
        IdealTuner[] clean = [.. _tuners.Where(tuner => tuner.IsCleanAt(_nowMs))];
        Pick? best = Best(clean, wish.Wants);
        if (wish.Pick is Pick last)
        {
            double worth = last.Tuner.WorthOf(last.Sid, wish.Wants, Car, UtcSeconds);
            bool isClean = clean.Contains(last.Tuner);
            wish.CleanAtMs = isClean ? _nowMs : wish.CleanAtMs;
            bool isSameService = wish.Acids != null || best?.Sid == last.Sid;
            bool changes = best != null && (best.Worth > worth || (isClean
                ? isSameService && best.Worth == worth && best.Tuner.KbpsOf(best.Sid) > FasterBy * last.Tuner.KbpsOf(last.Sid)
                : isSameService || _nowMs - wish.CleanAtMs > PatienceMs));
            best = changes ? best : last;
        }

        wish.CleanAtMs = best == wish.Pick ? wish.CleanAtMs : _nowMs;
        wish.Pick = best;
    }

    private Pick? Best(IEnumerable<IdealTuner> tuners, Func<Acid, bool> wants) =>
        tuners.SelectMany(tuner => tuner.Sids, (tuner, sid) => new Pick(tuner, sid, tuner.WorthOf(sid, wants, Car, UtcSeconds)))
            .Where(pick => pick.Worth > 0)
            .MaxBy(pick => (pick.Worth, Math.Round(pick.Tuner.KbpsOf(pick.Sid), 1), pick.Tuner.Transmitter.Margin.At(_nowMs)));

    private bool Takes(IdealTuner tuner, Component component)
    {
        var acid = new Acid(component.OriginatorSid, component.ContentId, component.ApplicationId);
        Wish[] here = [.. _wishes.Where(wish => wish.Pick?.Tuner == tuner)];
        bool isHeld = _scenario.Holds.Where(hold => hold.Seconds * 1000 <= _nowMs).GroupBy(hold => hold.Tuner)
            .Any(holds => IsAt(tuner, holds.Last().Bearer, holds.Last().FrequencyKHz));
        if (here.Length == 0 && !isHeld)
        {
            return false;
        }

        bool isGuest = here.Length == 0
            && (_wishes.Select(wish => wish.Acids == null ? null : Best([tuner], wish.Wants)).FirstOrDefault(pick => pick != null)
                ?? Best([tuner], _ => true))?.Sid == component.Sid;
        return isGuest || here.Any(wish => wish.Pick!.Sid == component.Sid && (component.Scid == 0 || wish.Wants(acid)))
            || AlongsideRule.Takes(
                _scenario.Alongside ?? Alongside.Warnings, component.Sid, component.ApplicationId, component.IsSafetyRelated);
    }

    private sealed record Pick(IdealTuner Tuner, int Sid, double Worth);

    /// <summary>A service that was asked for, by its ACIDs; without those, the best that is on air.</summary>
    private sealed class Wish(HashSet<Acid>? acids)
    {
        public HashSet<Acid>? Acids => acids;

        public Pick? Pick { get; set; }

        public long CleanAtMs { get; set; }

        public bool Wants(Acid acid) => acids == null || acids.Contains(acid);
    }
}
