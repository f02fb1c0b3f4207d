using Receiver.Core.Decrypting;
using Receiver.Core.Following;
using Receiver.Core.Framing;
using Receiver.Core.Logging;
using Receiver.Core.Sni;
using Receiver.Core.Tuning;

namespace Receiver.Core;

/// <summary>
/// Receives TPEG services with any number of tuners and keeps them as the car moves. It takes all its memory when it
/// is made, and never sleeps, blocks or reads a clock: the board calls <see cref="Poll"/>. Use it from one thread.
/// Told nothing, it scans and follows the best service that it finds.
/// </summary>
public sealed class TpegReceiver
{
    /// <summary>Takes over the tuners, and all the memory that the limits ask for.</summary>
    public TpegReceiver(Tuner[] tuners, ReceiverListener listener, Limits limits)
    {
        Tuners = tuners;
        Limits = limits;
        Unpacker = new Unpacker(limits.InflatedBytes);
        Follower = new Follower(tuners, listener, limits, Unpacker, Counters);
    }

    /// <summary>Totals over all tuners, candidates included.</summary>
    public StreamCounters Counters { get; } = new();

    /// <summary>The services heard so far, on any channel.</summary>
    public StationList Stations => Air.Stations;

    /// <summary>The most wanted service while it is being delivered, or null.</summary>
    public Service? Service => First.Service;

    /// <summary>Where it comes from, or null.</summary>
    public Channel? Channel => First.Channel;

    /// <summary>The tuner that receives it, or null.</summary>
    public Tuner? Tuner => First.Tuner;

    /// <summary>Times that its delivery moved to another source.</summary>
    public int Handovers => First.Situation.Handovers;

    /// <summary>How many services are followed. There is always one, which a scan may have yet to choose.</summary>
    public int SubscriptionCount => Follower.Subscriptions.Count;

    /// <summary>What else is delivered from the streams of the followed services. It starts as nothing.</summary>
    public Alongside Alongside
    {
        get => Follower.Bystanders.Alongside;
        set => Follower.Bystanders.Alongside = value;
    }

    /// <summary>What the head unit reads, which decides what a service is worth.</summary>
    public ApplicationList Applications => Air.Scale.Applications;

    /// <summary>Reads what is encrypted. Without one, encrypted content is worth nothing and is not delivered.</summary>
    public Decryptor? Decryptor
    {
        get => Air.Scale.Decryption.Decryptor;
        set => Air.Scale.Decryption.Decryptor = value;
    }

    /// <summary>Whether it lists what is on air, after <see cref="Scan"/> or because it has no service to follow.</summary>
    public bool IsScanning => Follower.IsScanning;

    /// <summary>Whether <see cref="Stop"/> was the last command.</summary>
    public bool IsStopped => Follower.IsStopped;

    /// <summary>Seconds since 1970, from the board or else from the broadcast; 0 while unknown.</summary>
    public uint UtcSeconds => Surroundings.UtcSeconds;

    /// <summary>
    /// The time by which messages should expire, since one wild reading does not move it. It comes from <see cref="SetTime"/>, or
    /// from two readings that agree, and is 0 until then.
    /// </summary>
    public uint TrustedUtcSeconds => Surroundings.Clock.TrustedUtcSeconds;

    /// <summary>For the console and the saved state.</summary>
    internal Follower Follower { get; }

    internal Subscription First => Follower.Subscriptions.First;

    internal AirNotes Air => Follower.Air;

    /// <summary>The time and the car's position, as far as they are known.</summary>
    internal Surroundings Surroundings => Air.Surroundings;

    /// <summary>The channels with a known identity, whatever they carry.</summary>
    internal ChannelNotes Channels => Air.Channels;

    internal GapCounter Gaps => First.Delivery.Gaps;

    /// <summary>The carrier that was last followed, or <see cref="StreamListener.NoSid"/>.</summary>
    internal int LastSid => Follower.LastTables.Sid;

    internal Tuner[] Tuners { get; }

    internal Limits Limits { get; }

    /// <summary>Null unless the receiver is being recorded. Each command must tell it, or its replay would differ.</summary>
    internal ReceiverObserver? Observer { get; set; }

    /// <summary>The buffer for compressed frames, which other decoders on the same loop may share.</summary>
    internal Unpacker Unpacker { get; }

    /// <summary>Does what is due and returns when it next wants to run. Call it earlier when a tuner interrupts.</summary>
    /// <param name="nowMs">Any clock that never goes back and is not negative.</param>
    public long Poll(long nowMs)
    {
        Observer?.OnPoll(nowMs);
        return Follower.Poll(nowMs);
    }

    /// <summary>Follows only a service that was remembered at this channel. Without a channel it scans for it.</summary>
    public void Resume(int sid, Channel? channel)
    {
        Observer?.OnCommand(ReceiverCommand.Resume, sid, channel);
        Follower.Follow(sid, channel, Origin.Remembered);
    }

