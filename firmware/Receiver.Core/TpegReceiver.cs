using Receiver.Core.Following;
using Receiver.Core.Framing;
using Receiver.Core.Sni;
using Receiver.Core.Tuning;

namespace Receiver.Core;

/// <summary>
/// Receives one TPEG service with any number of tuners and keeps it as the car moves. It takes all its memory when it
/// is made, and never sleeps, blocks or reads a clock: the board calls <see cref="Poll"/>. Use it from one thread.
/// Told nothing, it scans and follows the best service that it finds.
/// </summary>
public sealed class TpegReceiver
{
    private readonly Follower _follower;

    /// <summary>Takes over the tuners, and all the memory that the limits ask for.</summary>
    public TpegReceiver(Tuner[] tuners, ReceiverListener listener, Limits limits)
    {
        Tuners = tuners;
        Unpacker = new Unpacker(limits.InflatedBytes);
        _follower = new Follower(tuners, listener, limits, Unpacker, Counters);
    }

    /// <summary>Totals over all tuners, candidates included.</summary>
    public StreamCounters Counters { get; } = new();

    /// <summary>The services heard so far, on any channel.</summary>
    public StationList Stations => Known.Stations;

    /// <summary>The service that is being delivered, or null.</summary>
    public Service? Service => Known.Situation.Active?.Service;

    /// <summary>Where it comes from, or null.</summary>
    public Channel? Channel => Known.Situation.Active?.Channel;

    /// <summary>The tuner that receives it, or null.</summary>
    public Tuner? Tuner => Known.Situation.Active?.Tuner;

    /// <summary>Times that delivery moved to another source.</summary>
    public int Handovers => Known.Situation.Handovers;

    /// <summary>Whether it lists what is on air, after <see cref="Scan"/> or because it has no service to follow.</summary>
    public bool IsScanning => Known.Situation.State == ReceiverState.Surveying;

    /// <summary>Whether <see cref="Stop"/> was the last command.</summary>
    public bool IsStopped => Known.Situation.State == ReceiverState.Stopped;

    /// <summary>Seconds since 1970, from <see cref="SetTime"/> or else from the broadcast; 0 while unknown.</summary>
    public uint UtcSeconds => Surroundings.UtcSeconds;

    /// <summary>For the console and the saved state.</summary>
    internal Knowledge Known => _follower.Known;

    /// <summary>The time and the car's position, as far as they are known.</summary>
    internal Surroundings Surroundings => Known.Surroundings;

    /// <summary>The channels with a known identity, whatever they carry.</summary>
    internal ChannelNotes Channels => Known.Channels;

    internal GapCounter Gaps => _follower.Delivery.Gaps;

    /// <summary>The carrier that was last followed, or <see cref="StreamListener.NoSid"/>.</summary>
    internal int LastSid => _follower.Delivery.LastTables.Sid;

    internal Tuner[] Tuners { get; }

    /// <summary>The buffer for compressed frames, which other decoders on the same loop may share.</summary>
    internal Unpacker Unpacker { get; }

    /// <summary>Does what is due and returns when it next wants to run. Call it earlier when a tuner interrupts.</summary>
    /// <param name="nowMs">Any clock that never goes back and is not negative.</param>
    public long Poll(long nowMs) => _follower.Poll(nowMs);

    /// <summary>Follows a service that was remembered at this channel. Without a channel it scans for the service.</summary>
    public void Resume(int sid, Channel? channel) => _follower.Follow(sid, channel, Origin.Remembered);

    /// <summary>As <see cref="Resume"/>, for a service that the user chose, such as a related one.</summary>
    public void Follow(int sid, Channel? channel) => _follower.Follow(sid, channel, Origin.Requested);

    /// <summary>Follows the first service that this channel carries.</summary>
    public void Tune(Channel channel) => _follower.Follow(StreamListener.NoSid, channel, Origin.Requested);

    /// <summary>Lists all bands in <see cref="Stations"/>, then returns to the followed service.</summary>
    public void Scan() => _follower.Scan();

    /// <summary>Stops all tuners until the next command.</summary>
    public void Stop() => _follower.Stop();

    /// <summary>
    /// Adds a place where the followed service may be. It is tried after the SNI's own links, and confirmed like them.
    /// </summary>
    public void Suggest(Channel channel) => _follower.Suggest(channel);

    /// <summary>Gives the time from a better source than the broadcast. Operating times count once the time is known.</summary>
    public void SetTime(uint utcSeconds) => Surroundings.SetTime(utcSeconds, true);

    /// <summary>Gives the car's position, against which coverage is checked.</summary>
    public void SetPosition(int latitudeMicrodegrees, int longitudeMicrodegrees) =>
        Surroundings.SetPosition(latitudeMicrodegrees, longitudeMicrodegrees);

    /// <summary>The position is no longer known, so coverage no longer counts.</summary>
    public void ForgetPosition() => Surroundings.ForgetPosition();

    /// <summary>Drops the suggested places that have never had the service.</summary>
    internal void ForgetSuggestions() => Known.Candidates.RemoveUnproven(Origin.Suggested);

    /// <summary>The tables of the service that was last followed, or of one that a tuner hears.</summary>
    internal Service? FindTables(int sid) => _follower.FindTables(sid);
}
