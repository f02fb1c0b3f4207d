using Receiver.Simulation.Recordings;
using System.Globalization;
using Receiver.Hal.Dab;

namespace Receiver.Recordings.Tests;

/// <summary>The values are those in the corpus's SOURCES.md.</summary>
public sealed class DabCorpusTests
{
    private static List<SeenComponent> TestFest =>
        Decoded.From(Corpus.Bytes("tpeg/streams/tisa-testfest2013-tec.tpeg")).Components;

    [CorpusFact]
    public void Slovenian_ensemble_has_spi_and_journaline_and_no_tpeg()
    {
        var heard = Heard.FromCorpus("dab/real/si-r1-2017.eti");

        Assert.Equal("it is ETI, ensemble 9200: SPI and Journaline, no TPEG", heard.Complaint);
        Assert.Equal(
            (58, 1, 174, 0), (heard[Counted.EtiFrames], heard[Counted.LostFrames], heard[Counted.Fibs], heard[Counted.BadFibs]));
        Ensemble ensemble = heard.Ensembles[^1];
        Assert.Equal(new Ensemble(0x9200, 0xE4, "MULTIPLEX R1", Time("2017-03-05 09:24:29.188"), 60, 15, 13, ensemble.Following),
            ensemble);
        Assert.Equal([(1, true, true), (2, true, true), (3, true, true), (4, true, true)],
            ensemble.Following.LinkageSets.Select(set => (set.Number, set.IsActive, set.IsHard)));
        Assert.Equal(["E4910001 Info Journaline 5 0 13 1 True", "E4910002 Spored SPI 60 1 6 2 True"], Services(heard));
        Assert.Equal(49, heard.GuideGroups.Count);
        Assert.All(heard.GuideGroups, group => Assert.Equal(0xE49200u, group.Ensemble));
    }

    [CorpusFact]
    public void Slovenian_sub_channels_give_their_groups()
    {
        var spi = Heard.FromCorpus("dab/real/si-r1-2017.spi.pkt");
        var journaline = Heard.FromCorpus("dab/real/si-r1-2017.journaline.pkt");

        Assert.Equal((17, 49, 0), (spi[Counted.FecPackets], spi[Counted.DataGroups], spi[Counted.BadPackets]));
        Assert.Equal((97, 51), (spi[Counted.Packets], journaline[Counted.Packets]));
        Assert.Equal(49, spi.GuideGroups.Count);
        Assert.All(
            spi.GuideGroups, group => Assert.Equal(Hex.Bytes("8000 12 2C5B 0010 00000010 0000 0000F0"), group.Bytes[2..18]));
        Assert.Equal("it is a DAB packet dump: MOT (SPI or slides) on address 2, no TPEG frame", spi.Complaint);
        Assert.Equal((11, 0), (journaline[Counted.DataGroups], journaline.GuideGroups.Count));
        Assert.Equal("it is a DAB packet dump: data groups on address 1, no TPEG frame", journaline.Complaint);
    }

    [CorpusTheory]
    [InlineData("nl-8008-2016.eti", 0, 195)]
    [InlineData("nl-8008-2016.crc-fixed.fic", 195, 0)]
    public void Dutch_ensemble_is_read_with_and_without_the_recorders_wrong_crcs(string file, int good, int uninverted)
    {
        var heard = Heard.FromCorpus("dab/real/" + file);

        Assert.Equal((good, uninverted, 0), (heard[Counted.Fibs], heard[Counted.UninvertedFibs], heard[Counted.BadFibs]));
        Ensemble ensemble = heard.Ensembles[^1];
        Assert.Equal((0x8008, 0xE3, "DAB+", 18), (ensemble.EId, ensemble.Ecc, ensemble.Label, ensemble.AudioServices));
        Assert.InRange(ensemble.Time.Value, Time("2016-12-31 09:28:34"), Time("2016-12-31 09:28:35"));
        Assert.Equal(["E3880101 TPEG 538 TPEG 5 1 0 2 True"], Services(heard));
        Assert.Equal(16, heard.Services[0].Kbps);
    }

