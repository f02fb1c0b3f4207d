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
/// Keeps a map as a copy of a Linux board's store, from its one-way JSON lines (docs/head-unit.md). The board has applied the
/// rules of message management, so each line is simply encoded again and put on the map.
/// </summary>
internal sealed class BoardLines(TrafficMap map, int mostMessages, Action<string> warn)
{
    private const int LongestLine = 1 << 20;
    private const int MostWarnings = 10;

    private readonly Message _message = new();
    private readonly Carousel _carousel = new(0);
    private readonly ArrayBufferWriter<byte> _line = new();

    // Other sources may have messages on the same map.
    private readonly HashSet<string> _ids = [];
    private long _lines;
    private int _warnings;

    /// <summary>Is told the state of reception, and whether that is trouble.</summary>
    public Action<string, bool> Report { get; init; } = map.SetStatus;

    /// <summary>Asks the board for all that it has.</summary>
    public static ReadOnlySpan<byte> Resend => "resend\n"u8;

    private static ReadOnlySpan<byte> LineStart => "{\"event\":"u8;

    /// <summary>Whether a source that starts so is a board; null to wait for more. The first line may lack its start.</summary>
    public static bool? Starts(ReadOnlySpan<byte> head)
    {
        const int LongestWithoutQuote = 1024;
        int start = head.IndexOf(LineStart);
        int sync = head.IndexOf((ReadOnlySpan<byte>)[0xFF, 0x0F]);
        if (start >= 0 && (sync < 0 || start < sync))
        {
            return true;
        }

        return sync >= 0 || head.Length >= LongestLine || head.Count((byte)'\n') > 3
            || (head.Length > LongestWithoutQuote && head.IndexOf("\":"u8) < 0)
            ? false
            : null;
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        foreach (Range piece in bytes.Split((byte)'\n'))
        {
            _line.Write(_line.WrittenCount < LongestLine ? bytes[piece] : []);
            if (piece.End.Value < bytes.Length)
            {
                EndLine();
            }
        }
    }

    /// <summary>Noise may stand before an event, and a board that restarts begins the next where it broke off.</summary>
    public void EndLine()
    {
        ReadOnlySpan<byte> rest = _line.WrittenSpan;
        _lines += rest.IsEmpty ? 0 : 1;
        while (rest.IndexOf(LineStart) is >= 0 and int start)
        {
            int end = rest[(start + 1)..].IndexOf(LineStart) is >= 0 and int next ? start + 1 + next : rest.Length;
            TryTake(rest[start..end]);
            rest = rest[end..];
        }

        _line.ResetWrittenCount();
    }

    /// <summary>Takes the board's messages off the map, and drops the line that has begun.</summary>
    public void Forget()
    {
        _line.ResetWrittenCount();
        RemoveAll();
    }

    private void RemoveAll()
    {
        foreach (string id in _ids)
        {
            map.Remove(id);
        }

        _ids.Clear();
    }

    private void TryTake(ReadOnlySpan<byte> json)
    {
        try
        {
            Take(JsonFile.Parse(Encoding.UTF8.GetString(json), $"JSON line {_lines}"));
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
                RemoveAll();
                bool isLost = line.Optional("following")?.AsBoolean() == false;
                Report(isLost ? "no reception" : "receiving", isLost);
                break;
            case "message" when line.Optional("outdated") == null:
                TakeMessage(line);
                break;
            case "removed":
                OpenCarousel(line);
                _message.Open(
                    _carousel, [], new MessageHeader { MessageId = line.Required("messageID").AsUInt32() }, TextDecoder.Utf8);
                _ids.Remove(MessageIds.Of(_message));
                map.OnRemoved(_message, RemovalReason.Cancelled);
                break;
            case "following":
                Report($"receiving {line.Optional("sid")?.Text}".TrimEnd(), false);
                break;
            case "lost":
                Report("no reception", true);
                break;
            case "fault":
                Report("a tuner has a fault", true);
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
            _ids.Remove(MessageIds.Of(_message));
            map.Cancel(_message);
        }
        else if (_ids.Count < mostMessages || _ids.Contains(MessageIds.Of(_message)))
        {
            _ids.Add(MessageIds.Of(_message));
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
