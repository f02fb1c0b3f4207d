using Receiver.Core;
using Receiver.Core.Tuning;
using Receiver.Guide.Spi;

namespace Receiver.Guide.Receiving;

/// <summary>Gives the follower a guide's bearers. The receive loop only leaves a question and picks up the answer.</summary>
internal sealed class Adviser
{
    private readonly Channel _heard = new();
    private long _carrier;
    private volatile uint _utcSeconds;
    private volatile Advice? _advice;

    // The advice is compared as an object, since a record's own equality allocates on first use.
    private (object? Advice, int Sid, int Stations, int ChannelChanges) _given;
    private int _withdrawalsGiven;
    private (SpiGuide? Guide, Carrier Carrier, uint Minute) _answered;

    /// <summary>Where TPEG last came from over DAB.</summary>
    public Carrier? Carrier => Volatile.Read(ref _carrier) is not 0 and long both ? new((uint)(both >> 32), (uint)both) : null;

    /// <summary>The receiver's time, once it knows one.</summary>
    public DateTimeOffset? Time => _utcSeconds == 0 ? null : DateTimeOffset.FromUnixTimeSeconds(_utcSeconds);

    public int LeftOut => _advice?.LeftOut ?? 0;

    /// <summary>The car's position, for the receive loop only.</summary>
    public GeoPoint? Position { get; private set; }

    /// <summary>Called from the receive loop; allocates nothing.</summary>
    public void Advise(TpegReceiver receiver)
    {
        _utcSeconds = receiver.UtcSeconds;
        Position = receiver.Surroundings is { HasPosition: true } here
            ? new(here.LatitudeMicrodegrees / 1e6, here.LongitudeMicrodegrees / 1e6)
            : null;
        if (receiver is not { Channel: { Bearer: Bearer.Dab } tuned, Service: { } service })
        {
            // A command may clear the follower's candidates before delivery starts again.
            _given = default;
            return;
        }

        Volatile.Write(ref _carrier, ((long)tuned.Identity << 32) | tuned.Stream);
        if (_advice is not Advice advice || advice.Carrier != new Carrier(tuned.Identity, tuned.Stream)
            || _given == (advice, service.Sid, receiver.Stations.Count, receiver.Channels.Changes))
        {
            return;
        }

        _given = (advice, service.Sid, receiver.Stations.Count, receiver.Channels.Changes);
        if (advice.Withdrawals != _withdrawalsGiven)
        {
            _withdrawalsGiven = advice.Withdrawals;
            receiver.ForgetSuggestions();
        }

        foreach (Channel channel in advice.Channels)
        {
            Suggest(receiver, channel);
        }
    }

    /// <summary>Called off the receive path. The answer can change with the programme, so it is renewed each minute.</summary>
    public void Answer(SpiGuide guide)
    {
        if (Carrier is Carrier carrier && _answered != (guide, carrier, _utcSeconds / 60))
        {
            _answered = (guide, carrier, _utcSeconds / 60);
            _advice = Advice.From(guide, carrier, Time ?? DateTimeOffset.MinValue).After(_advice);
        }
    }

    // A DAB or HD Radio bearer URI has no frequency. If the guide gives none, it is where the receiver knows that identity.
    private void Suggest(TpegReceiver receiver, Channel channel)
    {
        if (channel.Bearer == Bearer.Url || channel.FrequencyKHz != 0)
        {
            receiver.Suggest(channel);
            return;
        }

        for (int i = 0; i < receiver.Stations.Count; i++)
        {
            SuggestIfSame(receiver, channel, receiver.Stations.At(i).Channel);
        }

        for (int i = 0; i < receiver.Channels.Count; i++)
        {
            SuggestIfSame(receiver, channel, receiver.Channels.At(i).Channel);
        }
    }

    // An HD Radio URI does not tell the band either.
    private void SuggestIfSame(TpegReceiver receiver, Channel wanted, Channel known)
    {
        bool isSameKind = wanted.Bearer == Bearer.Dab ? known.Bearer == Bearer.Dab : known.Bearer is Bearer.HdFm or Bearer.HdAm;
        uint identity = known.Bearer == Bearer.Dab ? known.Identity & 0xFFFF : known.Identity;
        if (isSameKind && identity != 0 && !known.Contradicts(wanted.Identity))
        {
            _heard.Set(known.Bearer, known.FrequencyKHz, wanted.Identity);
            _heard.Stream = wanted.Stream;
            receiver.Suggest(_heard);
        }
    }
}
