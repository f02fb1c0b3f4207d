using Receiver.Core;
using Receiver.Core.Text;
using Receiver.Encoder.Streams;
using Receiver.Messages.Content;
using Receiver.Messages.Tables;
using static Receiver.Messages.Tests.Wire;

namespace Receiver.Messages.Tests;

/// <summary>Each component of ISO/TS 18234-7 clause 7, with every attribute, from bytes written out from its table.</summary>
public class ParkingTests
{
    private static void Pins(string body, string expected) => LayoutCheck.Pins(Applications.Pki, body, expected);

    private static void PinsInSite(string body, string expected) => Pins(C(5, "", body), $"parkingSiteDescription: {{{expected}}}");

    private static void PinsInSpecification(string body, string expected) =>
        PinsInSite(C(13, "03 00", body), $"parkingSpecification: {{parkingType: multi-storey, {expected}}}");

    [Fact]
    public void Message_written_out_byte_by_byte_gives_its_management_and_capacity()
    {
        HeadUnit unit = new HeadUnit().Hear("00 1B 00 | 01 11 10 8489BA8911 07 69A40010 30 69A3F200 03 | 06 05 04 28 0025 03");

        Assert.Equal(
            "{event: message, sid: 0.0.1, scid: 1, application: PKI, originatorServiceID: 0.0.1, contentID: 1, messageID: 1093567633, "
            + "versionID: 7, messageExpiryTime: 2026-03-01T09:00:00Z, cancelFlag: false, messageGenerationTime: 2026-03-01T08:00:00Z, "
            + "priority: high, currentCapacity: {availableSpaces: 37, fillState: vacant}}",
            HeadUnit.Brief(Assert.Single(unit.Json)));
    }

    [Fact]
    public void ParkingLocation_holds_a_location_container() => Pins(
        C(4, "", C(2, "2824 0D 01 00")),
        "parkingLocation: {tmc: {locationID: 10276, countryCode: 13, locationTableNumber: 1, direction: false, bothDirections: false}}");

    [Fact]
    public void ParkingInfo_has_id_names_address_and_operator() => PinsInSite(
        C(12, "78" + Text("P7") + "02 21" + Text("Süd") + "26" + Text("South") + English("1 Road") + English("City")),
        "parkingInfo: {parkingId: P7, parkingName: [German 'Süd', English 'South'], parkingAddress: [English '1 Road'], parkingOperator: [English 'City']}");

    [Fact]
    public void Logo_has_a_type_and_an_address() => PinsInSite(
        C(12, "00", C(14, Text("image/png") + Text("http://p.example/a"))),
        "parkingInfo: {logo: {mimeType: image/png, src: http://p.example/a}}");

    [Fact]
    public void Contact_may_repeat() => PinsInSite(
        C(12, "00", C(16, "01" + Text("555")), C(16, "03" + Text("a@p.example"))),
        "parkingInfo: {contact: [{contactType: telephone, contactInfo: 555}, {contactType: e-mail, contactInfo: a@p.example}]}");

    [Fact]
    public void ParkingSpecification_follows_the_derived_layout() => PinsInSite(
        C(13, "04 70 02 01A4 04"),
        "parkingSpecification: {parkingType: underground, parkingTerm: long term, parkingCapacity: 420, reservability: reservation required}");

    [Fact]
    public void InformationFor_has_two_flags_that_take_no_byte() => PinsInSpecification(
        C(10, "7F 03 08 09 01 000C"),
        """
        informationFor: [{vehicleType: heavy goods vehicle, userType: pregnant women, fuelType: electric, validity: true,
        prohibited: true, parkingTerm: short term, parkingCapacity: 12}]
        """);

    [Fact]
    public void Prohibited_is_ignored_without_validity() =>
        Assert.EndsWith("informationFor: [{validity: false}]}}",
            new HeadUnit().Hear(Whole(1, 0, Later, C(5, "", C(13, "00 00", C(10, "04"))))).Body);

    [Fact]
    public void SizeRestrictions_are_multi_byte() => PinsInSpecification(
        C(11, "78 8374 8152 7F 9B2C"), "sizeRestrictions: {maxLength: 500, maxHeight: 210, maxWidth: 127, maxWeight: 3500}");

