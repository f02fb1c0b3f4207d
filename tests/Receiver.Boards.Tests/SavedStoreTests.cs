using Receiver.Benchmarks.Board;
using Receiver.Messages;
using static Receiver.Boards.Tests.ParkedCar;

namespace Receiver.Boards.Tests;

public sealed class SavedStoreTests : IDisposable
{
    private const uint Hour = 3600;

    // Save 9, at eight o'clock: TEC message 7, and the cancellation of version 4 of message 8. Users keep such files, so these
    // bytes must never need a change. They are written out from the manual, and the CRC comes from another implementation.
    private const string Version1 = """
        54504D 01 00000009
        000D 00C801 01 0005 00C802 03 7D 02 69A3F1FF 00 00000000  00 0B 00 01 08 07 07 02 69A40010 00
        000D 00C801 01 0005 00C801 01 7D 00 69A3F1FF 04 69A40010  00 0B 00 01 08 07 08 05 69A3F100 40
        0000 69A3F200 00000000 3B066396
        """;

    private readonly TempFolder _folder = new();

    [LinuxFact]
    public void Version_1_file_opens_whole()
    {
        _folder.Write("messages.0", Hex.Bytes(Version1));

        using var car = new ParkedCar(_folder);
        car.Hear(Traffic.Roadworks(8, 4, Eight + Hour, "cancelled"), Until(9, Eight - 1));

        Assert.Equal(("7*", Eight + 1), (car.Messages, car.Board.Firmware.Receiver.TrustedUtcSeconds));
        foreach (Message message in car.Board.Store)
        {
            Assert.StartsWith(
                """{"event":"message","restored":true,"sid":"0.200.1","scid":1,"application":"TEC","""
                + "\"originatorServiceID\":\"0.200.2\",\"contentID\":3,\"messageID\":7,\"versionID\":2,"
                + "\"messageExpiryTime\":\"2026-03-01T09:00:00Z\"",
                message.ToJson());
        }
    }

    [LinuxFact]
    public void Messages_are_there_before_the_first_poll_and_lose_their_mark_when_they_are_heard()
    {
        new ParkedCar(_folder).Hear(Until(1, Eight), Until(2, Eight)).ShutDown();

        using var car = new ParkedCar(_folder);

        Assert.Equal("1* 2*", car.Messages);
        Assert.Equal("1* 2 3", car.Hear(Until(2, Eight), Until(3, Eight)).Messages);
        Assert.Empty(car.Warnings);
    }

    [LinuxTheory]
    [InlineData(false)]
    [InlineData(true)]
    [Trait("Speed", "Slow")]
    public void Power_cut_at_any_byte_leaves_the_old_store_or_the_new(bool writesFromTheEnd)
    {
        new ParkedCar(_folder).Hear(Until(1, Eight), Until(2, Eight), Until(3, Eight), Until(4, Eight)).ShutDown();
        new ParkedCar(_folder).Hear(Traffic.Cancellation(1, 1, Eight)).ShutDown();
        (byte[] overwritten, byte[] old) = (Read("messages.0"), Read("messages.1"));
        new ParkedCar(_folder).Hear(Traffic.Cancellation(2, 1, Eight), Until(5, Eight), Until(6, Eight)).ShutDown();
        byte[] written = Read("messages.0");
        Assert.Equal(old, Read("messages.1"));

        // A disk may take the blocks in any order, and a file that grows has zeros where they are missing.
        for (int count = 0; count <= written.Length; count++)
        {
            byte[] torn = [.. overwritten];
            Array.Resize(ref torn, Math.Max(torn.Length, writesFromTheEnd ? written.Length : count));
            Range arrived = writesFromTheEnd ? ^count.. : ..count;
            written[arrived].CopyTo(torn.AsSpan(arrived));
            _folder.Write("messages.0", torn);

            using var car = new ParkedCar(_folder);
            Assert.Equal(torn.SequenceEqual(written) ? "3* 4* 5* 6*" : "2* 3* 4*", car.Messages);
        }
    }

    [LinuxFact]
    public void Save_after_a_power_cut_overwrites_the_torn_file_and_not_the_whole_one()
    {
        new ParkedCar(_folder).Hear(Until(1, Eight)).ShutDown();
        new ParkedCar(_folder).Hear(Until(2, Eight)).ShutDown();
        _folder.Write("messages.1", Read("messages.1")[..^1]);
        byte[] whole = Read("messages.0");

        new ParkedCar(_folder).Hear(Until(3, Eight)).ShutDown();

        Assert.Equal(whole, Read("messages.0"));
        using var car = new ParkedCar(_folder);
        Assert.Equal("1* 3*", car.Messages);
    }

    [LinuxTheory]
    [InlineData(0, "messages.0 is damaged")]
    [InlineData(3, "messages.0 comes from a later release")]
    [InlineData(40, "messages.0 is damaged")]
    public void Damaged_file_costs_the_messages_and_nothing_else(int at, string warning)
    {
        ParkedCar first = new ParkedCar(_folder).Hear(Until(1, Eight));
        first.Board.Firmware.Save();
        first.ShutDown();
        byte[] file = Read("messages.0");
        file[at]++;
        _folder.Write("messages.0", file);

        using var car = new ParkedCar(_folder);

        Assert.Contains(warning, Assert.Single(car.Warnings));
        Assert.True(car.Board.Firmware.RemembersService);
        Assert.Equal("2", car.Hear(Until(2, Eight)).Messages);
    }

