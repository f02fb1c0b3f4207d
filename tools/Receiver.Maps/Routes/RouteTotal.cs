using System.Text.Json;
using Receiver.Messages.Content;
using static Receiver.Messages.Content.Phrases;

namespace Receiver.Maps.Routes;

/// <summary>What all the messages on the route come to.</summary>
internal sealed record RouteTotal(long LengthMetres, int Messages, long DelaySeconds)
{
    /// <summary>A service often reports one jam as an event and as flow, so where the two overlap the greater counts.</summary>
    public static RouteTotal Of(Route route, IEnumerable<RoutePassage> passages)
    {
        (long total, long events, long flow, double end, int count) = (0, 0, 0, 0, 0);
        foreach (RoutePassage passage in passages.OrderBy(passage => passage.StartMetres))
        {
            count++;
            if (passage.DelaySeconds == 0)
            {
                continue;
            }

            if (passage.StartMetres >= end)
            {
                (total, events, flow) = (total + Math.Max(events, flow), 0, 0);
            }

            (events, flow) = passage.IsFlow ? (events, flow + passage.DelaySeconds) : (events + passage.DelaySeconds, flow);
            end = Math.Max(end, passage.EndMetres);
        }

        return new RouteTotal((long)route.LengthMetres, count, total + Math.Max(events, flow));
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