    [Fact]
    public void GateInfo_has_its_own_location() => PinsInSpecification(
        C(18, "7F" + English("North") + "06 822C 8148 08 8B5C" + English("Ring"), C(4, "")),
        """
        gateInfo: [{gateName: [English 'North'], gateType: pedestrian exit, gateWidth: 300, gateHeight: 200, directionTo:
        north-west, distanceTo: 1500, street: [English 'Ring'], parkingLocation: {}}]
        """);

    [Fact]
    public void ParkingForEvent_has_contacts() => PinsInSite(
        C(26, "78 08" + English("Fair") + "08" + English("Hall"), C(16, "02" + Text("1"))),
        """
        parkingForEvent: [{eventType: wine festival, eventDescription: [English 'Fair'], siteType: market, siteName: [English
        'Hall'], contact: [{contactType: fax, contactInfo: 1}]}]
        """);

    [Fact]
    public void ToSite_has_distances_of_two_bytes() => PinsInSite(
        C(26, "00", C(23, "78 0320 000A 03 07")),
        "parkingForEvent: [{toSite: [{spatialDistance: 800, temporalDistance: 10, directionTo: east, transportationType: shuttle}]}]");

    [Fact]
    public void OpeningHours_use_the_whole_time_toolkit() => PinsInSite(
        C(17, "01 | 7C 7E 38 03 01 06 1E 0F | 08 16 | 7E 01 02 03 04 05 06 | 08 | 05 | 60 08 02"),
        """
        openingHours: [{openingHoursType: entry hours, openingHoursInfo: {startTime: {year: 2026, month: 3, day: 1, hour: 6,
        minute: 30, second: 15}, stopTime: {hour: 22}, duration: {years: 1, months: 2, days: 3, hours: 4, minutes: 5, seconds:
        6}, specialDay: national holiday, daySelector: {saturday: false, friday: false, thursday: false, wednesday: false,
        tuesday: true, monday: false, sunday: true}}, vehicleType: taxi, userType: shoppers}]
        """);

    [Fact]
    public void PricingPayment_has_a_float_amount() => PinsInSite(
        C(19, "0A 40200000 99 | 70 10 08 01 | 01 12"),
        """
        pricingPayment: [{feeType: first hour price, amount: 2.5, currencyType: USD, time: {duration: {hours: 1}}, vehicleType:
        all cars, userType: customers}]
        """);

    [Fact]
    public void PaymentDetails_have_lists_and_a_long_text() => PinsInSite(
        C(19, "0B 00000000 00 00", C(20, "78 02 80 99 | 0B | 01" + Text("Card") + "01 26 0002 4869")),
        """
        pricingPayment: [{feeType: free parking, amount: 0, currencyType: unknown, paymentDetails: [{currencyType: [SEK, USD],
        method: debit card, acceptedBrand: [Card], benefitInfo: [English 'Hi']}]}]
        """);

    [Fact]
    public void Facilities_have_guidance_before_security_and_supervision() => PinsInSite(
        C(21, "7E 02 02 05 | 02 03 06 | 08 0A | 09"),
        """
        facilities: [{availableFeatures: [wheelchair accessible, toilet], parkingGuidanceType: valet parking, securityType: cctv,
        supervisionType: patrol, operationHours: {specialDay: every day}, userType: wheelchair users}]
        """);

    [Fact]
    public void AssociatedService_has_its_type_before_the_selector() => PinsInSite(
        C(25, "08 60" + English("Bean") + English("Cup")),
        "associatedService: [{serviceType: café, serviceName: [English 'Bean'], operator: [English 'Cup']}]");

    [Fact]
    public void CurrentCapacity_has_a_second_selector_byte_and_a_signed_rate() => Pins(
        C(6, "FF 40 69A3F200 0100 5A 02 FFE2 | 10 04 05 | 06 01"),
        """
        currentCapacity: {timestampDataAquisition: 2026-03-01T08:00:00Z, availableSpaces: 256, parkingOccupancy: 90, fillState:
        busy, fillStateRate: -30, waitingTime: {duration: {minutes: 5}}, tendency: emptying, reservability: partly reservable}
        """);

