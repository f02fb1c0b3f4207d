using Receiver.IO;
using Receiver.Messages.Content;
using Receiver.Messages.Layouts;

namespace Receiver.Encoder.Rules;

/// <summary>The rules for the times in a message's content.</summary>
internal sealed class TimeRules(Breaches found)
{
    /// <summary>For any DateTime; it is judged if it ends a period.</summary>
    public void CheckStop(Element stop, Element parent)
    {
        Element start = stop.Field.Name switch
        {
            "stopTime" => parent["startTime"],
            "expires" => parent["effective"],
            _ => default,
        };
        if (stop.Number < start.Number)
        {
            found.Add(
                Rule.StopBeforeStart,
                $"\"{stop.Field.Name}\" is {IsoTime.Format((uint)stop.Number.Value)}, "
                + $"before \"{start.Field.Name}\" at {IsoTime.Format((uint)start.Number.Value)}");
        }
    }

    /// <summary>For a TimePoint, TimeInterval or TimeToolkit.</summary>
    public void CheckCompound(Element time, bool isEmpty)
    {
        if (isEmpty)
        {
            found.Add(Rule.EmptyTime, $"\"{time.Field.Name}\" is empty; the standard demands at least one of its values");
        }

        (Element start, Element stop) = (time["startTime"], time["stopTime"]);
        if (stop.Exists && !start.Exists)
        {
            found.Add(Rule.StopWithoutStart, $"\"{time.Field.Name}\" has a stop time and no start time");
        }
        else if (IsEarlier(stop, start))
        {
            found.Add(Rule.StopBeforeStart, $"\"{time.Field.Name}\" stops before it starts");
        }
    }

    // A period without a year recurs, and may run through midnight or New Year. So this stops at the first value not given.
    private static bool IsEarlier(Element point, Element other)
    {
        foreach (Field field in CommonLayouts.TimePoint.Attributes.AsSpan(CommonLayouts.TimePoint.FirstValueIndex))
        {
            (long? value, long? otherValue) = (point[field.Name].Number, other[field.Name].Number);
            if (value == null || value != otherValue)
            {
                return value < otherValue;
            }
        }

        return false;
    }
}
