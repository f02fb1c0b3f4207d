using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Receiver.Core.Text;
using Receiver.Messages.Content;
using Receiver.Messages.Layouts;
using static Receiver.Messages.Json.JsonValues;

namespace Receiver.Messages.Json;

/// <summary>
/// Writes one JSON object a line, each with its "event". Lines are collected until <see cref="Flush"/> or until there are
/// many.
/// </summary>
internal sealed class JsonLines : IDisposable
{
    private const int FlushAtBytes = 1 << 16;

    private readonly ArrayBufferWriter<byte> _buffer = new(2 * FlushAtBytes);
    private readonly Stream _output;
    private readonly Utf8JsonWriter _json;
    private readonly MessageTree _tree = new();
    private readonly TextDecoder _text = new();

    public JsonLines(Stream output)
    {
        _output = output;
        _json = new Utf8JsonWriter(_buffer, new JsonWriterOptions { Encoder = TextEncoder, SkipValidation = true });
    }

    /// <summary>Leaves letters of every script readable, and escapes all that could steer a terminal or reorder a line.</summary>
    public static JavaScriptEncoder TextEncoder { get; } = CreateEncoder();

    /// <summary>If set, every line has "t", in seconds.</summary>
    public Func<long>? ClockMs { get; set; }

    /// <summary>Whether a line also has the bytes that it was printed from, where its fields could not rebuild them.</summary>
    public bool KeepsSentBytes { get; init; }

    /// <summary>Does without <see cref="OnePassJson"/>, to compare the two ways.</summary>
    public bool AlwaysDecodes { get; init; }

    public Utf8JsonWriter Begin(string eventName)
    {
        _json.WriteStartObject();
        _json.WriteString("event"u8, eventName);
        if (ClockMs != null)
        {
            _json.WriteNumber("t"u8, ClockMs() / 1000.0);
        }

        return _json;
    }

    /// <summary>Starts a line that is a JSON object without "event", after some text that joins it to the line before.</summary>
    public Utf8JsonWriter BeginBare(ReadOnlySpan<byte> before)
    {
        _buffer.Write(before);
        _json.WriteStartObject();
        return _json;
    }

    /// <summary>
    /// Takes now what messages would take on first use. After this, a message allocates only if it has more values or a longer
    /// line than any before, from 8,192 values and 64 KiB up.
    /// </summary>
    public void PrepareForMessages()
    {
        const int UsualValues = 8192;
        _tree.Reserve(UsualValues);
        foreach (Layout layout in Application.All.Select(application => application.Message))
        {
            Prepare(layout);
        }

        Prepare(CommonLayouts.MasterManagement);
        Prepare(CommonLayouts.PartManagement);
        _ = Extras.Id;
    }

    public void WriteRaw(ReadOnlySpan<byte> text) => _buffer.Write(text);

    /// <summary>Adds where the message comes from to the open object, which has a member already.</summary>
    public void WriteOrigin(Message message)
    {
        Span<byte> target = RawTarget();
        int at = Sid(target, Put(target, 0, ",\"sid\":"u8), message.Sid);
        at = Whole(target, Put(target, at, ",\"scid\":"u8), (uint)message.Scid);
        at = Put(target, at, ",\"application\":\""u8);
        at = Put(target, at + Encoding.UTF8.GetBytes(message.Application.Name, target[at..]), '"');
        if (message.ApplicationId != message.Application.Id)
        {
            at = Whole(target, Put(target, at, ",\"applicationID\":"u8), (uint)message.ApplicationId);
        }

        at = Sid(target, Put(target, at, ",\"originatorServiceID\":"u8), message.OriginatorSid);
        _buffer.Advance(Whole(target, Put(target, at, ",\"contentID\":"u8), (uint)message.ContentId));
    }

    /// <summary>Adds all attributes and components of the message to the open object, which has a member already.</summary>
    public void WriteContent(Message message)
    {
        Span<byte> target = RawTarget();
        int end = AlwaysDecodes
            ? OnePassJson.GivenUp
            : new OnePassJson(message, _text, target, KeepsSentBytes).WriteMembers(Put(target, 0, ','));
        if (end != OnePassJson.GivenUp)
        {
            _buffer.Advance(end - 1);
            return;
        }

        _tree.Read(message);
        while ((end = new TreeJson(_tree, _text, target).WriteMembers(Put(target, 0, ','))) == NoRoom)
        {
            target = _buffer.GetSpan(2 * target.Length);
        }

        _buffer.Advance(end - 1);
        if (KeepsSentBytes && !message.IsAssembled && !message.Application.IsInDocuments && !SentForm.IsUsual(_tree))
        {
            Extent whole = message.Header.Whole;
            _json.WriteString(SentForm.Key, Convert.ToHexString(message.Data, whole.Start, whole.End - whole.Start));
        }
    }

    public void End()
    {
        _json.WriteEndObject();
        _json.Flush();
        _json.Reset();
        _buffer.Write("\n"u8);
        if (_buffer.WrittenCount >= FlushAtBytes)
        {
            Flush();
        }
    }

    public void Flush()
    {
        try
        {
            _output.Write(_buffer.WrittenSpan);
            _output.Flush();
        }
        finally
        {
            _buffer.ResetWrittenCount();
        }
    }

    public void Dispose()
    {
        Flush();
        _json.Dispose();
    }

    private Span<byte> RawTarget()
    {
        const int LeastBytes = 1024;
        _json.Flush();
        return _buffer.GetSpan(LeastBytes);
    }

    private static void Prepare(Layout layout)
    {
        foreach (Field field in layout.Attributes.Concat(layout.Children))
        {
            field.Table?.JsonOf(0);
            if (field.Layout != null)
            {
                Prepare(field.Layout);
            }
        }
    }

    private static JavaScriptEncoder CreateEncoder()
    {
        var settings = new TextEncoderSettings(UnicodeRanges.All);
        settings.ForbidRange(UnicodeRange.Create('\u202A', '\u202E'));
        settings.ForbidRange(UnicodeRange.Create('\u2066', '\u2069'));
        return JavaScriptEncoder.Create(settings);
    }
}
