using Receiver.Core;
using Receiver.Core.Framing;
using Receiver.Core.Logging;
using Receiver.Core.Saving;
using Receiver.Core.Tuning;
using Receiver.Recordings.Logs;
using Receiver.Simulation.Scenarios;

namespace Receiver.Simulation.Replays;

/// <summary>Makes a receiver as a log describes it, and gives it what the board's host gave.</summary>
internal static class LoggedReceiver
{
    public static TpegReceiver Create(LogStart start, Tuner[] tuners, ReceiverListener listener)
    {
        Limits limits = start.Limits;
        int ringBytes = tuners.Sum(tuner => Framer.RingBytes(limits.FrameBytesOf(tuner), limits.RingSlackDivisor));
        limits.SharedRings =
            start.SharedRingBytes == 0 ? null : new SharedRings(tuners.Length, Math.Max(start.SharedRingBytes, ringBytes));
        var receiver = new TpegReceiver(tuners, listener, limits);
        if (start.State.Length > 0)
        {
            byte[] slot = [.. new byte[StateSlots.HeaderLength], .. start.State];
            new StateRecords(receiver, new Settings(), slot, limits.UrlBytes).Read(start.State.Length);
        }

        return receiver;
    }

    /// <summary>A log does not hold the board's cipher, so the sample's stands in for it.</summary>
    public static void Take(this TpegReceiver receiver, LoggedInputs inputs)
    {
        receiver.Alongside = inputs.Alongside;
        receiver.Decryptor = inputs.HasDecryptor ? receiver.Decryptor ?? Scenario.CreateDecryptor() : null;
        receiver.Applications.Clear();
        Array.ForEach(inputs.Applications, application => receiver.Applications.Add(application.Id, application.Version));
        if (inputs.Position is var (latitude, longitude))
        {
            receiver.SetPosition(latitude, longitude);
        }
        else
        {
            receiver.ForgetPosition();
        }
    }

    public static void Take(this TpegReceiver receiver, LoggedCommand command)
    {
        (int value, Channel? channel) = (command.Value, command.Channel?.ToChannel());
        Action? call = command.Kind switch
        {
            ReceiverCommand.Resume => () => receiver.Resume(value, channel),
            ReceiverCommand.ResumeAlso => () => receiver.ResumeAlso(value, channel),
            ReceiverCommand.Follow => () => receiver.Follow(value, channel),
            ReceiverCommand.FollowAlso => () => receiver.FollowAlso(value, channel),
            ReceiverCommand.Unfollow => () => receiver.Unfollow(value),
            ReceiverCommand.Hold when channel != null => () => receiver.Hold(value, channel),
            ReceiverCommand.Release => () => receiver.Release(value),
            ReceiverCommand.Scan => receiver.Scan,
            ReceiverCommand.Stop => receiver.Stop,
            ReceiverCommand.Suggest when channel != null => () => receiver.Suggest(channel),
            ReceiverCommand.ForgetSuggestions => receiver.ForgetSuggestions,
            ReceiverCommand.SetTime => () => receiver.SetTime((uint)value),
            ReceiverCommand.OfferTime => () => receiver.OfferTime((uint)value),
            _ => null,
        };
        call?.Invoke();
    }
}
