using Receiver.Cli.Output;
using Receiver.Core;
using Receiver.Core.Boards;
using Receiver.Core.Tuning;
using Receiver.Encoder.Streams;
using Receiver.Fuzz.Checks;
using Receiver.Fuzz.Inputs;
using static Receiver.Encoder.Streams.FrameWriter;

namespace Receiver.Fuzz.Targets;

/// <summary>
/// The SNI parser, with each form of output or with the follower. A piece is an SNI component's id and body, and an empty one
/// ends the frame.
/// </summary>
internal sealed class SniTarget : Target
{
    private const int FormMask = 3;
    private const int Followed = 4;
    private const int OwnLengths = 8;
    private const int Sid = 0x00C801;
    private const uint UtcSeconds = 1772352000;

    private static readonly byte[] Questions =
        [.. "sni\rlinks\rservices\rstatus\rfollow\rjson on\rsni\rlinks\rservices\rstatus\r"u8];

    public override IEnumerable<byte[]> Seeds() =>
        from content in Samples.Streams.SelectMany(Samples.ComponentsOf).Where(found => found.ApplicationId == Applications.Sni)
            .Select(found => found.Content).DistinctBy(content => content.Length).Take(7)
        from mode in (int[])[(int)Form.Text, (int)Form.JsonLines, (int)Form.GeoJson, (int)Form.TpegMl, Followed]
        select Input.Of(mode, [.. Items(content), [], [6, 1]]);

    protected override void Run(Input input)
    {
        byte[][] frames = [.. Frames(input)];
        if (input.Has(Followed))
        {
            Follow(frames);
            return;
        }

        var form = (Form)(input.Mode & FormMask);
        string output = Printed.By(form, new PrintOptions { Limits = Printed.SmallStore }, (printer, _) =>
        {
            var decoder = new StreamDecoder(printer, new Limits { InflatedBytes = 0, Services = 1, SniBytes = 1024 });
            Array.ForEach(frames, frame => decoder.Write(frame, 0, frame.Length));
            printer.PrintSummary(decoder.Counters, null);
        });
        Note("links as JSON", form == Form.JsonLines && output.Contains("bearerInformation"));
        Note("links as tpegML", form == Form.TpegMl && output.Contains("bearerInformation"));
        Note("links as text", form == Form.Text && output.Contains("kHz"));
    }

    private static IEnumerable<byte[]> Items(byte[] content)
    {
        for (int at = 0, length; at + 3 <= content.Length; at += 3 + length)
        {
            length = Bytes.UInt16At(content, at + 1);
            yield return [content[at], .. content.Skip(at + 3).Take(Math.Min(length, 300))];
        }
    }

    private static IEnumerable<byte[]> Frames(Input input)
    {
        List<byte[]> items = [];
        foreach (byte[] piece in input.Pieces().Append([]))
        {
            if (piece.Length > 0)
            {
                items.Add(input.Has(OwnLengths) ? piece : SniWriter.Item((Core.Sni.SniId)piece[0], piece[1..]));
                continue;
            }

            yield return Service(Sid, SniWriter.Frame([.. items]), Component(1, [0, 0]), Component(2, [0, 0]));
            items.Clear();
        }
    }

    private void Follow(byte[][] frames)
    {
        var board = new BenchBoard(frames, [], new FirmwareOptions());
        TpegReceiver receiver = board.Firmware.Receiver;
        var channel = new Channel();
        channel.Set(Bearer.Dab, 178352, 0);
        Finding.UnlessAllocationFree(() =>
        {
            receiver.SetTime(UtcSeconds);
            receiver.SetPosition(52_400_000, 13_000_000);
            receiver.Follow(Sid, channel);
            board.Run(4000);
            board.Type(Questions);
            board.Run(16000);
            board.Firmware.Save();
        });
        board.CheckOutput(bracesWereTyped: false);
        Note("links imported", receiver.First.Candidates.Count > 1);
        Note("handovers", receiver.Handovers > 0);
    }
}
