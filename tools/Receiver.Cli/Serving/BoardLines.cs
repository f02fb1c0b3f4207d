using System.Buffers;
using System.Text;
using Receiver.Core.Text;
using Receiver.Encoder;
using Receiver.IO.Files;
using Receiver.Maps;
using Receiver.Maps.Output;
using Receiver.Messages;
using Receiver.Messages.Layouts;
using Receiver.Messages.Store;

namespace Receiver.Cli.Serving;

/// <summary>
/// Keeps a map as a copy of a Linux board's store, from its JSON lines (docs/linux-board.md). The board has already applied the
/// rules of message management, so each line is simply encoded again and put on the map.
/// </summary>
internal sealed class BoardLines(TrafficMap map, int mostMessages, Action<string> warn)
{
    private const int LongestLine = 1 << 20;
    private const int MostWarnings = 10;

    private readonly Message _message = new();
    private readonly Carousel _carousel = new(0);
    private long _lines;
    private int _warnings;

    /// <summary>Asks the board for all that it has.</summary>
    public static ReadOnlySpan<byte> Resend => "resend\n"u8;

    /// <summary>
    /// Reads as little as it takes to tell JSON lines from a recording. The first line may have lost its start.
    /// </summary>
    public static bool Detect(Stream input, out byte[] head)
    {
        const int LongestWithoutQuote = 1024;
        var read = new ArrayBufferWriter<byte>();
        for (int count; read.WrittenCount < LongestLine && (count = input.Read(read.GetSpan(4096))) > 0;)
        {
            read.Advance(count);
            ReadOnlySpan<byte> bytes = read.WrittenSpan;
            int start = bytes.IndexOf("{\"event\":"u8);
            int sync = bytes.IndexOf((ReadOnlySpan<byte>)[0xFF, 0x0F]);
            if (start >= 0 && (sync < 0 || start < sync))
            {
                head = bytes.ToArray();
                return true;
            }

            if (sync >= 0 || bytes.Count((byte)'\n') > 3 || (bytes.Length > LongestWithoutQuote && bytes.IndexOf("\":"u8) < 0))
            {
                break;
            }
        }

        head = read.WrittenSpan.ToArray();
        return false;
    }

    public void Read(Stream input)
    {
        var line = new ArrayBufferWriter<byte>();
        byte[] buffer = new byte[1 << 14];
        for (int count; (count = input.Read(buffer)) > 0;)
        {
            foreach (Range piece in buffer.AsSpan(0, count).Split((byte)'\n'))
            {
                line.Write(line.WrittenCount < LongestLine ? buffer.AsSpan(piece) : []);
                if (piece.End.Value < count)
                {
                    Take(line.WrittenSpan);
                    line.ResetWrittenCount();
                }
            }
        }

        Take(line.WrittenSpan);
    }

    private void Take(ReadOnlySpan<byte> line)
    {
        // Noise from plugging in may stand before a line, and the first may be only the end of one.
        int start = line.IndexOf("{\"event\":"u8);
        _lines++;
        try
        {
            if (start >= 0)
            {
                Take(JsonFile.Parse(Encoding.UTF8.GetString(line[start..]), $"JSON line {_lines}"));
            }
        }
        catch (InputException error)
        {
            Warn($"passed over: {error.Message}");
        }
    }

    private void Take(JsonField line)
    {
        switch (line.Required("event").Text)
        {
            case "start":
                foreach (string id in map.Snapshot.Entries.Keys)
                {
                    map.Remove(id);
                }

                map.SetStatus(line.Optional("following")?.AsBoolean() == false ? "no reception" : "receiving");
                break;
            case "message" when line.Optional("outdated") == null:
                TakeMessage(line);
                break;
            case "removed":
                OpenCarousel(line);
                _message.Open(
                    _carousel, [], new MessageHeader { MessageId = line.Required("messageID").AsUInt32() }, TextDecoder.Utf8);
                map.OnRemoved(_message, RemovalReason.Cancelled);
                break;
            case "following":
                map.SetStatus($"receiving {line.Optional("sid")?.Text}".TrimEnd());
                break;
            case "lost":
                map.SetStatus("no reception");
                break;
            case "fault":
                map.SetStatus("a tuner has a fault");
                break;
        }
    }

    private void TakeMessage(JsonField line)
    {
        OpenCarousel(line);
        byte[] data = new MessageEncoder(TextDecoder.Utf8).Encode(_carousel.Application, line);
        if (!new Cursor(data, 0, data.Length).Next(out Extent whole)
            || !MessageHeader.TryRead(_carousel.Application, data, whole, out MessageHeader header))
        {
            throw line.Error("the message cannot be read");
        }

        _message.Open(_carousel, data, header, TextDecoder.Utf8);
        if (header.IsCancellation)
        {
            map.Cancel(_message);
        }
        else if (map.Snapshot.Entries.Count < mostMessages || map.Snapshot.Entries.ContainsKey(MessageIds.Of(_message)))
        {
            map.OnMessage(_message, MessageChange.Updated);
        }
        else
        {
            Warn("the map is full, and a message is left out; see --max-messages");
        }
    }

    // The wider form holds a text that has grown past 255 bytes in UTF-8.
    private void OpenCarousel(JsonField line)
    {
        int applicationId = SniEncoder.ApplicationOf(line.Optional("applicationID") ?? line.Required("application"));
        Application application = Application.Find(applicationId, inDocuments: true)
            ?? throw line.Error("the application is not known");
        int sid = line.Required("sid").AsSid();
        _carousel.Open(
            application, applicationId, line.Optional("originatorServiceID")?.AsSid() ?? sid,
            line.Optional("contentID")?.AsByte() ?? 0);
        (_carousel.Sid, _carousel.Scid) = (sid, line.Optional("scid")?.AsByte() ?? 0);
    }

    private void Warn(string problem)
    {
        if (_warnings < MostWarnings)
        {
            warn(++_warnings < MostWarnings ? problem : $"{problem} (no more of these are shown)");
        }
    }
}
