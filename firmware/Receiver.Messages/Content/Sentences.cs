using System.Globalization;
using static Receiver.Messages.Content.Phrases;
using static System.FormattableString;

namespace Receiver.Messages.Content;

/// <summary>Messages in English. Of a text in several languages it shows the sender's first.</summary>
internal static class Sentences
{
    private const int UnknownEffect = 1;
    private const int Informative = 1;
    private const int LevelFromSeverity = 1;

    public static string Of(MessageContent content) => Join("; ", WhatOf(content), LocationText.Of(content.Location));

    /// <summary>The sentence without its place.</summary>
    public static string WhatOf(MessageContent content, TimeZoneInfo? zone = null)
    {
        string what = content switch
        {
            TrafficEvent traffic => Of(traffic),
            TrafficFlow flow => Of(flow),
            ParkingSite site => Of(site),
            _ => Of((Warning)content),
        };
        return what == "" ? "no content that we can read" : what;
    }

    /// <summary>The lines that follow the sentence where there is room for a block.</summary>
    public static IEnumerable<string> DetailsOf(MessageContent content, TimeZoneInfo? zone = null) => (content switch
    {
        Warning warning => (string?[])[First(warning.Description), First(warning.Instruction)],
        ParkingSite site =>
        [
            Join(", ", First(site.Address),
                site.MaxHeightCentimetres is int height ? Invariant($"height up to {height / 100.0:0.00} m") : null),
            Join(", ", site.Root["currentCapacity"]["currentCapacityFor"].Items.Select(SpacesFor)),
            Join(", ", site.Root["expectedCapacity"].Items.Select(Forecast)),
            Join(", ", site.Description["openingHours"].Items.Select(
                hours => Join(" ", Word(hours["openingHoursType"]), When(hours["openingHoursInfo"])))),
            Join(", ", site.Description["pricingPayment"].Items.Select(Price)),
        ],
        _ => [],
    }).OfType<string>().SelectMany(text => text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries));

    private static string Of(TrafficEvent traffic)
    {
        string causes = Join(", ", traffic.Causes.Select(Of));
        string? effect = traffic.Effect?.Value == UnknownEffect && causes != "" ? null : traffic.Effect?.ToString();
        return Join(
            "; ",
            Join(": ", effect, causes),
            Join(
                ", ",
                traffic.LengthMetres is int metres ? (metres < 1000 ? $"{metres} m" : Invariant($"{metres / 1000.0:0.#} km")) : null,
                Say("", (int?)(traffic.AverageSpeedKmh + 0.5), " km/h"),
                Say("delay ", traffic.DelayMinutes, " min")),
            Say("only for ", Join(", ", traffic.Event["vehicleRestriction"].Items.Select(Vehicles))),
            Join(", ", traffic.Event["temporarySpeedLimit"].Items.Select(SpeedLimit)),
            Join(", ", traffic.Event["advice"].Items.Select(Advice)),
            traffic.Event["diversionRoute"].Exists ? "with a diversion route" : null,
            Join(" ", Say("from ", Of(traffic.StartTime)), Say("until ", Of(traffic.StopTime))));
    }

    private static string Of(TrafficCause cause)
    {
        string notes = Join(
            ", ",
            cause.SubCause?.ToString(),
            Join(": ", cause.LaneRestriction?.ToString(), Say("", cause.NumberOfLanes)),
            cause.WarningLevel?.Value > Informative ? cause.WarningLevel.ToString() : null,
            cause.Element["unverifiedInformation"].IsSet ? "unverified" : null,
            Say("see message ", cause.LinkedMessageId),
            Say("\"", First(cause.FreeText), "\""));
        return Join(" ", cause.MainCause?.ToString(), Say("(", notes, ")"));
    }

    private static string Advice(Element advice) =>
        Join(" ", advice["subAdviceCode"].Code?.Word ?? advice["adviceCode"].Code?.ToString(),
            Say("\"", First(advice["freeText"].Texts), "\""));

    private static string Vehicles(Element vehicles) => Join(
        " ",
        vehicles["vehicleType"].Code?.ToString() ?? "vehicles",
        Say("(", Join(", ", vehicles["restriction"].Items.Select(
            item => $"{item["restrictionType"].Code} {item["restrictionValue"].Number}".Trim())), ")"));

    private static string? SpeedLimit(Element limit) => Say(
        "speed limit ",
        Join("/", limit["speedLimitSection"].Items.Select(section => Say("", section["speedLimitValue"].Number))),
        limit["unitIsMPH"].IsSet ? " mph" : " km/h");

    private static string Of(TrafficFlow flow)
    {
        IReadOnlyList<FlowSection> all = flow.Sections;
        FlowSection[] present = [.. all.Where(section => section.TimeOffsetMinutes == all[0].TimeOffsetMinutes)];

        // The three low bits of tfp003 are the level, and the others its tendency.
        FlowSection? worst = present.MaxBy(section => (section.LevelOfService?.Value & 7 ?? 0, -section.AverageSpeedKmh));
        return worst == null ? "" : Join(
            ", ",
            Join(" at ", worst.LevelOfService?.ToString(), Say("", worst.AverageSpeedKmh, " km/h"))
                + (present.Length > 1 ? $" in the worst of {present.Length} sections" : ""),
            worst.Cause?.ToString(),
            Say("delay ", worst.DelaySeconds, " s"),
            all.Count > present.Length ? "with a prediction" : null);
    }

    private static string Of(ParkingSite site)
    {
        string? spaces = site.AvailableSpaces is int free
            ? $"{free}{Say(" of ", site.Capacity)} {((site.Capacity ?? free) == 1 ? "space" : "spaces")} free"
            : Say("", site.Capacity, " spaces");
        string name = Join(" ", First(site.Name) ?? "car park", site.Type?.Value > 0 ? $"({site.Type})" : null);
        string state = Join(
            ", ", site.FillState?.ToString(), spaces, Say("", site.OccupancyPercent, " % occupied"), site.Tendency?.ToString());
        return Join("; ", Join(": ", name, state), Join(", ", site.Advice.Select(advice => advice.ToString())));
    }

    private static string SpacesFor(Element group) => Join(
        ": ",
        Join(" ", Word(group["userType"]), Word(group["vehicleType"])),
        Join(" ", Word(group["fillState"]), Say("", group["availableSpaces"].Number, " free")));

    private static string Forecast(Element expected) => Join(
        " ", "expected", When(expected["time"]) + ":", Word(expected["expectedStatus"]),
        Say("", expected["expectedSpaces"].Number, " free"));

    private static string When(Element time)
    {
        static string Point(Element at) => Join(
            " ",
            Join("-",
                ((string[])["year", "month", "day"]).Select(part => at[part].Number?.ToString("00", CultureInfo.InvariantCulture))),
            at["hour"].Exists ? Invariant($"{at["hour"].Number:00}:{at["minute"].Number ?? 0:00}") : null);
        return Join(
            " ",
            Word(time["specialDay"]),
            Join("/", time["daySelector"].Items.Where(day => day.IsSet).Reverse().Select(day => day.Field.Name[..3])),
            Join(" to ", Point(time["startTime"]), Point(time["stopTime"])),
            Join(" ", time["duration"].Items.Select(unit => $"{unit.Number} {unit.Field.Name}")));
    }

    private static string? Word(Element code) => code.Code?.ToString();

    private static string Price(Element price) =>
        Invariant($"{price["feeType"].Code} {price["amount"].Float:0.00} {price["currencyType"].Code}").Trim();

    private static string Of(Warning warning)
    {
        string events = Join(", ",
            warning.Alert["alertEvent"].Items.Select(item => item["subEvent"].Code?.Word ?? item["mainEvent"].Code?.ToString()));
        string grade = Join(
            ", ",
            warning.Level?.Value > LevelFromSeverity ? warning.Level.ToString() : null,
            warning.Severity?.Value > 0 ? warning.Severity.ToString() : null,
            warning.Urgency?.Value > 0 ? warning.Urgency.ToString() : null,
            events);
        return Join("; ", Join(" ", First(warning.Headline) ?? First(warning.Texts("eventText")), Say("(", grade, ")")),
            Say("from ", First(warning.Sender)));
    }

    private static string? Of(DateTimeOffset? time) => time?.ToString("yyyy-MM-dd HH:mm 'UTC'", CultureInfo.InvariantCulture);
}
