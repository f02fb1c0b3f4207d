using CsCheck;
using Receiver.Core;
using Receiver.Encoder.Streams;
using Receiver.Messages.Json;
using static Receiver.Messages.Tests.Wire;

namespace Receiver.Messages.Tests;

public class StoreTests
{
    private static HeadUnit WithRoomFor(int messages, int bytes = 1 << 16) =>
        new(limits: new StoreLimits { Messages = messages, Bytes = bytes, Carousels = 2 });

    private static string Long(int id, int version, int bytes) => Whole(id, version, Later, C(99, new string('0', 2 * bytes)));

    [Fact]
    [Trait("Speed", "Slow")]
    public void Default_store_holds_10000_messages_of_300_bytes()
    {
        var unit = new HeadUnit(limits: new StoreLimits());
        foreach (int[] ids in Enumerable.Range(0, 10_000).Chunk(200))
        {
            unit.Hear([.. ids.Select(id => Long(id, 0, 280))]);
        }

        Assert.Equal((10_000, 0), (unit.Store.Count, unit.Store.Counters.Dropped));
    }

    [Fact]
    public void Growing_store_starts_small_and_keeps_all_up_to_its_limit()
    {
        long allocated = GC.GetAllocatedBytesForCurrentThread();
        var unit = new HeadUnit(limits: new StoreLimits { Messages = 2500, Bytes = 1 << 28, Grows = true });
        allocated = GC.GetAllocatedBytesForCurrentThread() - allocated;
        string[][] components = [.. Enumerable.Range(0, 2600).Select(id => Whole(id, 0, Later)).Chunk(100)];

        Array.ForEach(components, messages => unit.Hear(messages));
        unit.News();
        Array.ForEach(components[1..], messages => unit.Hear(messages));

        Assert.InRange(allocated, 0, 2 << 20);
        Assert.Equal(Enumerable.Range(100, 2500).Select(id => (uint)id), unit.Ids);
        Assert.Equal("", unit.News());
    }

    [Fact]
    public void Snapshot_removes_what_only_its_own_source_had_sent()
    {
        HeadUnit unit = WithRoomFor(9).Hear(Whole(1, 0, Later), Whole(2, 0, Later), Whole(3, 0, Later));
        unit.Store.SetSource(1);
        unit.Hear(Whole(3, 0, Later), Whole(4, 0, Later)).News();

        unit.Store.SetSource(0);
        unit.Store.BeginSnapshot();
        unit.Hear(Whole(1, 0, Later)).Store.EndSnapshot();
        string afterFirst = unit.News();
        unit.Store.SetSource(1);
        unit.Store.BeginSnapshot();
        unit.Store.EndSnapshot();

        Assert.Equal(("Cancelled 2", "Cancelled 3, Cancelled 4"), (afterFirst, unit.News()));
    }

    [Fact]
    public void Full_store_gives_up_expired_then_low_priority_then_long_unheard_messages()
    {
        HeadUnit unit = WithRoomFor(4).Hear(WithPriority(1, 3, Eight), WithPriority(2, 2), WithPriority(3, 0), WithPriority(4, 1));
        unit.News();

        unit.At(Eight + 1).Hear(WithPriority(5, 2), WithPriority(6, 2), WithPriority(2, 2), WithPriority(7, 2));

        Assert.Equal("Expired 1, New 5 v0, Dropped 4, New 6 v0, Dropped 3, New 7 v0", unit.News());
        Assert.Equal((1, 2), (unit.Store.Counters.Expired, unit.Store.Counters.Dropped));
    }

    [Fact]
    public void Newcomer_does_not_push_out_a_higher_priority_which_may_be_its_groups()
    {
        HeadUnit unit = WithRoomFor(1).HearGroup(3, Whole(1, 0, Later)).Hear(Whole(2, 0, Later));

        Assert.Equal(("New 1 v0", 1), (unit.News(), unit.Store.Counters.Dropped));
    }

    [Fact]
    public void Message_larger_than_the_store_costs_no_other_but_ends_its_own_older_version() =>
        Assert.Equal("New 1 v0, New 2 v0, Dropped 2", WithRoomFor(9, 256).Hear(Long(1, 0, 10), Long(2, 0, 10), Long(2, 1, 300)).News());

    [Fact]
    public void Carousel_heard_longest_ago_makes_room_for_a_new_one()
    {
        HeadUnit unit = WithRoomFor(9);
        for (int content = 1; content <= 3; content++)
        {
            unit.Sni(SniWriter.FastTuning(content, SniWriter.Row(1, content, Applications.Pki))).Hear(Whole(content, 0, Later));
        }

        Assert.Equal("New 1 v0, New 2 v0, Dropped 1, New 3 v0", unit.News());
    }

