using Receiver.Messages.Content;
using static Receiver.Messages.Tests.Wire;

namespace Receiver.Messages.Tests;

/// <summary>ISO/TS 18234-7 B.4.3, B.4.4 and B.6.3.</summary>
public class MultiPartTests
{
    private readonly HeadUnit _unit = new();

    [Fact]
    public void Master_and_part_written_out_byte_by_byte_are_assembled()
    {
        Assert.Equal("", _unit.Hear("00 0E 00 | 02 0B 0A 05 02 69A40010 00 01 07 01").News());
        Assert.Equal("New 5 v2", _unit.Hear("00 16 00 | 03 0D 0C 05 09 69A40010 08 07 01 02 01 02 | 06 04 03 20 0025").News());
        Assert.Equal(("currentCapacity: {availableSpaces: 37}", "[7]"), (_unit.Body, HeadUnit.Brief(_unit.Json[0]["partIDs"])));
    }

    [Fact]
    public void Pieces_give_the_same_message_in_every_order_and_only_once_the_mandatory_ones_are_there()
    {
        string[] pieces =
        [
            Master(0, [(3, Mandatory), (2, Mandatory), (1, Mandatory)], Advice(1)),
            Part(1, ReplaceTopLevel, C(6, "28 0005 03")),
            Part(2, AddInformation, Advice(2)),
            Part(3, ReplaceAttributes, Spaces(9)),
        ];
        int[][] orders = [.. Enumerable.Range(0, 256).Select(n => new[] { n & 3, (n >> 2) & 3, (n >> 4) & 3, n >> 6 })
            .Where(order => order.Distinct().Count() == 4)];

        Assert.Equal(24, orders.Length);
        Assert.All(orders, order =>
        {
            HeadUnit unit = new HeadUnit().Hear([.. order[..3].Select(index => pieces[index])]);
            Assert.Equal("", unit.News());
            Assert.Equal("New 1 v0", unit.Hear(pieces[order[3]]).Hear(pieces).News());
            Assert.Equal(
                "currentCapacity: {availableSpaces: 9, fillState: vacant}, advice: [{adviceText: shuttle service is available}, {adviceText: use public transportation}]",
                unit.Body);
        });
    }

    [Fact]
    public void ReplaceTopLevel_replaces_all_with_the_same_id_and_adds_the_others() => Assert.Equal(
        "currentCapacity: {availableSpaces: 4}, advice: [{adviceText: use park and ride}]",
        _unit.Hear(Master(0, [(1, Mandatory)], Advice(1), Advice(2)), Part(1, ReplaceTopLevel, Advice(3) + Spaces(4))).Body);

    [Fact]
    public void ReplaceAttributes_changes_values_at_every_depth_and_keeps_the_structure() => Assert.Equal(
        "currentCapacity: {availableSpaces: 9, fillState: vacant, reservability: reservable, currentCapacityFor: "
        + "[{userType: women, availableSpaces: 1}, {userType: staff, availableSpaces: 7}]}",
        _unit.Hear(
            Master(0, [(1, Mandatory)], C(6, "28 0005 03", C(7, "30 0D 0001"), C(7, "30 10 0002"))),
            Part(1, ReplaceAttributes, C(6, "A0 40 0009 02", C(7, "00"), C(7, "10 0007"), C(7, "10 0008")) + Advice(1))).Body);

    [Fact]
    public void AddInformation_replaces_what_the_same_part_added_before()
    {
        _unit.Hear(Master(0, [(1, Additional)], Advice(1)), Part(1, AddInformation, Advice(2)),
            Part(1, AddInformation, Advice(3), version: 1));

        Assert.Equal("New 1 v0, Updated 1 v0, Updated 1 v0", _unit.News());
        Assert.Equal([1, 3], _unit.Content<ParkingSite>().Advice.Select(advice => advice.Value));
    }

