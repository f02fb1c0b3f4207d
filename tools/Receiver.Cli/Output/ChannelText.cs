using Receiver.Core.Text;
using Receiver.Core.Tuning;
using Receiver.Simulation.Drives;

namespace Receiver.Cli.Output;

/// <summary>Channels as people say them.</summary>
internal static class ChannelText
{
    public static string Of(Channel channel) =>
        channel.Bearer == Bearer.Url && channel.UrlLength > 0
            ? TextDecoder.Decode(channel.Url, 0, channel.UrlLength, 0)
            : Of(channel.Bearer, channel.FrequencyKHz);

    /// <summary>The transmitter's name, or where that is unknown its channel.</summary>
    public static string NameOf(Sender sender) => sender.Transmitter?.Name ?? Of(sender.Bearer, sender.FrequencyKHz);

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