    [CorpusTheory]
    [InlineData("nl-8008-2016.eti", 65, 3)]
    [InlineData("nl-8008-2016.tpeg.pkt", 0, 0)]
    public void Dutch_tpeg_frame_is_found_and_its_damage_reported(string file, int frames, int lost)
    {
        var heard = Heard.FromCorpus("dab/real/" + file);

        Assert.Equal((frames, lost), (heard[Counted.EtiFrames], heard[Counted.LostFrames]));
        Assert.Equal(
            (59, 1, 9, 0),
                (heard[Counted.Packets], heard[Counted.BadPackets], heard[Counted.FecPackets], heard[Counted.DataGroups]));
        Assert.Equal((1, 1), (heard.Report.Counters.Frames, heard.Report.Counters.CrcErrors));
    }

    [CorpusTheory]
    [InlineData("nl-8008-2016.tpeg-repaired.pkt")]
    [InlineData("nl-8008-2016.repaired-frame.tpeg")]
    public void Repaired_dutch_frame_comes_out_though_its_group_has_no_start(string file)
    {
        var heard = Heard.FromCorpus("dab/real/" + file);

        Assert.Equal(
            [(0x2587DA, 0, 175), (0x2587DA, 1, 1528), (0x2587DA, 2, 6190)],
                heard.Components.Select(c => (c.Sid, c.Scid, c.Length)));
    }

    [CorpusTheory]
    [InlineData("de-swr-20170504.fic", 492, "2017-05-04 11:06:30.100", 11)]
    [InlineData("de-swr-20170524.fic", 240, "2017-05-24 08:42:39.940", 9)]
    public void German_fic_dumps_list_tpeg_and_spi(string file, int fibs, string time, int audioServices)
    {
        var heard = Heard.FromCorpus("dab/real/" + file);

        Ensemble ensemble = Assert.Single(heard.Ensembles);
        Assert.Equal(
            new Ensemble(0x10EA, 0xE0, "SWR BW N", Time(time), 120, ensemble.SubChannels, audioServices, ensemble.Following),
                ensemble);
        Assert.Equal(fibs, heard[Counted.Fibs]);
        Assert.Equal(["E0D010C9 EPG SPI 60 269 20 1 False", "E0D020EB TPEG TPEG 5 268 21 2 True"], Services(heard));
        Assert.Equal(
            "it is a DAB FIC dump, ensemble 10EA: SPI and TPEG, but no TPEG data, since the FIC only lists services",
                heard.Complaint);
    }

    [CorpusFact]
    public void Linking_information_is_listed()
    {
        ServiceFollowing made = Heard.FromCorpus("dab/odr/odr-linking-streamed.eti").Ensembles[^1].Following;
        ServiceFollowing real = Heard.FromCorpus("dab/real/de-swr-20170504.fic").Ensembles[^1].Following;

        Assert.Equal(
            "123: D101, D102, FM D101",
                made.LinkageSets.Select(set => $"{set.Number:X}: {string.Join(", ", set.Services)}").Single());
        Assert.Equal([new(true, 0xD101, 87600), new(true, 0xD101, 105200), new Alternative(false, 0xD002, 222064)],
            made.Frequencies.OrderBy(f => f.FrequencyKHz));
        Assert.Equal([new(0xD101, 0xD002), new OtherEnsemble(0xD101, 0xD003)], made.OtherEnsembles);
        Assert.All([0xD3A3u, 0xD3A5u, 0xD3A6u],
            sid => Assert.Equal([0x10D9, 0x10EB], real.OtherEnsembles.Where(o => o.SId == sid).Select(o => o.EId)));
    }

    [CorpusTheory]
    [InlineData("tpeg-groups-addr1.pkt")]
    [InlineData("tpeg-groups-addr2.pkt")]
    [InlineData("tpeg-stream-addr3.pkt")]
    [Trait("Speed", "Slow")]
    public void Packet_dumps_give_the_test_fest_stream_four_times(string file)
    {
        var heard = Heard.FromCorpus("dab/odr/" + file);

        Assert.Equal(Enumerable.Repeat(TestFest, 4).SelectMany(round => round), heard.Components);
        Assert.Equal((0, 0), (heard.Report.Counters.CrcErrors, heard.Report.Counters.SkippedBytes));
    }

