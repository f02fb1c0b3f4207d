using Receiver.Core;
using Receiver.Core.Sni;
using Receiver.Encoder.Streams;
using static Receiver.Messages.Tests.Wire;

namespace Receiver.Messages.Tests;

/// <summary>ISO/TS 18234-7 B.4.1, and what the SNI says about a component's messages.</summary>
public class ManagementTests
{
    private readonly HeadUnit _unit = new();

    private static byte[] Table(SniId id, string row, int version = 0) => SniWriter.Table(id, version, Hex.Bytes(row));

    private static string Generated(int id, uint time) => C(0, "", C(1, $"{id:X2} 00 {Later:X8} 20 {time:X8}"));

    [Fact]
    public void Repeat_is_decoded_once() =>
        Assert.Equal("New 1 v0", _unit.Hear(Whole(1, 0, Later, Spaces(5))).Hear(Whole(1, 0, Later, Spaces(5))).News());

    [Fact]
    public void Higher_version_replaces_the_whole_message()
    {
        Assert.Equal(
            "New 1 v0, Updated 1 v3", _unit.Hear(Whole(1, 0, Later, Spaces(5), Advice(1)), Whole(1, 3, Eight, Spaces(6))).News());
        Assert.Equal("currentCapacity: {availableSpaces: 6}", _unit.Body);
    }

    [Theory]
    [InlineData(5, 4, 0, false)]
    [InlineData(5, 4, -1, false)]
    [InlineData(5, 4, 1, true)]
    [InlineData(255, 0, 1, true)]
    [InlineData(0, 255, -1, false)]
    [InlineData(0, 200, 1, true)]
    public void Wrap_around_is_told_by_the_expiry_time(int held, int heard, int expiryStep, bool isTaken) => Assert.Equal(
        [isTaken ? heard : held],
        _unit.Hear(Whole(1, held, Later), Whole(1, heard, (uint)(Later + expiryStep))).Each(message => message.VersionId));

    [Fact]
    public void Expiry_changes_without_a_new_version()
    {
        Assert.Equal("New 1 v0, Renewed 1 v0", _unit.Hear(Whole(1, 0, Eight), Whole(1, 0, Later)).At(Later).News());
        Assert.Equal("Expired 1", _unit.At(Later + 1).News());
        Assert.Equal((0, 1), (_unit.Store.Count, _unit.Store.Counters.Expired));
    }

    [Fact]
    public void Expiry_may_also_be_brought_forward() =>
        Assert.Empty(_unit.Hear(Whole(1, 0, Later), Whole(1, 0, Eight)).At(Eight + 1).Ids);

    [Fact]
    public void Nothing_expires_while_the_time_is_unknown() => Assert.Equal([1u], _unit.Hear(Whole(1, 0, 1)).Ids);

    [Fact]
    public void Expired_message_is_not_announced_but_still_ends_its_older_version() =>
        Assert.Equal(
            "New 1 v0, Expired 1", _unit.At(Eight).Hear(Whole(2, 0, Eight - 1), Whole(1, 0, Later), Whole(1, 1, Eight - 1)).News());

    [Theory]
    [InlineData(4)]
    [InlineData(5)]
    public void Cancellation_deletes_and_a_late_repeat_does_not_bring_the_message_back(int version)
    {
        _unit.Hear(Whole(1, 4, Later, Spaces(5)), Cancel(1, version, Later), Whole(1, 4, Later, Spaces(5)), Cancel(1, version, Later));

        Assert.Equal(("New 1 v4, Cancelled 1", 0), (_unit.News(), _unit.Store.Count));
    }

    [Theory]
    [InlineData(4, Eight + 10)]
    [InlineData(5, Eight + 10)]
    [InlineData(5, Eight - 10)]
    public void Cancelled_message_stays_out_although_it_would_outlive_its_cancellation(int version, uint expiry)
    {
        string message = Whole(1, 4, Later, Spaces(5));

        _unit.At(Eight).Hear(message, Cancel(1, version, expiry), message, Cancel(1, version, expiry)).At(Later).Hear(message);

        Assert.Equal("New 1 v4, Cancelled 1", _unit.News());
        Assert.Equal($"New 1 v{version}", _unit.Hear(Whole(1, version, Later + 1)).News());
    }

    [Fact]
    public void Generation_time_changes_without_a_new_version()
    {
        Assert.Equal(
            "New 1 v0, Renewed 1 v0", _unit.Hear(Generated(1, Eight - 1), Generated(1, Eight), Generated(1, Eight)).News());
        Assert.Equal("2026-03-01T08:00:00Z", (string)_unit.Json[0]["messageGenerationTime"]);
    }

    [Fact]
    public void Reset_removes_what_was_generated_or_else_last_heard_before_its_time()
    {
        _unit.At(Eight - 5).Hear(Whole(1, 0, Later), Whole(2, 0, Later))
            .At(Eight + 5).Hear(Whole(2, 0, Later), Generated(3, Eight - 1), Generated(4, Eight));

        Assert.Equal([2u, 4u], _unit.Sni(Table(SniId.ComponentReset, "01 69A3F200 00")).Ids);
    }

    [Fact]
    public void Reset_and_count_that_the_tables_withdraw_are_forgotten()
    {
        _unit.At(Eight - 1).Sni(Table(SniId.ComponentReset, "01 69A3F200 00"), Table(SniId.NumberOfMessages, "01 00000001"))
            .Sni(Table(SniId.ComponentReset, ""), Table(SniId.NumberOfMessages, ""));

        Assert.Equal("New 1 v0", _unit.Hear(Whole(1, 0, Later)).At(Eight).News());
    }

