using System.Globalization;
using Receiver.Core;
using Receiver.Messages.Content;
using static Receiver.Messages.Content.Answer;

namespace Receiver.Messages.Tests;

/// <summary>Whether a message is for a vehicle at a time. 2026-03-02 is a Monday.</summary>
public class ApplicabilityTests
{
    private const string HeavyLorries =
        """{ "vehicleType": "lorry", "restriction": { "restrictionType": "weight greater than", "restrictionValue": 7500 } }""";

    private const string Garage = """
        "currentCapacity": { "availableSpaces": 37, "fillState": "busy", "reservability": "reservation required",
          "currentCapacityFor": [{ "userType": 7, "availableSpaces": 2 },
            { "vehicleType": "motorcycle", "fillState": "closed" }] },
        "parkingSiteDescription": {
          "parkingSpecification": { "sizeRestrictions": { "maxHeight": 400 },
            "informationFor": [
              { "fuelType": "LPG", "validity": true, "prohibited": true },
              { "userType": 7, "validity": true, "prohibited": false }],
            "gateInfo": [{ "gateType": "vehicle entrance", "gateHeight": 350 }, { "gateType": "vehicle exit" }] },
          "openingHours": [
            { "openingHoursType": 1, "openingHoursInfo": { "startTime": { "hour": 6 }, "stopTime": { "hour": 22 } } },
            { "openingHoursType": 1, "openingHoursInfo": { "specialDay": "every day" }, "userType": 6 },
            { "openingHoursType": 1, "openingHoursInfo": { "startTime": { "hour": 9 }, "stopTime": { "hour": 11 } },
              "vehicleType": "bus" },
            { "openingHoursType": 3, "openingHoursInfo": { "duration": { "hours": 2 } }, "vehicleType": "bus" }],
          "pricingPayment": [
            { "feeType": "additional", "amount": 1, "currencyType": "EUR", "time": { "duration": { "minutes": 20 } } },
            { "feeType": "first hour price", "amount": 2.5, "currencyType": "EUR", "vehicleType": "passenger car" },
            { "feeType": "first hour price", "amount": 12, "currencyType": "EUR", "vehicleType": "bus" },
            { "feeType": "night price", "amount": 4, "currencyType": "EUR",
              "time": { "startTime": { "hour": 20 }, "stopTime": { "hour": 6 } } },
            { "feeType": "free parking", "amount": 0, "currencyType": "EUR", "userType": 7 }] }
        """;

    private static readonly DateTimeOffset Noon = At("2026-03-02 12:00");

    private static DateTimeOffset At(string clock) => DateTimeOffset.Parse(clock + "+01:00", CultureInfo.InvariantCulture);

    private static T Read<T>(int applicationId, string members)
        where T : MessageContent => new HeadUnit(applicationId).Hear(Convert.ToHexString(LayoutCheck.Encode(
            applicationId, $$"""{ "messageID": 1, "messageExpiryTime": "2026-03-03T00:00:00Z", {{members}} }"""))).Content<T>();

    private static TrafficEvent Event(string members) =>
        Read<TrafficEvent>(Applications.Tec, $$""" "trafficEvent": { {{members}} }""");

    private static ParkingSite Site(string description) =>
        Read<ParkingSite>(Applications.Pki, $$""" "parkingSiteDescription": { {{description}} }""");

    [Theory]
    [InlineData(VehicleKind.Car, null, No)]
    [InlineData(VehicleKind.Bus, 18000, No)]
    [InlineData(VehicleKind.Lorry, 7500, No)]
    [InlineData(VehicleKind.Lorry, 7501, Yes)]
    [InlineData(VehicleKind.Lorry, null, Maybe)]
    public void Restriction_holds_for_an_event_and_for_each_measure(VehicleKind kind, int? weight, Answer expected)
    {
        var vehicle = new Vehicle { Kind = kind, WeightKilograms = weight };
        string measures = $$"""
            "advice": { "adviceCode": 3, "vehicleRestriction": {{HeavyLorries}} },
            "temporarySpeedLimit": { "speedLimitSection": { "speedLimitValue": 60 }, "vehicleRestriction": {{HeavyLorries}} }
            """;
        TrafficEvent storm = Event($$""" "directCause": { "mainCause": 17 }, {{measures}}""");

        Assert.Equal(expected, Event($$""" "effectCode": 7, "vehicleRestriction": {{HeavyLorries}}""").AppliesTo(vehicle, Noon));
        Assert.Equal((expected, true), (Event(measures).AppliesTo(vehicle, Noon), Event(measures).IsForSomeVehicles));
        Assert.Equal((Yes, false), (storm.AppliesTo(vehicle, Noon), storm.IsForSomeVehicles));
        Assert.Equal((expected, expected), (storm.AdviceItems[0].AppliesTo(vehicle), storm.SpeedLimits[0].AppliesTo(vehicle)));
        Assert.Equal("speed limit 60 km/h for lorry (weight greater than 7.5 t)", storm.SpeedLimits[0].ToString());
    }