    [CorpusTheory]
    [InlineData("odr-tpeg-streamed.eti", 251, 11)]
    [InlineData("odr-tpeg-framed.eti", 251, 11)]
    [InlineData("odr-tpeg-raw.eti", 64, 2)]
    public void Multiplex_lists_three_tpeg_services_in_each_file_form(string file, int frames, int groups)
    {
        var heard = Heard.FromCorpus("dab/odr/" + file);

        Assert.Equal((frames, 3 * frames, groups), (heard[Counted.EtiFrames], heard[Counted.Fibs], heard[Counted.DataGroups]));
        Assert.Equal((0xD001, 0xE0), (heard.Ensembles[^1].EId, heard.Ensembles[^1].Ecc));
        Assert.Equal(
            [(0xE0D00001, 1, 1, true, false), (0xE0D00002, 2, 2, true, true), (0xE0D00003, 3, 3, false, false)],
            heard.Services.Where(s => s is { Application: UserApplication.Tpeg, DataType: 5 }).Select(
                s => (s.SId, s.SubChannel, s.Address, s.UsesDataGroups, s.HasFec)).Order());
        Assert.Equal(TestFest, heard.Components.Distinct());
        Assert.Equal(0, heard.Report.Counters.CrcErrors);
    }

    [CorpusTheory]
    [InlineData(1, 6)]
    [InlineData(2, 5)]
    [InlineData(3, 4)]
    public void Each_multiplexed_service_alone_gives_the_test_fest_stream(int subChannel, int rounds)
    {
        byte[] eti = Corpus.Bytes("dab/odr/odr-tpeg-streamed.eti");
        foreach (int place in Enumerable.Range(1, 3).Where(other => other != subChannel)
            .SelectMany(other => PlacesOf(eti, other)))
        {
            eti[place] = 0;
        }

        var heard = Heard.From(eti);

        Assert.Equal(
            Enumerable.Repeat(TestFest, rounds).SelectMany(round => round), heard.Components.Take(rounds * TestFest.Count));
        Assert.InRange(heard.Components.Count, rounds * TestFest.Count, ((rounds + 1) * TestFest.Count) - 1);
    }

    [CorpusTheory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [Trait("Speed", "Slow")]
    public void Eight_destroyed_bytes_in_each_reed_solomon_row_change_nothing(int seed)
    {
        byte[] eti = Corpus.Bytes("dab/odr/odr-tpeg-streamed.eti");
        var clean = Heard.From(eti);
        List<int> places = PlacesOf(eti, 2);
        byte[] cleanDump = [.. places.Select(place => eti[place])];
        Mux.Destroy(eti, places, 8, seed);

        var heard = Heard.From(eti);
        var dump = Heard.From([.. places.Select(place => eti[place])]);

        Assert.Equal(clean.Components.OrderBy(c => c.Content), heard.Components.OrderBy(c => c.Content));
        Assert.Equal((108 * 8, 11, 0), (heard[Counted.CorrectedBytes], heard[Counted.DataGroups], heard[Counted.BadPackets]));
        Assert.Equal(Heard.From(cleanDump).Components, dump.Components);
        Assert.Equal(5, dump[Counted.DataGroups]);
    }

    [CorpusFact]
    public void Four_packets_from_bangkok_are_a_packet_dump() =>
        Assert.Equal("it is a DAB packet dump: data on address 1, no TPEG frame",
            Heard.FromCorpus("tpeg/fragments/bangkok-4-packets.dabpkt").Complaint);

    private static DateTime Time(string text) => DateTime.Parse(text, CultureInfo.InvariantCulture);

    private static IEnumerable<string> Services(Heard heard) =>
        heard.Services.Select(
            s => $"{s.SId:X} {s.Label} {s.ApplicationName} {s.DataType} {s.ScId} {s.SubChannel} {s.Address} {s.HasFec}").Order();

    /// <summary>The offsets of a sub-channel's bytes in a streamed ETI file.</summary>
    private static List<int> PlacesOf(byte[] eti, int subChannel)
    {
        List<int> places = [];
        for (int frame = 2; frame < eti.Length; frame += 2 + BitConverter.ToUInt16(eti, frame - 2))
        {
            int streams = eti[frame + 5] & 0x7F;
            for (int entry = frame + 8, at = entry + (4 * streams) + 4 + 96; entry < frame + 8
                + (4 * streams); at += 8 * eti[entry + 3], entry += 4)
            {
                places.AddRange(Enumerable.Range(at, eti[entry] >> 2 == subChannel ? 8 * eti[entry + 3] : 0));
            }
        }

        return places;
    }
}