    [Fact]
    public void AddInformation_adds_to_the_components_that_occur_once()
    {
        _unit.Hear(Master(0, [(1, Mandatory)], Named("Hall"), Spaces(5)),
            Part(1, AddInformation, C(5, "", C(13, "04 00")) + C(6, "08 03")));

        Assert.Equal(
            "parkingSiteDescription: {parkingInfo: {parkingName: [English 'Hall']}, parkingSpecification: {parkingType: underground}}, "
            + "currentCapacity: {availableSpaces: 5, fillState: vacant}",
            _unit.Body);
        Assert.Equal("Hall (underground): vacant, 5 spaces free", _unit.Content<ParkingSite>().ToString());
    }

    [Fact]
    public void AddInformation_joins_lists_and_children_and_replaces_only_what_is_unknown()
    {
        string master = C(5, "", C(12, "20" + English("Hall")), C(13, "04 20 0064")) + C(6, "28 0005 00", C(7, "30 0D 0001"));
        string part = C(5, "", C(12, "30 01 21" + Text("Halle") + English("High St")), C(13, "00 00", C(11, "20 64")))
            + C(6, "28 0009 03", C(7, "30 10 0002"));

        _unit.Hear(Master(0, [(1, Mandatory)], master), Part(1, AddInformation, part));

        ParkingSite site = _unit.Content<ParkingSite>();
        Assert.DoesNotContain("additional", _unit.Body);
        Assert.Equal(["Hall", "Halle"], site.Name.Select(name => name.Text));
        Assert.Equal("Hall (underground): vacant, 5 of 100 spaces free; height up to 1.00 m", site.ToString());
        Assert.Equal(["High St", "women: 1 free", "staff: 2 free"], Sentences.DetailsOf(site));
    }

    [Fact]
    public void AddInformation_keeps_two_places_apart()
    {
        static string Point(string degrees) => C(4, "", C(6, $"10 {degrees} {degrees} 00"));

        _unit.Hear(Master(0, [(1, Mandatory)], Point("010000")), Part(1, AddInformation, Point("020000")));

        Assert.Equal(2, _unit.Content<ParkingSite>().Location.Shapes.Count);
    }

    [Theory]
    [InlineData("30 10 0009 / 30 0D 0008", "women: 8 free, staff: 9 free, staff bus: 3 free")]
    [InlineData("70 15 10 0009", "women: 1 free, staff: 2 free, staff bus: 9 free")]
    [InlineData("30 0B 0009", "women: 1 free, staff: 2 free, staff bus: 3 free")]
    [InlineData("10 0007 / 30 0D 0008", "women: 8 free, staff: 2 free, staff bus: 3 free")]
    public void ReplaceAttributes_goes_by_subject_before_position(string groups, string expected)
    {
        _unit.Hear(
            Master(0, [(1, Mandatory)], C(6, "00", C(7, "30 0D 0001"), C(7, "30 10 0002"), C(7, "70 15 10 0003"))),
            Part(1, ReplaceAttributes, C(6, "00", [.. groups.Split('/').Select(group => C(7, group))])));

        Assert.Equal(expected, string.Join(", ", Sentences.DetailsOf(_unit.Content<ParkingSite>())));
    }

    [Fact]
    public void ReplaceAttributes_moves_forecasts_on_in_time()
    {
        static string Forecast(int hour, int spaces) => C(8, $"40 08 {hour:X2} 40 {spaces:X4}");

        _unit.Hear(
            Master(0, [(1, Mandatory)], Forecast(10, 1), Forecast(11, 2)),
            Part(1, ReplaceAttributes, Forecast(11, 3) + Forecast(12, 4)));

        Assert.Equal(
            ["expected from 12:00: 4 free", "expected from 11:00: 3 free"], Sentences.DetailsOf(_unit.Content<ParkingSite>()));
    }

