using Receiver.Core;
using Receiver.Messages.Content;
using static Receiver.Messages.Tests.LayoutCheck;
using static Receiver.Messages.Tests.Wire;

namespace Receiver.Messages.Tests;

/// <summary>TEC, TFP and EAW, above all the fields that no recording has.</summary>
public class TrafficTests
{
    [Fact]
    public void Event_has_nine_optional_attributes()
    {
        TrafficEvent content = Pins(
            Applications.Tec, C(3, "06 FF60 69A3F200 69A40010 02 9242 05 09 16 0A 01", C(4, "02 02 20 03"), C(6, "60 08 01")), """
            trafficEvent: {effectCode: stationary traffic, startTime: 2026-03-01T08:00:00Z, stopTime: 2026-03-01T09:00:00Z,
            tendency: increasing, lengthAffected: 2370, averageSpeedAbsolute: 5, delay: 9, segmentSpeedLimit: 22,
            expectedSpeedAbsolute: 10, atGradeJunctionClosure: all junctions closed, directCause: [{mainCause: accident,
            warningLevel: danger level 1, unverifiedInformation: false, subCause: accident involving lorry}], advice:
            [{adviceCode: follow diversion, subAdviceCode: follow diversion signs}]}
            """).Content<TrafficEvent>();

        Assert.Equal((6, 2, 18.0, 2370),
            (content.Effect?.Value, content.Causes[0].MainCause?.Value, content.AverageSpeedKmh, content.LengthMetres));
        Assert.Equal(
            "stationary traffic: accident (accident involving lorry, danger level 1); 2.4 km, 18 km/h, "
            + "expect 36 km/h, delay 9 min, tendency increasing, all junctions closed; speed limit 79 km/h; "
            + "follow diversion signs; from 2026-03-01 08:00 UTC until 2026-03-01 09:00 UTC",
            content.ToString());
    }

    [Fact]
    public void Linked_cause_restriction_diversion_and_speed_limit_are_read() => Pins(
        Applications.Tec,
        C(3, "01 00", C(5, "03 8100 60 04 010203"), C(7, "60 02 01 06 60 BA4C" + C(9, "")), C(8, "01 01" + C(10, "")),
            C(11, "01 32 60 28 64 60 0A")),
        """
        trafficEvent: {effectCode: traffic flow unknown, linkedCause: [{mainCause: roadworks, linkedMessage: 128, COID: 4,
        originatorSID: 1.2.3}], vehicleRestriction: [{vehicleType: lorry, restriction: [{restrictionType: weight greater than,
        restrictionValue: 7500, restrictionLocation: {}}]}], diversionRoute: [{segmentModifier: [{diversionRoadType: bypass,
        segmentLocation: {}}]}], temporarySpeedLimit: [{speedLimitSection: [{speedLimitValue: 50, speedLimitValueWet: 40,
        speedLimitLength: 100}], unitIsMPH: true, offset: 10}]}
        """);

    [Fact]
    public void Cause_lanes_are_a_bit_array_of_three_bytes()
    {
        var lanes = new HeadUnit(Applications.Tec).Hear(Whole(1, 0, Later, C(3, "01 00", C(4, "03 01 8040 C0C001"))))
            .Json[0]["trafficEvent"]["directCause"][0]["causeLanes"].AsObject();

        Assert.Equal(
            ["hardShoulder", "lane7", "innerSideHardShoulder"], lanes.Where(lane => (bool)lane.Value).Select(lane => lane.Key));
    }

    [Fact]
    public void Flow_section_has_every_option_and_overrides_the_resolution()
    {
        string section =
            "05 | 78 05 0E 3C 8100 | 7F 01 01 | 7C 02 01 25 10 0A | 78 50 8768 05 02 | 03 | 07 01 60 010203 0005 | 08 01 00";
        TrafficFlow content = Pins(Applications.Tfp, C(6, "69A3F200 40 0F 00", C(7, $"00 02 {section} 02 40 01 00 | 40 03")), """
            flowMatrix: [{startTime: 2026-03-01T08:00:00Z, duration: 15, spatialResolution: TMC locations, vectors:
            [{timeOffset: 0, vectorSections: [{spatialOffset: 5, status: {LOS: stationary traffic, averageSpeed: 14,
            freeFlowTravelTime: 60, delay: 128}, spatialResolutionSection: 10 meter resolution, sectionType: entry, restriction:
            {vehicleClassAssignment: lorry, vehicleCredentials: high occupancy, lanes: all driving lanes, angle: 16, length:
            10}, statistics: {congestionProbability: 80, T90relative: 1000, flowQuality: high, prediction: 2}, cause: roadworks,
            detailedCause: {messageID: 7, COID: 1, SID: 1.2.3, AID: 5}, extensions: 080100}, {spatialOffset: 2, status: {LOS:
            free traffic}}], spatialResolutionVector: 100 meter resolution}]}]
            """).Content<TrafficFlow>();

        Assert.Equal([1, 3], content.Sections.Select(item => item.Resolution?.Value));
        Assert.Equal(
            "free traffic; stationary traffic at 14 km/h for lorry with high occupancy on all driving lanes on the entry "
            + "branching at 22° over 100 m, roadworks, delay 128 s; from 2026-03-01 08:00 UTC until 2026-03-01 08:15 UTC",
            content.ToString());
    }

    [Theory]
    [InlineData(2, "nothing reported")]
    [InlineData(99, "no content that we can read")]
    public void Empty_message_differs_from_one_of_an_unknown_method(int childId, string sentence) => Assert.Equal(
        sentence, new HeadUnit(Applications.Tfp).Hear(Whole(1, 0, Later, C(childId, ""))).Content<TrafficFlow>().ToString());

    [Fact]
    public void Warning_has_texts_parameters_resources_and_links()
    {
        string[] children =
        [
            C(4, Text("en") + "08 0004 46697265"),
            C(6, "60 0001 50 01 0001 4B 0001 56"),
            C(7, English("Map") + Text("a/b") + "78 02 0001 75 0002 0102 0001 FF"),
            C(8, "50 0001 43 01 09 70 0005 01 010203"),
        ];
        Warning content = Pins(Applications.Eaw, C(3, "0F 01 06 01 02 01 20 69A3F200 | 50 01 01 08 40 01", children), """
            alertInfo: {alertLevel: warning, category: [fire], urgency: immediate, severity: severe, certainty: observed,
            alertTimeInfo: {onset: 2026-03-01T08:00:00Z}, alertUserStatus: new, alertEvent: [{mainEvent: fire, subEvent:
            wildfire}], alertTextInfo: [{rfc3066LanguageCode: en, headline: Fire}], alertParameters: [{profile: P,
            profileParameter: [{valueName: K, value: V}]}], resource: [{resourceDesc: [English 'Map'], mimeType: a/b, size: 2,
            uri: {uriString: u}, derefURI: 0102, digest: FF}], crossLinkage: {capSourceContent: {capMsgID: C},
            linkedTPEGMessage: [{linkedMessage: 9, applicationID: 5, contentID: 1, originatorSID: 1.2.3}]}}
            """).Content<Warning>();

        Assert.Equal("Fire (warning, severe, immediate, wildfire); from 2026-03-01 08:00 UTC", content.ToString());
    }
}
