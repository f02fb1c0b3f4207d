using Receiver.Core.Sni;
using Receiver.Encoder.Streams;
using Receiver.Messages.Store;
using static Receiver.Messages.Tests.Wire;

namespace Receiver.Messages.Tests;

/// <summary>Records that one store has copied, in the store that follows it after a restart.</summary>
public class RestoredMessageTests
{
    private readonly HeadUnit _before = new();

    [Fact]
    public void Restored_message_differs_only_by_its_mark_until_it_is_heard_again()
    {
        string original = _before.Hear(Whole(1, 3, Later, Spaces(5))).Each(message => message.ToJson())[0];

        HeadUnit after = Restart();
        Assert.Equal("New 1 v3", after.News());
        Assert.Equal([original.Replace("\"sid\"", "\"restored\":true,\"sid\"")], after.Each(message => message.ToJson()));

        Assert.Equal("Renewed 1 v3", after.Hear(Whole(1, 3, Later, Spaces(5)), Whole(1, 3, Later, Spaces(5))).News());
        Assert.Equal([original], after.Each(message => message.ToJson()));
    }

    [Fact]
    public void Message_of_several_parts_is_restored_until_all_of_them_are_heard()
    {
        string[] pieces = [Master(0, [(1, Mandatory)], Advice(1)), Part(1, ReplaceTopLevel, Spaces(9))];
        _before.Hear(pieces);

        HeadUnit after = Restart();
        Assert.Equal(_before.Body, after.Body);
        Assert.Equal([true], after.Hear(pieces[0]).Each(message => message.IsRestored));
        after.News();

        Assert.Equal("Renewed 1 v0", after.Hear(Part(1, ReplaceTopLevel, Spaces(9), version: 1)).News());
        Assert.Equal([false], after.Each(message => message.IsRestored));
    }

    [Fact]
    public void What_has_expired_is_left_out_and_counted()
    {
        _before.Hear(Whole(1, 0, Eight), Whole(2, 0, Later));

        HeadUnit after = Restart(Eight + 1);

        Assert.Equal(("New 2 v0", 1), (after.News(), after.Store.Counters.Expired));
    }

    [Fact]
    public void Cancellation_keeps_out_the_message_that_it_removed_even_after_its_own_expiry()
    {
        _before.Hear(Whole(1, 0, Later), Cancel(1, 1, Eight));

        Assert.Equal("", Restart(Eight + 1).Hear(Whole(1, 0, Later)).News());
    }

    [Fact]
    public void Restored_messages_do_not_count_as_heard()
    {
        _before.Hear(Whole(1, 0, Later), Whole(2, 0, Later));
        HeadUnit after = Restart();
        after.News();

        after.Sni(SniWriter.Table(SniId.NumberOfMessages, 0, Hex.Bytes("01 00000002")));

        Assert.Equal("Renewed 1 v0", after.Hear(Whole(1, 0, Later)).News());
        Assert.Equal("Renewed 2 v0, Complete 2", after.Hear(Whole(2, 0, Later)).News());
    }

    private HeadUnit Restart(uint utcSeconds = 0)
    {
        HeadUnit after = new HeadUnit().At(utcSeconds);
        byte[] data = new byte[ushort.MaxValue];
        for (int slot = 0; slot < _before.Store.UsedSlots; slot++)
        {
            if (_before.Store.CopyRecord(slot, data, out RecordNotes notes) is > 0 and int length)
            {
                Assert.True(after.Store.AddRecord(data, 0, length, notes with { IsRestored = true }));
            }
        }

        return after;
    }
}
