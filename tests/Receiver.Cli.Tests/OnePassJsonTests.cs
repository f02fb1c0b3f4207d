using System.Text;
using Receiver.Core;
using Receiver.Core.Text;
using Receiver.Encoder.Streams;
using Receiver.Messages;
using Receiver.Messages.Json;
using Receiver.Messages.Layouts;
using Receiver.Messages.Store;

namespace Receiver.Cli.Tests;

/// <summary>The fast way to a message's JSON gives the same bytes as the general one.</summary>
public class OnePassJsonTests
{
    private static string Json(Message message, bool alwaysDecodes)
    {
        using var output = new MemoryStream();
        using (var lines = new JsonLines(output) { AlwaysDecodes = alwaysDecodes, KeepsSentBytes = true })
        {
            lines.WriteMessage(message);
        }

        return Encoding.UTF8.GetString(output.ToArray());
    }

    /// <returns>How many messages went the fast way.</returns>
    private static int Compare(byte[] stream)
    {
        int fast = 0;
        var store = new MessageStore(new Messages(message =>
        {
            Assert.Equal(Json(message, alwaysDecodes: true), Json(message, alwaysDecodes: false));
            fast += new OnePassJson(message, new TextDecoder(), new byte[1 << 16], true).WriteMembers(1) > 0 ? 1 : 0;
        }), new StoreLimits { Messages = 16, Bytes = 1 << 16 });
        new StreamDecoder(new Components(store), new Limits()).Write(stream, 0, stream.Length);
        return fast;
    }

    // Without what only the general way writes, so that the fast way gets to the end.
    private static string Ordinary(Application application) =>
        FullMessage.Of(application, omitted: ["additional", "extensions", "derefURI", "digest"]).ToJsonString();

    [Theory]
    [InlineData(Applications.Pki)]
    [InlineData(Applications.Tec)]
    [InlineData(Applications.Tfp)]
    [InlineData(Applications.Eaw)]
    [Trait("Speed", "Slow")]
    public void Message_with_any_changes_is_written_the_same(int applicationId)
    {
        byte[] tables = SniWriter.Frame(SniWriter.FastTuning(0, SniWriter.Row(1, 1, applicationId)));
        int fast = 0;

        FullMessage.ChangesOf(Ordinary(Application.Find(applicationId)))
            .Check(data => fast += Compare(FrameWriter.Service(1, tables, FrameWriter.Component(1, data))), count: 200);

        Assert.InRange(fast, 20, 199);
    }

    [Fact]
    public void Line_longer_than_the_buffer_is_written_whole()
    {
        string text = new('<', 40_000);

        byte[] stream = Sources.Encode($$"""
            { "application": "EAW", "messageID": 1,
              "alertInfo": { "alertTextInfo": { "rfc3066LanguageCode": "en", "headline": "{{text}}" } } }
            """);

        Assert.Equal(
            text, (string)Call.Tpeg(stream, "decode", "-", "--json")
                .Events("message")[0]["alertInfo"]["alertTextInfo"][0]["headline"]);
    }

    [CorpusFact]
    public void Corpus_is_written_the_same()
    {
        Assert.Equal(95 + 282, Compare(Corpus.Bytes("tpeg/streams/inrix-tec-tfp.tpeg")));
        Assert.All(Corpus.Files("tpeg/streams", "*.tpeg"), file => Compare(Corpus.Bytes(file)));
    }

    private sealed class Messages(Action<Message> take) : StoreListener
    {
        internal override void OnReceived(Message message, Novelty novelty) => take(message);
    }

    private sealed class Components(MessageStore store) : StreamListener
    {
        public override void OnComponent(Component component) => store.Add(component);
    }
}
