using Receiver.Core.Following;
using Receiver.Core.Sni;
using Receiver.Core.Tuning;

namespace Receiver.Core;

/// <summary>
/// Receives one TPEG service with any number of tuners and keeps it as the car moves. It takes all its memory when it
/// is made, and never sleeps, blocks or reads a clock: the board calls <see cref="Poll"/>. Use it from one thread.
/// Told nothing, it scans and follows the best service that it finds.
/// </summary>
public sealed class TpegReceiver(Tuner[] tuners, ReceiverListener listener, Limits limits)
{
    /// <summary>Totals over all tuners, candidates included.</summary>
    public StreamCounters Counters => Follower.Counters;

    public StationList Stations => Follower.Stations;

    /// <summary>The service that is being delivered, or null.</summary>
    public Service? Service => Follower.Active?.Service;

    /// <summary>Where it comes from, or null.</summary>
    public Channel? Channel => Follower.Active?.Channel;

    /// <summary>The tuner that receives it, or null.</summary>
    public Tuner? Tuner => Follower.Active?.Tuner;

    /// <summary>Times that delivery moved to another source.</summary>
    public int Handovers => Follower.HandoverCount;

    public bool IsScanning => Follower.IsSurveying;

    /// <summary>Seconds since 1970, from <see cref="SetTime"/> or else from the broadcast; 0 while unknown.</summary>
    public uint UtcSeconds => Follower.Surroundings.UtcSeconds;

    /// <summary>Whether <see cref="Stop"/> was the last command.</summary>
    public bool IsStopped => Follower.IsStopped;

    /// <summary>The time and the car's position, as far as they are known.</summary>
    internal Surroundings Surroundings => Follower.Surroundings;

    internal Tuner[] Tuners { get; } = tuners;

    /// <summary>The buffer for compressed frames, which other decoders on the same loop may share.</summary>
    internal Framing.Unpacker Unpacker => Follower.Unpacker;

    internal Follower Follower { get; } = new(tuners, listener, limits);

    /// <summary>Does what is due and returns when it next wants to run. Call it earlier when a tuner interrupts.</summary>
    /// <param name="nowMs">Any clock that never goes back and is not negative.</param>
    public long Poll(long nowMs) => Follower.Poll(nowMs);

    /// <summary>Follows a service that was remembered at this channel. Without a channel it scans for the service.</summary>
    public void Resume(int sid, Channel? channel) => Follower.Follow(sid, channel, Reason.Remembered);

    /// <summary>As <see cref="Resume"/>, for a service that the user chose, such as a related one.</summary>
    public void Follow(int sid, Channel? channel) => Follower.Follow(sid, channel, Reason.Requested);

    /// <summary>Follows the first service that this channel carries.</summary>
    public void Tune(Channel channel) => Follower.Follow(StreamListener.NoSid, channel, Reason.Requested);

    /// <summary>Lists all bands in <see cref="Stations"/>, then returns to the followed service.</summary>
    public void Scan() => Follower.Scan();

    /// <summary>Stops all tuners until the next command.</summary>
    public void Stop() => Follower.Stop();

    /// <summary>Adds a place where the followed service may be. It is tried after the SNI's own links, and confirmed like them.</summary>
    public void Suggest(Channel channel)
    {
        if (Follower.Wanted.Sid != StreamListener.NoSid)
        {
            Follower.Candidates.Add(channel, Follower.Wanted.Sid, Reason.Suggested, false);
        }
    }

    /// <summary>Gives the time from a better source than the broadcast. Operating times count once the time is known.</summary>
    public void SetTime(uint utcSeconds)
    {
        Follower.Surroundings.SetTime(utcSeconds);
        Follower.Surroundings.HasOwnTime = utcSeconds != 0;
    }

    /// <summary>Gives the car's position, against which coverage is checked.</summary>
    public void SetPosition(int latitudeMicrodegrees, int longitudeMicrodegrees)
    {
        Follower.Surroundings.LatitudeMicrodegrees = latitudeMicrodegrees;
        Follower.Surroundings.LongitudeMicrodegrees = longitudeMicrodegrees;
        Follower.Surroundings.HasPosition = true;
    }

    public void ForgetPosition() => Follower.Surroundings.HasPosition = false;
}