    [Fact]
    public void Cancellation_that_gives_way_to_a_message_is_counted()
    {
        HeadUnit unit = new HeadUnit(limits: new StoreLimits { Messages = 1 }).Hear(Cancel(1, 0, Later), Whole(2, 0, Later));

        Assert.Equal(("New 2 v0", 0, 1), (unit.News(), unit.Store.Counters.Dropped, unit.Store.Counters.OverLimit));
    }

    [Fact]
    public void Component_that_gives_way_to_another_drops_its_messages()
    {
        HeadUnit unit = new HeadUnit(limits: new StoreLimits { Carousels = 1 }).Hear(Whole(1, 0, Later))
            .Sni(SniWriter.FastTuning(1, SniWriter.Row(1, 2, Applications.Pki))).Hear(Whole(2, 0, Later));

        Assert.Equal(("New 1 v0, Dropped 1, New 2 v0", 1), (unit.News(), unit.Store.Counters.Dropped));
    }

    [Fact]
    public void Id_is_used_again_after_a_cancellation() =>
        Assert.Equal("New 1 v0", _unit.Hear(Cancel(1, 9, Eight), Whole(1, 0, Later)).News());

    [Fact]
    public void Messages_survive_a_handover_to_another_carrier_and_scid()
    {
        byte[] Other(int originator) => FrameWriter.Service(
            2,
            SniWriter.Frame(SniWriter.FastTuning(originator, SniWriter.Row(9, 1, Applications.Pki, originator))),
            FrameWriter.Component(9, ComponentData(Applications.Pki, 0, Whole(1, 0, Later))));

        Assert.Equal("New 1 v0", _unit.Hear(Whole(1, 0, Later)).Write(Other(1)).News());
        Assert.Equal([(2, 9, 1)], _unit.Each(message => (message.Sid, message.Scid, message.OriginatorSid)));
        Assert.Equal(("New 1 v0", 2), (_unit.Write(Other(2)).News(), _unit.Store.Count));
    }

    [Fact]
    public void Component_before_its_gst1_is_not_read()
    {
        HeadUnit unit = new HeadUnit(described: false).Hear(Whole(1, 0, Later));

        Assert.Equal(("", 1), (unit.News(), unit.Store.Counters.SkippedComponents));
        Assert.Equal("New 1 v0", unit.Sni(SniWriter.FastTuning(0, SniWriter.Row(1, 1, 0x8003))).Hear(Whole(1, 0, Later)).News());
    }

    [Fact]
    public void Unknown_major_version_is_skipped_and_reported_once_and_a_higher_minor_is_read()
    {
        Assert.Equal(
            "Version 2.0", _unit.Sni(Table(SniId.Versioning, "01 02 00")).Hear(Whole(1, 0, Later)).Hear(Whole(1, 0, Later)).News());
        Assert.Equal("New 1 v0", _unit.Sni(Table(SniId.Versioning, "01 01 09")).Hear(Whole(1, 0, Later)).News());
    }

    [Fact]
    public void Reset_clears_the_component_that_it_names_once()
    {
        _unit.Sni(SniWriter.FastTuning(0, SniWriter.Row(1, 1, Applications.Pki), SniWriter.Row(2, 2, Applications.Pki)))
            .Hear(Whole(1, 0, Later))
            .Write(FrameWriter.Service(1, FrameWriter.Component(2, ComponentData(Applications.Pki, 0, Whole(2, 0, Later))))).News();
        byte[] reset = Table(SniId.ComponentReset, "01 69A3F200 00");

        Assert.Equal("Reset 1, New 1 v0", _unit.Sni(reset).Hear(Whole(1, 0, Later)).Sni(reset).News());
        Assert.Equal("", _unit.Sni(Table(SniId.ComponentReset, "01 69A3F1FF 00")).News());
        Assert.Equal("Reset 1", _unit.Sni(Table(SniId.ComponentReset, "01 69A3F201 00")).News());
    }

    [Fact]
    public void Reset_in_the_future_waits_for_its_time()
    {
        Assert.Equal(
            "New 1 v0", _unit.At(Eight - 1).Hear(Whole(1, 0, Later)).Sni(Table(SniId.ComponentReset, "01 69A3F200 00")).News());
        Assert.Equal("Reset 1", _unit.At(Eight).News());
    }

    [Fact]
    public void Carousel_is_complete_when_as_many_as_sit1_says_are_heard_cancellations_included()
    {
        Assert.Equal(
            "New 1 v0",
            _unit.Sni(Table(SniId.NumberOfMessages, "01 00000002")).Hear(Whole(1, 0, Later), Whole(1, 0, Later)).News());
        Assert.Equal("Complete 2", _unit.Hear(Cancel(2, 0, Later)).Hear(Cancel(2, 0, Later)).News());
        Assert.Equal("", _unit.Sni(Table(SniId.NumberOfMessages, "01 00000001")).News());
        Assert.Equal("Complete 1", _unit.Hear(Whole(1, 0, Later)).News());
    }

    [Fact]
    public void Sit1_of_another_gst1_version_is_not_used() =>
        Assert.Equal("New 1 v0", _unit.Sni(Table(SniId.NumberOfMessages, "01 00000001", version: 7)).Hear(Whole(1, 0, Later)).News());

    [Fact]
    public void Malformed_message_is_counted_and_its_neighbours_are_read()
    {
        _unit.Hear(C(0, "", Spaces(1)), C(0, "", C(1, "01 00 69")), C(77, ""), Whole(1, 0, Later), "00 7F 00");

        Assert.Equal(("New 1 v0", 3), (_unit.News(), _unit.Store.Counters.Malformed));
    }
}
