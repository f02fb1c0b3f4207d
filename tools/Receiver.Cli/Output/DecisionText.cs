using Receiver.Core;
using Receiver.Core.Following;
using Receiver.Messages;
using Receiver.Simulation.Drives;
using static Receiver.Messages.Content.Phrases;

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

    /// <summary>The decision must be the latest that the log has noted.</summary>
    public static string Of(Decision decision, ReceptionLog log)
    {
        bool namesService = decision.Sid != StreamListener.NoSid
            && decision.Kind is DecisionKind.Following or DecisionKind.Lost or DecisionKind.Found or DecisionKind.Offered;
        string? place = decision.Kind is DecisionKind.Scanning or DecisionKind.Fault
            ? null
            : Join(", ", log.Subject.Transmitter?.Name, ChannelText.Of(decision.Channel));
        string subject = Join(" on ", namesService ? ServiceId.Format(decision.Sid) : null, place);
        int wanted = decision.Subscription?.Sid ?? StreamListener.NoSid;
        if (log.Receiver.SubscriptionCount > 1 && wanted != StreamListener.NoSid && !(namesService && wanted == decision.Sid))
        {
            subject = Join(" ", subject, "for " + ServiceId.Format(wanted));
        }

        bool namesTuner = log.Receiver.Tuners.Length > 1 && decision.Kind != DecisionKind.Offered;
        string tuner = namesTuner ? $" (tuner {decision.Tuner})" : "";
        return subject == "" ? decision.Text + tuner : $"{subject}{tuner}: {decision.Text}";
    }
}