    [Fact]
    public void Groups_are_alternatives_and_an_unknown_code_may_be_anyone()
    {
        TrafficEvent closure =
            Event(""" "effectCode": 7, "vehicleRestriction": [{ "vehicleType": "bus" }, { "vehicleType": 99 }]""");

        Assert.Equal(
            (Yes, Maybe),
            (closure.AppliesTo(new Vehicle { Kind = VehicleKind.Bus }, Noon), closure.AppliesTo(new Vehicle(), Noon)));
        Assert.Equal("no traffic flow; only for bus or undecodable vehicle type", closure.ToString());
        Assert.Equal(new Code(99, null), closure.Vehicles[1].Type);
    }

    [Theory]
    [InlineData(""" "effectCode": 7""", "2026-03-03 01:00", Yes)]
    [InlineData(""" "effectCode": 7""", "2026-03-03 01:01", No)]
    [InlineData(""" "startTime": "2026-03-02T12:00Z" """, "2026-03-02 12:59", No)]
    [InlineData(""" "stopTime": "2026-04-01T00:00Z" """, "2026-03-20 12:00", Yes)]
    [InlineData(""" "stopTime": "2026-03-02T00:00Z" """, "2026-03-02 12:00", No)]
    [InlineData(""" "startTime": "2026-03-10T00:00Z" """, "2026-03-20 12:00", Maybe)]
    [InlineData(""" "directCause": { "mainCause": "test message" }""", "2026-03-02 12:00", No)]
    public void Event_lasts_until_its_stop_time_or_else_its_expiry(string members, string clock, Answer expected) =>
        Assert.Equal(expected, Event(members).AppliesTo(new Vehicle(), At(clock)));

    [Fact]
    public void Jam_of_lorries_is_not_a_jam_of_cars()
    {
        TrafficFlow flow = Read<TrafficFlow>(Applications.Tfp, """
            "flowMatrix": { "startTime": "2026-03-02T11:00Z", "duration": 30, "spatialResolution": 0, "vectors": [
              { "vectorSections": [
                { "spatialOffset": 2, "status": { "LOS": 5 }, "restriction": { "vehicleClassAssignment": "lorry", "lanes": 1 } },
                { "spatialOffset": 2, "status": { "LOS": 1 } }] },
              { "timeOffset": 15, "vectorSections": { "spatialOffset": 2, "status": { "LOS": 3 } } }] }
            """);
        const string Times = "from 2026-03-02 11:00 UTC until 2026-03-02 11:30 UTC";

        Assert.Equal(
            $"free traffic; stationary traffic for lorry on driving lane 1; with a prediction; {Times}", flow.ToString());
        Assert.Equal([$"prediction {Times} (at +15 min): slow traffic"], Sentences.DetailsOf(flow));
        Assert.Equal([No, Yes, Yes], flow.Sections.Select(section => section.AppliesTo(new Vehicle())));
        Assert.Equal((Yes, No), (flow.AppliesTo(new Vehicle(), Noon), flow.AppliesTo(new Vehicle(), Noon.AddMinutes(31))));
    }

    [Theory]
    [InlineData(""" "responseType": "evacuate" """, Yes)]
    [InlineData(""" "responseType": "all clear" """, No)]
    [InlineData(""" "responseType": "evacuate", "alertUserStatus": "cleared" """, No)]
    [InlineData(""" "alertLevel": "test" """, No)]
    [InlineData(""" "alertTextInfo": { "rfc3066LanguageCode": "en", "audience": "farmers" }""", Maybe)]
    public void Warning_applies_unless_it_is_over_or_a_test(string members, Answer expected) => Assert.Equal(
        expected,
        Read<Warning>(Applications.Eaw, $$""" "alertInfo": { "category": 1, "alertTimeInfo": {}, {{members}} }""")
            .AppliesTo(new Vehicle(), Noon));

