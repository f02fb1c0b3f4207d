using Receiver.Core.Sni;
using Receiver.Encoder.Streams;

namespace Receiver.Core.Tests.Sni;

public class SniTests
{
    private const int Sid = 0x010203;
    private const string Gst1 = "01 0007 7B 7D | 05 00 03 0001";

    private static byte[] Frame(params string[] components) => FrameWriter.Service(Sid, SniWriter.Frame([.. components.Select(Hex.Bytes)]));

    private static TRows FirstRow<TRows>(TRows rows, Decoded decoded)
        where TRows : SniRows
    {
        Assert.True(rows.Open(decoded.Decoder.FindService(Sid)) && rows.Next());
        return rows;
    }

    private static uint Utc(string time) => (uint)DateTimeOffset.Parse(time + "Z", null).ToUnixTimeSeconds();

    [Fact]
    public void Repeat_is_not_a_change_and_a_new_version_replaces_the_table()
    {
        Decoded decoded = new Decoded().Write(Frame(Gst1)).Write(Frame(Gst1)).Write(Frame("01 0007 7C 7D | 06 00 04 0005"));

        Assert.Equal([SniId.FastTuning, SniId.FastTuning], decoded.ChangedSni);
        Assert.False(decoded.Decoder.FindService(Sid).Describe(5, new FastTuningRows()));
        Assert.Equal(4, FirstRow(new FastTuningRows(), decoded).ContentId);
    }

    [Theory]
    [InlineData("01 000A 7C 7D | 06 00 04 0005 | 07 00 04")]
    [InlineData("01 000C 7C 7D | 06 00 04 0005 | 06 00 05 0007")]
    [InlineData("01 0001 7C")]
    [InlineData("01 0000")]
    [InlineData("01 00FF 7C 7D")]
    public void Malformed_table_is_refused_whole_and_the_previous_one_stays(string table)
    {
        Decoded decoded = new Decoded().Write(Frame(Gst1)).Write(Frame(table));

        Assert.Equal([(Problem.MalformedTable, 1)], decoded.Problems);
        Assert.Equal(5, FirstRow(new FastTuningRows(), decoded).Scid);
    }

    [Theory]
    [InlineData("08 000E 01 | 00 01 010203 | 00 0005 E0 10BC 0030")]
    [InlineData("08 000F 01 | 00 01 010203 | 0F 0006 00000001 00 01")]
    [InlineData("08 000C 01 | 00 01 010203 | 01 0003 0005 68")]
    [InlineData("02 000A 01 | 05 00 0D 00 00 00 00 00 3C")]
    [InlineData("00 0003 05 4142")]
    public void Table_whose_inner_lengths_or_times_are_wrong_is_refused(string table) =>
        Assert.Equal(Problem.MalformedTable, Assert.Single(Decoded.From(Frame(table)).Problems).Problem);

    [Fact]
    public void Unknown_component_is_skipped() =>
        Assert.Equal([(SniId)99, SniId.FastTuning], Decoded.From(Frame("63 0002 0100", Gst1)).ChangedSni);

    [Fact]
    public void Table_with_another_version_is_used_and_reported()
    {
        var decoded = Decoded.From(Frame(Gst1, "0E 0004 00 | 05 03 02"));

        Assert.Equal([(Problem.VersionMismatch, 14)], decoded.Problems);
        Assert.Equal(3, FirstRow(new VersionRows(), decoded).Major);
    }

    [Fact]
    public void Table_of_an_old_version_goes_once_it_is_no_longer_sent()
    {
        Decoded decoded = new Decoded().Write(Frame(Gst1, "0D 0003 7B | 05 09", "0E 0004 00 | 05 03 02"));
        for (int i = 0; i < 125; i++)
        {
            decoded.Write(Frame("01 0007 7C 7D | 05 00 03 0001", "0E 0004 00 | 05 03 02"));
        }

        Assert.False(new AccessRows().Open(decoded.Decoder.FindService(Sid)));
        Assert.True(new VersionRows().Open(decoded.Decoder.FindService(Sid)));
    }

    [Theory]
    [InlineData("7B", "7C 7D | 05 00 04 0001", "", true)]
    [InlineData("7B", "7C 7D | 05 00 03 0003", "", true)]
    [InlineData("7B", "7C 7D | 05 00 03 0001", "", false)]
    [InlineData("7B", "7C 7D | 05 00 03 0003", "7B", true)]
    [InlineData("7B", "7C 7D | 05 00 03 0003", "7C", false)]
    [InlineData("7C", "7C 7D | 05 00 03 0003", "", false)]
    [InlineData("00", "7C 7D | 05 00 03 0003", "", true)]
    [InlineData("00", "7C 7D | 05 00 03 0003", "00", false)]
    [InlineData("7B", "7B 7D | 05 00 03 0003", "", true)]
    [InlineData("7B", "7B 7D | 05 00 03 0003", "7B", false)]
    public void Row_is_stale_from_new_content_until_its_table_follows(string before, string gst1, string after, bool stale)
    {
        static string Gst7(string version) => $"0E 0007 {version} | 05 03 02 | 06 01 00";
        const string Unchanged = "06 00 09 0007";
        Decoded decoded = new Decoded().Write(Frame($"01 000C 7B 7D | 05 00 03 0001 | {Unchanged}", Gst7(before)))
            .Write(Frame([$"01 000C {gst1} | {Unchanged}", .. after == "" ? [] : new[] { Gst7(after) }]));

        Assert.Equal(stale ? 6 : 5, FirstRow(new VersionRows(), decoded).Scid);
    }

