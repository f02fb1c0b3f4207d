using Receiver.Core.Text;
using Receiver.Core.Tuning;

namespace Receiver.Cli.Output;

/// <summary>Channels as people say them.</summary>
internal static class ChannelText
{
    public static string Of(Channel channel) =>
        channel.Bearer == Bearer.Url && channel.UrlLength > 0
            ? TextDecoder.Decode(channel.Url, 0, channel.UrlLength, 0)
            : Of(channel.Bearer, channel.FrequencyKHz);

    public static string Of(Bearer bearer, int frequencyKHz) => bearer switch
    {
        Bearer.Dab => $"DAB {frequencyKHz / 1000.0:0.000} MHz",
        Bearer.Darc => $"DARC {frequencyKHz / 1000.0:0.0#} MHz",
        Bearer.HdFm => $"HD FM {frequencyKHz / 1000.0:0.0#} MHz",
        Bearer.HdAm => $"HD AM {frequencyKHz} kHz",
        Bearer.Url => "the internet",
        _ => "",
    };
}