    [Fact]
    public void Slot_stays_when_a_message_is_updated()
    {
        HeadUnit unit = WithRoomFor(9, 192).Hear(Long(1, 0, 10), Long(2, 0, 10), Long(3, 0, 10));
        int slot = unit.Each(message => message.Slot)[1];

        Assert.Equal((2u, 1), (unit.Hear(Long(2, 1, 80)).Store.At(slot).MessageId, unit.Store.At(slot).VersionId));
    }

    [Fact]
    public void Events_always_add_up_to_the_content_and_all_memory_comes_back()
    {
        Gen<string> piece =
            Gen.Select(Gen.Int[0, 5], Gen.Int[1, 6], Gen.Int[0, 3], Gen.Int[0, 20], (kind, id, version, number) => kind switch
        {
            0 => Long(id, version, 8 * number),
            1 => Cancel(id, version, Eight + (uint)number),
            2 => WithPriority(id, version, Eight + (uint)number),
            3 => Master(version, [(1, Mandatory), (2, Additional)], Spaces(number)),
            _ => Part(1 + (id % 3), 1 + (number % 3), Spaces(number), version, Eight + (uint)number),
        });
        piece.Array[1, 60].Check(pieces =>
        {
            HeadUnit unit = WithRoomFor(5, 384);
            HashSet<uint> valid = [];
            foreach ((int step, string next) in pieces.Index())
            {
                foreach (string[] words in unit.At(Eight + (uint)(step / 4)).Hear(next).News()
                    .Split(", ", StringSplitOptions.RemoveEmptyEntries).Select(news => news.Split(' ')))
                {
                    uint id = Convert.ToUInt32(words[1], 10);
                    Assert.True(words[0] == "New" ? valid.Add(id) : words[0] is "Updated" or "Renewed" ? valid.Contains(id)
                        : valid.Remove(id));
                }

                Assert.Equal(valid.Order(), unit.Ids);
                Assert.Equal(valid.Count, unit.Store.Count);
            }

            unit.Store.Clear();
            Assert.Equal([1u, 2, 3, 4, 5], unit.Hear(Long(1, 0, 80), Long(2, 0, 1), Long(3, 0, 1), Long(4, 0, 1), Long(5, 0, 1)).Ids);
        });
    }

    [Fact]
    public void Store_and_prepared_json_allocate_nothing()
    {
        using var lines = new JsonLines(Stream.Null);
        lines.PrepareForMessages();
        var writer = new Writer(lines);
        var store = new MessageStore(writer, new StoreLimits { Messages = 8 });
        var decoder = new StreamDecoder(new HeadUnit.Feed(store), new Limits());
        byte[] Round(int version) => FrameWriter.Service(
            1,
            SniWriter.Frame(SniWriter.FastTuning(0, SniWriter.Row(1, 1, Applications.Pki))),
            FrameWriter.Component(1, ComponentData(Applications.Pki, 0,
            [
                .. Enumerable.Range(2, 9).Select(id => Long(id, version, 70)),
                Master(version, [(1, Mandatory), (2, Mandatory), (3, Mandatory)], Named("Süd"), C(4, "", C(6, "10 06F714 2561A0 00"))),
                Part(1, ReplaceTopLevel, Spaces(version), version),
                Part(2, AddInformation, C(5, "", C(19, $"0A 40200000 {version:X2} 00")) + Advice(200), version),
                Part(3, ReplaceAttributes, C(6, "08 01"), version, Eight + (uint)version),
                Cancel(10, version, Later),
                "00 7F",
            ])));
        byte[][] rounds = [.. Enumerable.Range(0, 20).Select(Round)];
        long before = 0;

        // The first round is left out: there the runtime loads types, which a compiled board program does not.
        for (int round = 0; round < rounds.Length; round++)
        {
            before = round == 1 ? GC.GetAllocatedBytesForCurrentThread() : before;
            decoder.Write(rounds[round], 0, rounds[round].Length);
            store.SetTime(Eight + (uint)round + 1);
            foreach (Message message in store)
            {
                lines.WriteMessage(message);
            }
        }

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal(rounds.Length, writer.Assembled);
        Assert.True(store.Counters is { Dropped: > 0, Expired: > 0, Malformed: > 0 });
    }

    private sealed class Writer(JsonLines lines) : StoreListener
    {
        public int Assembled { get; private set; }

        public override void OnMessage(Message message, MessageChange change)
        {
            Assembled += message.IsAssembled ? 1 : 0;
            lines.WriteMessage(message);
        }

        public override void OnRemoved(Message message, RemovalReason reason) => lines.WriteRemoved(message, reason);
    }
}