    /// <summary>As <see cref="Resume"/>, for a service that the user chose, such as a related one.</summary>
    public void Follow(int sid, Channel? channel)
    {
        Observer?.OnCommand(ReceiverCommand.Follow, sid, channel);
        Follower.Follow(sid, channel, Origin.Requested);
    }

    /// <summary>
    /// Follows a further service, after those that are followed already. It costs no tuner while it shares a stream with one of
    /// them, and otherwise gets one that they do not need. False if it is followed already or <see cref="Limits.Subscriptions"/>
    /// is reached.
    /// </summary>
    public bool FollowAlso(int sid, Channel? channel)
    {
        Observer?.OnCommand(ReceiverCommand.FollowAlso, sid, channel);
        return Follower.FollowAlso(sid, channel, Origin.Requested) != null;
    }

    /// <summary>
    /// Stops following one service; false if it was not followed. After the last one the receiver chooses itself.
    /// </summary>
    public bool Unfollow(int sid)
    {
        Observer?.OnCommand(ReceiverCommand.Unfollow, sid, null);
        return Follower.Unfollow(sid);
    }

    /// <summary>The followed services by priority, for an index below <see cref="SubscriptionCount"/>.</summary>
    public Subscription SubscriptionAt(int index) => Follower.Subscriptions.At(index);

    /// <summary>
    /// Keeps a tuner on a channel, as when the radio plays from it. The receiver takes a followed service if it is there, and
    /// otherwise the best that it hears. False if there is no such tuner, or it lacks the bearer.
    /// </summary>
    public bool Hold(int tuner, Channel channel)
    {
        bool isPossible =
            tuner >= 0 && tuner < Tuners.Length && BandPlan.IsBand(channel.Bearer) && Tuners[tuner].Supports(channel.Bearer);
        if (isPossible)
        {
            Observer?.OnCommand(ReceiverCommand.Hold, tuner, channel);
            Follower.Pool.Hold(tuner, channel);
        }

        return isPossible;
    }

    /// <summary>Gives a held tuner back to the receiver. False if there is no such tuner.</summary>
    public bool Release(int tuner)
    {
        bool exists = tuner >= 0 && tuner < Tuners.Length;
        if (exists)
        {
            Observer?.OnCommand(ReceiverCommand.Release, tuner, null);
            Follower.Pool.Release(tuner);
        }

        return exists;
    }

    /// <summary>Follows the best service that this channel carries.</summary>
    public void Tune(Channel channel) => Follow(StreamListener.NoSid, channel);

    /// <summary>Lists all bands in <see cref="Stations"/>, then returns to the followed service.</summary>
    public void Scan()
    {
        Observer?.OnCommand(ReceiverCommand.Scan, 0, null);
        Follower.Scan();
    }

    /// <summary>Stops all delivery, and every tuner that is not held, until the next command.</summary>
    public void Stop()
    {
        Observer?.OnCommand(ReceiverCommand.Stop, 0, null);
        Follower.Stop();
    }

    /// <summary>
    /// Adds a place where the most wanted service may be. It is tried after the SNI's own links, and confirmed like them.
    /// </summary>
    public void Suggest(Channel channel)
    {
        Observer?.OnCommand(ReceiverCommand.Suggest, 0, channel);
        Follower.Suggest(channel);
    }

    /// <summary>Gives a time that is certain, which the broadcast does not override. With 0 it is unknown again.</summary>
    public void SetTime(uint utcSeconds)
    {
        Observer?.OnCommand(ReceiverCommand.SetTime, (int)utcSeconds, null);
        Surroundings.Clock.Set(utcSeconds);
    }

    /// <summary>
    /// Gives a reading from a source that is better than the broadcast but can err, such as a satellite receiver. Give each one
    /// as it comes. When they stop, the broadcast's time counts again.
    /// </summary>
    public void OfferTime(uint utcSeconds)
    {
        Observer?.OnCommand(ReceiverCommand.OfferTime, (int)utcSeconds, null);
        Surroundings.Clock.TakeOwn(utcSeconds);
    }

    /// <summary>Gives the car's position, against which coverage is checked.</summary>
    public void SetPosition(int latitudeMicrodegrees, int longitudeMicrodegrees) =>
        Surroundings.SetPosition(latitudeMicrodegrees, longitudeMicrodegrees);

    /// <summary>The position is no longer known, so coverage no longer counts.</summary>
    public void ForgetPosition() => Surroundings.ForgetPosition();

    /// <summary>As <see cref="FollowAlso"/>, for a service that was remembered.</summary>
    internal void ResumeAlso(int sid, Channel? channel)
    {
        Observer?.OnCommand(ReceiverCommand.ResumeAlso, sid, channel);
        Follower.FollowAlso(sid, channel, Origin.Remembered);
    }

    /// <summary>Drops the suggested places that have never had the service.</summary>
    internal void ForgetSuggestions()
    {
        Observer?.OnCommand(ReceiverCommand.ForgetSuggestions, 0, null);
        First.Candidates.RemoveUnproven(Origin.Suggested);
    }

    /// <summary>The tables of the service that was last followed, or of one that a tuner hears.</summary>
    internal Service? FindTables(int sid) => Follower.FindTables(sid);
}
