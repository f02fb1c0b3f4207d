using Receiver.Messages.Content;

namespace Receiver.Encoder.Rules;

/// <summary>What the values of a parking message must have to do with each other, ISO/TS 18234-7 clause 7.</summary>
internal sealed class ParkingRules(Breaches found)
{
    public static int? CapacityOf(Element message) => SpecificationOf(message)["parkingCapacity"].Int32;

    /// <summary>The greatest number of spaces that the message gives, now or later, for all or for a group.</summary>
    public static int? MostSpacesOf(Element message) =>
        TotalsOf(message).SelectMany(total => total.Groups.Items.Select(SpacesOf).Append(total.Spaces))
            .Concat(SpecificationOf(message)["informationFor"].Items.Select(group => group["parkingCapacity"].Int32)).Max();

    public void Check(Element message)
    {
        CheckSpaces(MostSpacesOf(message), CapacityOf(message));
        foreach ((int? spaces, Element groups) in TotalsOf(message))
        {
            if (groups.Items.Max(SpacesOf) is int most && most > spaces)
            {
                found.Add(Rule.GroupOverTotal, $"one group has {most} free spaces, and all together have {spaces}");
            }
        }

        foreach (Element gate in SpecificationOf(message)["gateInfo"].Items)
        {
            if (gate["street"].Texts.Distinct().CountBy(name => name.Language ?? "").Any(language => language.Value > 1))
            {
                found.Add(Rule.TwoStreets, "a gate names two streets in one language; it must name only one");
            }
        }

        foreach (Element price in message["parkingSiteDescription"]["pricingPayment"].Items)
        {
            if (price["amount"].Float is float amount && (amount < 0 || !float.IsFinite(amount)))
            {
                found.Add(Rule.Price, $"a price is {amount}");
            }
        }
    }

    /// <summary>The two numbers may come from different parts of a message.</summary>
    public void CheckSpaces(int? spaces, int? capacity)
    {
        if (spaces > capacity)
        {
            found.Add(Rule.SpacesOverCapacity, $"it gives {spaces} spaces in a car park whose capacity is {capacity}");
        }
    }

    private static Element SpecificationOf(Element message) => message["parkingSiteDescription"]["parkingSpecification"];

    private static int? SpacesOf(Element capacity) => capacity["availableSpaces"].Int32;

    private static IEnumerable<(int? Spaces, Element Groups)> TotalsOf(Element message) =>
        message["expectedCapacity"].Items.Select(later => (later["expectedSpaces"].Int32, later["expectedCapacityFor"]))
            .Append((SpacesOf(message["currentCapacity"]), message["currentCapacity"]["currentCapacityFor"]));
}