    [Fact]
    public void Directory_and_update_mode_change_without_a_new_version()
    {
        _unit.Hear(Master(0, [(1, Mandatory), (2, Mandatory)], Advice(1)), Part(1, ReplaceTopLevel, Advice(2)));

        Assert.Equal("New 1 v0", _unit.Hear(Master(0, [(1, Mandatory), (2, Additional)], Advice(1))).News());
        Assert.Equal("Updated 1 v0", _unit.Hear(Part(1, AddInformation, Advice(2))).News());
        Assert.Equal([1, 2], _unit.Content<ParkingSite>().Advice.Select(advice => advice.Value));
    }

    [Fact]
    public void Additional_part_that_expires_takes_only_its_own_content()
    {
        _unit.Hear(Master(0, [(1, Additional)], Spaces(5)), Part(1, ReplaceTopLevel, Spaces(6), expiry: Eight)).News();

        Assert.Equal(("Updated 1 v0", "currentCapacity: {availableSpaces: 5}"), (_unit.At(Eight + 1).News(), _unit.Body));
    }

    [Fact]
    public void Mandatory_part_that_expires_hides_the_message_until_it_is_back()
    {
        _unit.Hear(Master(0, [(1, Mandatory)]), Part(1, ReplaceTopLevel, Spaces(6), expiry: Eight)).News();

        Assert.Equal("Incomplete 1, New 1 v0", _unit.At(Eight + 1).Hear(Part(1, ReplaceTopLevel, Spaces(6))).News());
        Assert.Equal("Expired 1", _unit.At(Later + 1).News());
    }

    [Fact]
    public void Part_for_certain_master_versions_is_used_with_those_only()
    {
        Assert.Equal("", _unit.Hear(Master(0, [(1, Mandatory)]), Part(1, ReplaceTopLevel, Spaces(6), forMaster: 1)).News());
        Assert.Equal("New 1 v1, Incomplete 1", _unit.Hear(Master(1, [(1, Mandatory)]), Master(2, [(1, Mandatory)])).News());
    }

    [Fact]
    public void Part_that_the_directory_does_not_list_or_of_an_unknown_mode_is_not_used() => Assert.Equal(
        "currentCapacity: {availableSpaces: 5}",
        _unit.Hear(Master(0, [(1, Additional)], Spaces(5)), Part(2, ReplaceTopLevel, Spaces(6)), Part(1, 9, Spaces(7))).Body);

    [Fact]
    public void Older_version_of_a_part_is_ignored() => Assert.Equal(
        "currentCapacity: {availableSpaces: 6}",
        _unit.Hear(Master(0, [(1, Mandatory)]), Part(1, ReplaceTopLevel, Spaces(6), version: 4),
            Part(1, ReplaceTopLevel, Spaces(7), version: 3)).Body);

    [Fact]
    public void Cancelled_part_leaves_the_message()
    {
        _unit.Hear(
            Master(0, [(1, Additional)], Spaces(5)), Part(1, ReplaceTopLevel, Spaces(6)),
            C(0, "", C(3, "01 01 69A40010 40 01 01")));

        Assert.Equal("currentCapacity: {availableSpaces: 5}", _unit.Body);
    }

    [Fact]
    public void Cancelled_master_takes_its_parts_with_it()
    {
        _unit.Hear(Master(0, [(1, Mandatory)]), Part(1, ReplaceTopLevel, Spaces(6)), C(0, "", C(2, "01 01 69A40010 40 01 01 01")),
            Master(2, [(1, Mandatory)]));

        Assert.Equal("New 1 v0, Cancelled 1", _unit.News());
    }

    [Fact]
    public void Part_that_would_make_the_message_too_long_or_too_intricate_is_left_out()
    {
        string many = string.Concat(Enumerable.Repeat(Advice(1), 10_000));

        _unit.Hear(Master(0, [(1, Additional), (2, Additional)], many)).Hear(Part(1, AddInformation, many))
            .Hear(Part(2, ReplaceAttributes, many));

        Assert.Equal(("New 1 v0", "[]"), (_unit.News(), HeadUnit.Brief(_unit.Json[0]["partIDs"])));

        // The first part failed in both assemblies, and the second in one.
        Assert.Equal(3, _unit.Store.Counters.OverLimit);
    }
}
