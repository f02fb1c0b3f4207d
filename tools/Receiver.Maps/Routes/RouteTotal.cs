using System.Text.Json;
using Receiver.Messages.Content;
using static Receiver.Messages.Content.Phrases;

namespace Receiver.Maps.Routes;

/// <summary>What all the messages on the route come to.</summary>
internal sealed record RouteTotal(long LengthMetres, int Messages, long DelaySeconds)
{
    /// <summary>
    /// One jam is often reported as an event and as flow, or by two services. So where delays overlap, those of each such source
    /// are added up, and the greatest sum counts.
    /// </summary>
    public static RouteTotal Of(Route route, IReadOnlyList<(int Sid, RoutePassage Passage)> messages)
    {
        var delays = from message in messages
                     from delay in message.Passage.Delays
                     orderby delay.StartMetres
                     select (Source: (message.Sid, message.Passage.IsFlow), Delay: delay);
        Dictionary<(int, bool), double> jam = [];
        double GreatestOfJam() => jam.Values.DefaultIfEmpty().Max();
        (double total, double end) = (0, 0);
        foreach (var (source, delay) in delays)
        {
            if (delay.StartMetres >= end)
            {
                total += GreatestOfJam();
                jam.Clear();
            }

            jam[source] = jam.GetValueOrDefault(source) + delay.Seconds;
            end = Math.Max(end, delay.EndMetres);
        }

        return new RouteTotal((long)route.LengthMetres, messages.Count, (long)(total + GreatestOfJam()));
    }

    public void WriteMembers(Utf8JsonWriter json)
    {
        json.WriteNumber("lengthMetres", LengthMetres);
        json.WriteNumber("messages", Messages);
        json.WriteNumber("delaySeconds", DelaySeconds);
    }

    public override string ToString() => $"{Count(Messages, "message")} on {Distance(LengthMetres)}, " + DelaySeconds switch
    {
        0 => "no delay reported",
        < 60 => $"total delay {DelaySeconds} s",
        _ => $"total delay {(DelaySeconds + 30) / 60} min",
    };
}