    [Fact]
    public void Components_are_not_described_before_GST1_nor_after_the_accelerator_outdates_it()
    {
        byte[] data = FrameWriter.Service(Sid, FrameWriter.Component(5, [1]));

        Decoded decoded = new Decoded().Write(data).Write(Frame(Gst1)).Write(data).Write(Frame("06 0001 7C")).Write(data)
            .Write(Frame("01 0007 7C 7D | 05 00 03 0002")).Write(data);

        Assert.Equal([-1, 1, -1, 2], decoded.Components.Where(c => c.Scid == 5).Select(c => c.ApplicationId));
    }

    [Fact]
    public void Texts_give_way_to_GST1_when_room_is_short()
    {
        Decoded decoded = new Decoded(new Limits { SniBytes = 12 }).Write(Frame("0B 0009 08 4142434445464748")).Write(Frame(Gst1));

        Assert.True(decoded.Decoder.FindService(Sid).IsDescribed);
    }

    [Fact]
    public void Service_heard_longest_ago_makes_room()
    {
        var decoded = new Decoded(new Limits { Services = 2 });
        foreach (int sid in new[] { 1, 2, 1, 3 })
        {
            decoded.Write(FrameWriter.Service(sid, SniWriter.Frame(Hex.Bytes(Gst1))));
        }

        Assert.Null(decoded.Decoder.FindService(2));
        Assert.NotNull(decoded.Decoder.FindService(1));
        Assert.Equal(1, decoded.Counters.OverLimit);
    }

    [Theory]
    [InlineData("00000E10", 3600, true)]
    [InlineData("9C10", 3600, false)]
    [InlineData("81808000", 1 << 21, false)]
    [InlineData("01E13380", 31536000, true)]
    public void Schedule_duration_is_read_in_both_generations(string duration, uint seconds, bool tpeg1)
    {
        ScheduleRows row = FirstRow(
            new ScheduleRows(), Decoded.From(Frame($"02 00{9 + (duration.Length / 2):X2} 01 | 05 010C000F1F01 00 {duration}")));

        Assert.Equal((seconds, tpeg1), (row.DurationSeconds, row.HasFixedDurations));
    }

    [Theory]
    [InlineData("010C000F1F01 00", "2000-12-09T14:30:00", true)]
    [InlineData("010C000F1F01 00", "2000-12-09T14:31:00", false)]
    [InlineData("010C000F1F01 00", "2000-11-09T14:30:30", false)]
    [InlineData("00000B002E38 00", "2026-03-11T07:46:10", true)]
    [InlineData("00000B002E38 00", "2026-03-12T07:46:10", false)]
    [InlineData("000000183C1F 05", "2026-03-02T00:00:10", true)]
    [InlineData("000000183C1F 05", "2026-03-03T00:00:10", false)]
    [InlineData("160702010101 06", "2021-07-02T00:00:10", false)]
    [InlineData("160702010101 06", "2021-07-05T00:00:10", true)]
    [InlineData("160702010101 06", "2021-07-06T00:00:10", true)]
    [InlineData("160702010101 06", "2021-07-12T00:00:10", false)]
    public void Schedule_of_a_minute_runs_as_its_masks_say(string start, string now, bool running) =>
        Assert.Equal(running, FirstRow(new ScheduleRows(), Decoded.From(Frame($"02 000A 01 | 05 {start} 3C"))).IsRunningAt(Utc(now)));

    [Theory]
    [InlineData(20, 30, false)]
    [InlineData(5, 30, true)]
    [InlineData(2, 5, false)]
    [InlineData(30, 20, true)]
    [InlineData(30, 5, false)]
    [InlineData(5, 2, false)]
    public void Operating_time_has_six_cases(int start, int stop, bool onAirAtTen) =>
        Assert.Equal(onAirAtTen, FirstRow(
            new FastTuningRows(), Decoded.From(Frame($"01 000F 01 7D | 05 04 03 0001 {start:X8} {stop:X8}"))).IsOperatingAt(10));

    [Theory]
    [InlineData(179_500_000, true)]
    [InlineData(-179_500_000, true)]
    [InlineData(0, false)]
    public void Coverage_may_cross_the_date_line(int longitude, bool inside) =>
        Assert.Equal(
            inside, FirstRow(new CoverageRows(), Decoded.From(Frame("04 000A 01 | 05 45EC 0064 BA14 FF9C"))).Contains(0, longitude));

    [Fact]
    public void Dates_agree_with_dotnet_until_2106()
    {
        for (int days = 0; days < 49_710; days++)
        {
            DateTime date = DateTime.UnixEpoch.AddDays(days);
            CivilDate.FromDays(days, out int year, out int month, out int day);
            Assert.Equal((date.Year, date.Month, date.Day, (int)date.DayOfWeek, days),
                (year, month, day, CivilDate.Weekday(days), CivilDate.ToDays(year, month, day)));
        }
    }
}
