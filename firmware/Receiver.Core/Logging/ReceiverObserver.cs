using Receiver.Core.Following;
using Receiver.Core.Tuning;

namespace Receiver.Core.Logging;

/// <summary>The commands of <see cref="TpegReceiver"/>. Logs hold the numbers, so new ones go at the end.</summary>
internal enum ReceiverCommand
{
    Resume,
    ResumeAlso,
    Follow,
    FollowAlso,
    Unfollow,
    Hold,
    Release,
    Scan,
    Stop,
    Suggest,
    ForgetSuggestions,
    SetTime,
    OfferTime,
}

/// <summary>Is told of each call to a <see cref="TpegReceiver"/> before it is carried out, and of the decisions.</summary>
internal abstract class ReceiverObserver
{
    public abstract void OnPoll(long nowMs);

    /// <summary><paramref name="value"/> is the SID, the tuner or the time, where the command has one.</summary>
    public abstract void OnCommand(ReceiverCommand command, int value, Channel? channel);

    public abstract void OnDecision(Decision decision);
}

/// <summary>Is told of each call that the follower has made to a <see cref="Tuner"/>, after it has returned.</summary>
internal abstract class TunerObserver : TunerListener
{
    public abstract void OnPolled();

    public abstract void OnTuned(Channel channel);

    public abstract void OnNextStream(bool hasNext);

    public abstract void OnStopped();
}
