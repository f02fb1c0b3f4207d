using System.Text;
using Receiver.Core.Tuning;
using Receiver.Guide.Spi;
using Receiver.Guide.Spi.Forms;
using Receiver.IO.Net;

namespace Receiver.Guide.Receiving;

/// <summary>The DAB service that carries TPEG: ECC &lt;&lt; 16 | EId, and its SId.</summary>
internal readonly record struct Carrier(uint Ensemble, uint ServiceId)
{
    public const string TpegApplication = "004";

    /// <summary>The chip does not tell the component's SCIdS, so the caller tries them.</summary>
    public BearerUri Uri(int scids)
    {
        string sid = ServiceId > 0xFFFF ? $"{ServiceId:x8}" : $"{ServiceId:x4}";
        string component = LegacyForm.BearerUriOf($"{BinaryValues.Ensemble(Ensemble & 0xFFFFFF)}.{sid}.{scids:x}");
        return BearerUri.Parse($"{component}.{TpegApplication}");
    }
}

/// <summary>
/// The other places that a guide lists for a carrier, best first. A channel whose frequency is not known has 0.
/// </summary>
internal sealed record Advice(Carrier Carrier, Channel[] Channels)
{
    public const int MostChannels = 16;

    /// <summary>How many more the guide lists.</summary>
    public int LeftOut { get; private init; }

    /// <summary>How often so far a channel has been taken back, by a newer guide or by the programme on air.</summary>
    public int Withdrawals { get; private init; }

    public static Advice From(SpiGuide guide, Carrier carrier, DateTimeOffset time)
    {
        // Under an audio service's SId, only a bearer that names the application is the TPEG component.
        (GuideService Service, BearerUri Own)[] services =
        [
            .. from scids in Enumerable.Range(0, 16)
               let own = carrier.Uri(scids)
               from service in guide.Match(own)
               where carrier.ServiceId > 0xFFFF
                   || service.Bearers.Select(BearerUri.Parse).Any(bearer => bearer.Matches(own) && bearer.Fields.Length == 5)
               select (service, own),
        ];
        ILookup<string, int> frequenciesKHz = guide.Merged.SelectMany(document => document.ServiceGroups)
            .SelectMany(group => group.FrequenciesKHz, (group, kHz) => (group.Id, kHz))
            .ToLookup(ensemble => ensemble.Id, ensemble => ensemble.kHz, StringComparer.OrdinalIgnoreCase);

        // The follower cannot be told to leave a stream at a border, so it gets only those that are allowed everywhere.
        Channel[] channels =
        [
            .. BearerChoice.Rank(
                services.DistinctBy(one => one.Service).SelectMany(one => BearerChoice.BearersAt(one.Service, time, one.Own)),
                new Whereabouts())
                .Where(verdict => verdict.IsAllowed).SelectMany(verdict => ChannelsOf(verdict.Bearer, frequenciesKHz))
                .Where(
                    channel => channel.Bearer != Bearer.Dab || channel.FrequencyKHz != 0 || channel.Identity != carrier.Ensemble),
        ];
        return new(carrier, [.. channels.Take(MostChannels)]) { LeftOut = Math.Max(0, channels.Length - MostChannels) };
    }

    public Advice After(Advice? before)
    {
        bool withdraws = before?.Carrier == Carrier
            && !before.Channels.All(old => Channels.Any(own => own.IsSamePlace(old) && own.Identity == old.Identity));
        return this with { Withdrawals = (before?.Withdrawals ?? 0) + (withdraws ? 1 : 0) };
    }

    private static IEnumerable<Channel> ChannelsOf(SpiBearer bearer, ILookup<string, int> frequenciesKHz)
    {
        switch (bearer.Id.Scheme, bearer.Id.Fields)
        {
            case ("dab", [var gcc, var eid, var sid, _, .. var application]) when eid != "0000"
                && application is [] or [Carrier.TpegApplication]:
                return frequenciesKHz[$"{gcc[1..]}.{eid}"].Where(kHz => kHz is >= 174_000 and <= 240_000).DefaultIfEmpty()
                    .Select(kHz => Broadcast(Bearer.Dab, kHz, Hex(gcc[1..] + eid), Hex(sid)));
            case ("fm", [var gcc, _, var tens]) when int.TryParse(tens, out int tensKHz) && tensKHz is >= 7600 and <= 10800:
                return [Broadcast(Bearer.Darc, 10 * tensKHz, gcc.Length == 3 ? Hex(gcc[1..]) << 16 : 0, 0)];
            case ("hd", [var country, var facility, ..]) when Hex(country) < 1 << 10 && Hex(facility) is > 0 and < 1 << 19:
                return [Broadcast(Bearer.HdFm, 0, (Hex(country) << 22) | Hex(facility), 0)];
            case ("http" or "https", _) when bearer.MimeValue?.StartsWith("audio/", StringComparison.OrdinalIgnoreCase) != true
                && AddressRule.ParseWebUrl(bearer.Id.ToString()) is Uri url:
                byte[] text = Encoding.UTF8.GetBytes(url.AbsoluteUri);
                var stream = new Channel(text.Length);
                stream.SetUrl(text, 0, text.Length);
                return [stream];
            default:
                return [];
        }
    }

    private static uint Hex(string digits) => Convert.ToUInt32(digits, 16);

    private static Channel Broadcast(Bearer bearer, int frequencyKHz, uint identity, uint stream)
    {
        var channel = new Channel();
        channel.Set(bearer, frequencyKHz, identity);
        channel.Stream = stream;
        return channel;
    }
}
