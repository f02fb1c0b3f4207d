using System.Text.Json;
using CsCheck;
using Receiver.Core.Sni;
using Receiver.Encoder.Streams;
using Receiver.Messages.Json;

namespace Receiver.Core.Tests.Sni;

public class SniProperties
{
    private const int Sid = 7;

    // Small values are frequent, so that inner lengths and selectors are often valid.
    private static readonly Gen<(int Id, byte[] Body)> AnyComponent =
        Gen.Select(Gen.OneOf(Gen.Int[0, 16], Gen.Const(33)), Gen.OneOf(Gen.Byte[0, 3], Gen.Byte[0, 3], Gen.Byte).Array[0, 30]);

    private static byte[] Frame(params byte[][] components) => FrameWriter.Service(Sid, SniWriter.Frame(components));

    [Fact]
    public void Each_kept_table_is_the_last_one_that_was_not_refused() => AnyComponent.Array[1, 60].Check(sent =>
    {
        var decoded = new Decoded(new Limits { FrameBytes = 200, InflatedBytes = 0, Services = 1, SniBytes = 600 });
        var expected = new Dictionary<SniId, byte[]>();
        foreach (var (id, body) in sent)
        {
            long refused = decoded.Counters.RefusedTables;
            decoded.Write(Frame(SniWriter.Item((SniId)id, body)));
            if (decoded.Counters.RefusedTables == refused && body.Length > 0 && id is not (7 or 15 or 16))
            {
                expected[(SniId)id] = body;
            }
        }

        var kept = new SniComponent();
        Assert.All(Enum.GetValues<SniId>(), id => Assert.Equal(
            expected.GetValueOrDefault(id),
            decoded.Decoder.FindService(Sid).TryGet(id, kept) ? kept.Data[kept.Offset..(kept.Offset + kept.Length)] : null));
    });

    [Fact]
    public void Whatever_is_accepted_prints_as_json() => AnyComponent.Array[1, 60].Check(sent =>
    {
        using var output = new MemoryStream();
        using var printer = new Printer(output);
        var decoder = new StreamDecoder(printer, new Limits { FrameBytes = 4000, InflatedBytes = 0, Services = 1 });
        byte[] frame = Frame([.. sent.Select(component => SniWriter.Item((SniId)component.Id, component.Body))]);
        decoder.Write(frame, 0, frame.Length);
        printer.Lines.Flush();

        string[] lines = System.Text.Encoding.UTF8.GetString(output.ToArray()).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(sent.Length - decoder.Counters.RefusedTables, lines.Length);
        Assert.All(lines, line => Assert.Equal("sni", JsonDocument.Parse(line).RootElement.GetProperty("event").GetString()));
    }, 1000);

    [Fact]
    public void Each_GST1_row_is_found_by_its_scid() =>
        Gen.Select(Gen.Int[0, 255], Gen.Int[0, 65535], Gen.Int[0, 0xFFFFFF].Nullable(), Gen.Int[0, 255].Nullable(), Gen.UInt.Nullable())
            .Array[1, 255].Check(rows =>
        {
            byte[] table = SniWriter.FastTuning(1, rows.Select((row, i) =>
                SniWriter.Row(
                    255 - i, row.Item1, row.Item2, row.Item3, i % 2 == 0, row.Item4, row.Item5 is uint start ? (start, 9) : null)));
            Service service = Decoded.From(Frame(table)).Decoder.FindService(Sid);

            var found = new FastTuningRows();
            Assert.All(rows, (row, i) =>
            {
                Assert.True(service.Describe(255 - i, found));
                Assert.Equal(
                    (row.Item1, row.Item2, row.Item3 ?? Sid, row.Item4 ?? -1, row.Item5 ?? 0, i % 2 == 0),
                    (found.ContentId, found.ApplicationId, found.OriginatorSid, found.EncryptionIndicator,
                        found.StartTime, found.IsSafetyRelated));
            });
        }, 100);

    private sealed class Printer(Stream output) : StreamListener, IDisposable
    {
        public JsonLines Lines { get; } = new(output);

        public override void OnSni(SniComponent component, bool changed) => SniJson.Write(Lines, component);

        public void Dispose() => Lines.Dispose();
    }
}