    [Fact]
    public void CurrentCapacityFor_has_the_vehicle_first() => Pins(
        C(6, "00", C(7, "78 09 07 0003 03")),
        "currentCapacity: {currentCapacityFor: [{vehicleType: motorcycle, userType: registered disabled users, availableSpaces: 3, fillState: vacant}]}");

    [Fact]
    public void ExpectedCapacity_has_its_time_before_the_selector() => Pins(
        C(8, "40 08 11 | 60 0005 01"), "expectedCapacity: [{time: {startTime: {hour: 17}}, expectedSpaces: 5, expectedStatus: full}]");

    [Fact]
    public void ExpectedCapacityFor_has_the_vehicle_last() => Pins(
        C(8, "08 02 00", C(9, "70 0002 0B 15")),
        "expectedCapacity: [{time: {specialDay: weekends}, expectedCapacityFor: [{availableSpaces: 2, userType: families, vehicleType: bus}]}]");

    [Fact]
    public void Advice_with_an_unknown_code_keeps_the_number() =>
        Pins(Advice(3) + Advice(200), "advice: [{adviceText: use park and ride}, {adviceText: #200}]");

    [Fact]
    public void Unknown_components_bits_and_attributes_are_kept_as_hex() => Pins(
        C(6, "A0 20 0025 ABCD") + "63 02 FFFF",
        "currentCapacity: {availableSpaces: 37, unknownSelectorBits: [8], unknownAttributes: ABCD}, unknownComponents: [{id: 99, hex: FFFF}]");

    [Fact]
    public void Unknown_bit_in_a_data_structure_ends_the_block_and_spares_the_children() => Pins(
        C(8, "0A 01 77 60 0005 01", C(9, "40 0002")),
        "expectedCapacity: [{time: {specialDay: weekdays}, undecodedAttributes: 0A017760000501, expectedCapacityFor: [{availableSpaces: 2}]}]");

    [Fact]
    public void Truncated_attributes_and_children_give_no_made_up_values() =>
        Pins(C(6, "28 00") + "18 09 01", "currentCapacity: {undecodedAttributes: 2800}, undecodedComponents: 180901");

    [Fact]
    public void Tables_have_as_many_codes_as_the_standard() => Assert.Equal(
        [22, 19, 26, 12, 10, 16, 5, 6, 7, 5, 11, 7, 12, 14, 7, 7, 8, 4, 5, 7, 8, 14],
        typeof(PkiTables).GetFields().OrderBy(field => field.MetadataToken)
            .Select(field => ((CodeTable)field.GetValue(null)).Words.Count));

    [Fact]
    public void Text_is_read_in_the_character_table_of_the_service()
    {
        HeadUnit unit = new HeadUnit()
            .Sni(SniWriter.Item(Core.Sni.SniId.FastTuning, [1, TextDecoder.Latin1, .. SniWriter.Row(1, 1, Applications.Pki)]));

        Assert.Equal(new LocalText("de", "Süd"),
            unit.Hear(Whole(1, 0, Later, C(5, "", C(12, "20 01 21 03 53FC64")))).Content<ParkingSite>().Name[0]);
    }

    [Fact]
    public void Typed_content_outlives_the_store_and_reads_as_a_sentence()
    {
        string site = C(5, "", C(12, "20" + English("Hall\e[2J")), C(13, "04 20 01A4"), C(17, "01 68 08 06 0C 16 1E 01 00"));
        HeadUnit unit = new HeadUnit().Hear(Whole(1, 0, Later, site, C(6, "29 0025 03 02"), Advice(3)));

        ParkingSite content = unit.Content<ParkingSite>();
        unit.Hear(Whole(1, 1, Later, Named("Other"))).Content<ParkingSite>();

        Assert.Equal((37, 420, new Code(3, "vacant")), (content.AvailableSpaces, content.Capacity, content.FillState));
        Assert.Equal("Hall\uFFFD[2J (underground): vacant, 37 of 420 spaces free, filling; use park and ride", content.ToString());
        Assert.Equal(["entry hours weekdays 06:00 to 22:30"], Sentences.DetailsOf(content));
    }
}
