using Receiver.Core;
using Receiver.Core.Following;
using Receiver.Messages;

namespace Receiver.Cli.Output;

/// <summary>A decision of the follower as a sentence.</summary>
internal static class DecisionText
{
    public static Tone ToneOf(DecisionKind kind) => kind switch
    {
        DecisionKind.Following => Tone.Good,
        DecisionKind.Lost or DecisionKind.Fault => Tone.Bad,
        DecisionKind.Refused => Tone.Warning,
        _ => Tone.Plain,
    };

    public static string Of(Decision decision, int tunerCount)
    {
        bool namesService = decision.Sid != StreamListener.NoSid
            && decision.Kind is DecisionKind.Following or DecisionKind.Found or DecisionKind.Offered;
        string place = decision.Kind is DecisionKind.Scanning or DecisionKind.Fault ? "" : ChannelText.Of(decision.Channel);
        string subject = (namesService ? ServiceId.Format(decision.Sid) + (place == "" ? "" : " on ") : "") + place;
        string tuner = tunerCount > 1 && decision.Kind != DecisionKind.Offered ? $" (tuner {decision.Tuner})" : "";
        return subject == "" ? decision.Text + tuner : $"{subject}{tuner}: {decision.Text}";
    }
}