    [LinuxFact]
    public void Store_is_saved_a_minute_after_its_first_change_and_then_at_most_every_five_minutes_if_it_has_changed()
    {
        using var car = new ParkedCar(_folder);
        SortedList<uint, uint> secondOfSave = [];
        void Note() => secondOfSave.TryAdd(car.Files.Sequence, car.Seconds / 10 * 10);

        for (int id = 1; car.Seconds < 500; id++)
        {
            car.Hear(Until(id, Eight)).Run(1, Note);
        }

        car.Run(1500, Note);

        Assert.Equal([0u, 60, 360, 660], secondOfSave.Values);
    }

    [LinuxFact]
    [Trait("Speed", "Slow")]
    public void Large_store_is_saved_over_many_polls_while_messages_arrive_and_outlasts_a_power_cut()
    {
        using (var first = new ParkedCar(_folder))
        {
            first.Hear(Enumerable.Range(1, 3000).Select(id => Traffic.Roadworks(id, 0, Eight, new string('x', 200)))).Run(60);
            first.Hear(Until(3001, Eight));
            Assert.Equal((3001, 0u), (first.Board.Store.Count, first.Files.Sequence));
            Assert.Equal(1u, first.Run(20).Files.Sequence);
        }

        using var car = new ParkedCar(_folder);
        Assert.Equal(3001, car.Board.Store.Count);
    }

    [LinuxFact]
    public void Full_disk_is_reported_once_and_costs_neither_reception_nor_the_last_save()
    {
        new ParkedCar(_folder).Hear(Until(1, Eight)).ShutDown();
        File.Delete(_folder.PathOf("messages.1"));
        File.CreateSymbolicLink(_folder.PathOf("messages.1"), "/dev/full");
        byte[] saved = Read("messages.0");

        var car = new ParkedCar(_folder);
        car.Hear(Until(2, Eight)).Run(700).Hear(Until(3, Eight));
        Assert.Equal("1* 2 3", car.Messages);
        car.ShutDown();

        Assert.Contains("messages.1 cannot be written: No space left", Assert.Single(car.Warnings));
        Assert.Equal(saved, Read("messages.0"));
    }

    // The car is parked at eight, with messages until nine and until eleven.
    [LinuxTheory]
    [InlineData("a clock that ran for two hours", Eight, Eight + (2 * Hour), "11*")]
    [InlineData("a clock that stood still", Eight, Eight, "9* 11*")]
    [InlineData("a clock that starts in 1970", Eight, 0u, "9* 11*")]
    [InlineData("a clock that was a week behind and has been corrected", Eight - (168 * Hour), Eight + (2 * Hour), "11*")]
    [InlineData("a clock that is a year ahead and ran for two hours", Eight + (8760 * Hour), Eight + (8762 * Hour), "11*")]
    public void What_has_expired_by_the_best_clock_is_left_out(string system, uint systemAtSave, uint systemAtStart, string left)
    {
        var first = new ParkedCar(_folder, systemAtSave);
        first.Board.Firmware.Receiver.SetTime(Eight);
        first.Hear(Until(9, Eight + Hour), Until(11, Eight + (3 * Hour))).ShutDown();

        using var car = new ParkedCar(_folder, systemAtStart);

        Assert.True(left == car.Messages, $"{system} leaves {car.Messages}");
        Assert.InRange(car.Board.Firmware.Receiver.TrustedUtcSeconds, Eight, Eight + (2 * Hour));
    }

    [LinuxFact]
    public void Restored_message_expires_in_a_garage_by_the_time_of_the_save()
    {
        var first = new ParkedCar(_folder);
        first.Board.Firmware.Receiver.SetTime(Eight);
        first.Hear(Until(1, Eight + 100), Until(2, Eight + Hour)).ShutDown();

        using var car = new ParkedCar(_folder);

        Assert.Equal("1* 2*", car.Run(90).Messages);
        Assert.Equal("2*", car.Run(20).Messages);
    }

    [LinuxTheory]
    [InlineData(Eight, "11*")]
    [InlineData(Eight + (8760 * Hour), "9* 11*")]
    public void Board_that_is_never_given_the_time_goes_by_a_system_clock_that_fits_its_messages(uint systemAtSave, string left)
    {
        new ParkedCar(_folder, systemAtSave).Hear(Until(9, Eight + Hour), Until(11, Eight + (3 * Hour))).ShutDown();

        using var car = new ParkedCar(_folder, systemAtSave + (2 * Hour));

        Assert.Equal(left, car.Run(1).Messages);
    }

    [LinuxFact]
    public void Board_with_no_clock_at_all_does_not_hand_on_what_it_has_not_heard_in_five_minutes_of_reception()
    {
        new ParkedCar(_folder).Hear(Until(1, Eight), Until(2, Eight)).ShutDown();
        new ParkedCar(_folder).Hear(Until(2, Eight)).Run(200).ShutDown();
        var third = new ParkedCar(_folder);
        Assert.Equal("1* 2*", third.Messages);
        third.Hear(Until(2, Eight)).Run(310).ShutDown();

        using var car = new ParkedCar(_folder);

        Assert.Equal("2*", car.Messages);
    }

    public void Dispose() => _folder.Dispose();

    private byte[] Read(string name) => File.ReadAllBytes(_folder.PathOf(name));
}