    [Theory]
    [InlineData(VehicleKind.Car, Fuel.Petrol, 150, 0, 12, Yes, "2.5 1")]
    [InlineData(VehicleKind.Car, Fuel.Petrol, 150, 0, 23, No, "2.5 1 4")]
    [InlineData(VehicleKind.Car, Fuel.Petrol, 150, 6, 23, Yes, "2.5 1 4")]
    [InlineData(VehicleKind.Car, Fuel.Petrol, 150, 7, 12, Yes, "0 2.5 1")]
    [InlineData(VehicleKind.Car, Fuel.Lpg, 150, 7, 12, No, "0 2.5 1")]
    [InlineData(VehicleKind.Car, null, 150, 0, 12, Maybe, "2.5 1")]
    [InlineData(VehicleKind.Car, Fuel.Petrol, null, 0, 12, Maybe, "2.5 1")]
    [InlineData(VehicleKind.Motorcycle, Fuel.Petrol, 150, 0, 12, No, "1")]
    [InlineData(VehicleKind.Bus, Fuel.Diesel, 350, 0, 10, Yes, "12 1")]
    [InlineData(VehicleKind.Bus, Fuel.Diesel, 350, 0, 12, No, "12 1")]
    [InlineData(VehicleKind.Bus, Fuel.Diesel, 351, 0, 10, No, "12 1")]
    public void Car_park_says_whether_it_is_open_and_at_what_price(
        VehicleKind kind, Fuel? fuel, int? height, int user, int hour, Answer isOpen, string prices)
    {
        var vehicle = new Vehicle { Kind = kind, Fuel = fuel, HeightCentimetres = height, UserTypes = user == 0 ? [] : [user] };

        ParkingOffer offer = Read<ParkingSite>(Applications.Pki, Garage).OfferFor(vehicle, At($"2026-03-02 {hour}:00"));

        Assert.Equal((isOpen, prices), (offer.IsOpen, string.Join(' ', offer.Prices.Select(price => price.Amount))));
        Assert.Equal((user == 7 ? 2 : 37, true), (offer.AvailableSpaces, offer.NeedsReservation));
        Assert.Equal(kind == VehicleKind.Bus ? TimeSpan.FromHours(2) : null, offer.MaximumStay);
    }

    [Fact]
    public void Live_values_end_with_the_message() =>
        Assert.Null(Read<ParkingSite>(Applications.Pki, Garage).OfferFor(new Vehicle(), Noon.AddDays(1)).AvailableSpaces);

    [Fact]
    public void Permission_lifts_a_ban_on_all_users()
    {
        ParkingSite site = Site("""
            "openingHours": { "openingHoursType": 1, "openingHoursInfo": { "specialDay": "every day" } },
            "parkingSpecification": { "informationFor": [{ "userType": "all users", "validity": true, "prohibited": true },
                                                         { "userType": "staff", "validity": true, "prohibited": false }] }
            """);

        Assert.Equal((No, Yes), (site.AppliesTo(new Vehicle(), Noon), site.AppliesTo(new Vehicle { UserTypes = [16] }, Noon)));
        Assert.Equal("car park; prohibited for all users; allowed for staff", site.ToString());
    }

    [Theory]
    [InlineData("'startTime':{'hour':6},'stopTime':{'hour':22,'minute':30}", "03-02 22:29", "03-02 22:30")]
    [InlineData("'startTime':{'hour':6},'stopTime':{'hour':24}", "03-02 23:59", "03-03 00:00")]
    [InlineData("'startTime':{'hour':6},'stopTime':{'hour':23,'minute':59}", "03-02 23:59:30", "03-03 05:59")]
    [InlineData("'startTime':{'hour':22},'stopTime':{'hour':2},'daySelector':{'friday':true}", "03-07 01:00", "03-06 01:00")]
    [InlineData("'startTime':{'hour':23},'duration':{'hours':2}", "03-02 00:59", "03-02 01:00")]
    [InlineData("'startTime':{'month':4},'stopTime':{'month':10}", "10-31 23:00", "03-05 12:00")]
    [InlineData("'startTime':{'month':11},'stopTime':{'month':2}", "02-28 23:00", "03-01 00:00")]
    [InlineData("'startTime':{'day':4},'stopTime':{'day':10}", "03-10 23:00", "05-11 12:00")]
    [InlineData("'startTime':{'day':25},'stopTime':{'day':31}", "04-30 23:00", "05-01 00:00")]
    [InlineData("'startTime':{'month':4,'hour':8},'stopTime':{'month':10,'hour':18}", "06-01 17:00", "06-01 19:00")]
    [InlineData("'startTime':{'month':12,'day':24,'hour':14},'stopTime':{'month':1,'day':2}", "01-02 23:00", "12-24 13:00")]
    [InlineData("'startTime':{'year':2026,'month':3,'day':5}", "12-01 00:00", "03-04 23:59")]
    [InlineData("'specialDay':'weekends'", "03-01 12:00", "03-02 12:00")]
    [InlineData("'daySelector':{'sunday':true,'monday':true}", "03-01 12:00", "03-07 12:00")]
    public void Period_includes_one_time_and_not_another(string period, string inside, string outside)
    {
        ParkingSite site =
            Site($$""" "openingHours": { "openingHoursType": 1, "openingHoursInfo": { {{period.Replace('\'', '"')}} } }""");

        Assert.Equal(
            (Yes, No),
            (site.AppliesTo(new Vehicle(), At("2026-" + inside)), site.AppliesTo(new Vehicle(), At("2026-" + outside))));
    }

    [Theory]
    [InlineData(""" "openingHours": { "openingHoursType": 1, "openingHoursInfo": { "specialDay": "public holiday" } }""")]
    [InlineData(""" "parkingInfo": { "parkingName": "Silent" }""")]
    public void What_the_message_does_not_settle_is_a_maybe(string description) =>
        Assert.Equal(Maybe, Site(description).AppliesTo(new Vehicle(), Noon));
}
