using Receiver.Core.Tuning;

namespace Receiver.Core.Following;

/// <summary>One subscription's reception on each tuner.</summary>
internal sealed class Receptions
{
    private readonly Reception[] _receptions;

    public Receptions(Subscription? subscription, Visit[] visits, HeldComponents held)
    {
        _receptions = new Reception[visits.Length];
        for (int i = 0; i < visits.Length; i++)
        {
            _receptions[i] = new Reception(subscription, visits[i], new HeldShare(held));
        }
    }

    public int Count => _receptions.Length;

    public bool IsAnySteeredAtWork
    {
        get
        {
            bool found = false;
            for (int i = 0; i < Count; i++)
            {
                found |= _receptions[i].Steers && _receptions[i].State != SourceState.Free;
            }

            return found;
        }
    }

    public Reception At(int tuner) => _receptions[tuner];

    /// <summary>
    /// The other reception that is at work on this channel, if one is. A tuner that is there for another service does not count
    /// until it hears ours, which may be in another of the channel's streams.
    /// </summary>
    public Reception? OtherAt(Channel channel, Reception asking)
    {
        for (int i = 0; i < Count; i++)
        {
            Reception other = _receptions[i];
            bool isAtWork = other.HasService || (other.Steers && other.State != SourceState.Free);
            if (other != asking && isAtWork && other.Visit.Channel.IsSamePlace(channel))
            {
                return other;
            }
        }

        return null;
    }

    /// <summary>Whether the subscription steers another working tuner with this bearer; with none named, any other.</summary>
    public bool OtherReaches(Bearer bearer, Reception? asking)
    {
        for (int i = 0; i < Count; i++)
        {
            Reception other = _receptions[i];
            if (other != asking && other.Steers && other.Tuner.State != TunerState.Faulted
                && (bearer == Bearer.None || other.Tuner.Supports(bearer)))
            {
                return true;
            }
        }

        return false;
    }
}
