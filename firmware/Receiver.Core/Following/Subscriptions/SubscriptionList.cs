namespace Receiver.Core.Following;

/// <summary>The subscriptions in use, the most wanted first. There is always one.</summary>
internal sealed class SubscriptionList(Subscription[] all)
{
    public int Count { get; private set; } = 1;

    public int Capacity => all.Length;

    public Subscription First => all[0];

    /// <summary>Places from <see cref="Count"/> on are not in use.</summary>
    public Subscription At(int index) => all[index];

    /// <summary>-1 if no subscription is for this service.</summary>
    public int IndexOf(int sid)
    {
        int index = Count - 1;
        while (index >= 0 && all[index].Sid != sid)
        {
            index--;
        }

        return index;
    }

    /// <summary>Null if all are in use.</summary>
    public Subscription? Add() => Count < all.Length ? all[Count++] : null;

    public void RemoveAt(int index)
    {
        Subscription removed = all[index];
        for (Count--; index < Count; index++)
        {
            all[index] = all[index + 1];
        }

        all[Count] = removed;
    }

    /// <summary>The first that delivers from this tuner, if any does.</summary>
    public Subscription? DeliveringFrom(Visit visit)
    {
        for (int i = 0; i < Count; i++)
        {
            if (all[i].On(visit).Delivers)
            {
                return all[i];
            }
        }

        return null;
    }

    /// <summary>The place of the one that steers this tuner; -1 if none does.</summary>
    public int RankOfSteering(Visit visit)
    {
        int rank = Count - 1;
        while (rank >= 0 && !all[rank].On(visit).Steers)
        {
            rank--;
        }

        return rank;
    }

    public bool HaveServiceOn(Visit visit)
    {
        bool found = false;
        for (int i = 0; i < Count; i++)
        {
            found |= all[i].On(visit).HasService;
        }

        return found;
    }
}
