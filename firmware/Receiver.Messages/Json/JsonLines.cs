using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace Receiver.Messages.Json;

/// <summary>Writes one JSON object a line, each with its "event". Lines are collected until <see cref="Flush"/> or until there are many.</summary>
internal sealed class JsonLines : IDisposable
{
    private const int FlushAtBytes = 1 << 16;

    private readonly ArrayBufferWriter<byte> _buffer = new(2 * FlushAtBytes);
    private readonly Stream _output;
    private readonly Utf8JsonWriter _json;

    public JsonLines(Stream output)
    {
        _output = output;
        _json = new Utf8JsonWriter(_buffer, new JsonWriterOptions { Encoder = TextEncoder, SkipValidation = true });
    }

    /// <summary>Leaves letters of every script readable, and escapes all that could steer a terminal or reorder a line.</summary>
    public static JavaScriptEncoder TextEncoder { get; } = CreateEncoder();

    /// <summary>If set, every line has "t", in seconds.</summary>
    public Func<long>? ClockMs { get; set; }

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

    private static JavaScriptEncoder CreateEncoder()
    {
        var settings = new TextEncoderSettings(UnicodeRanges.All);
        settings.ForbidRange(UnicodeRange.Create('\u202A', '\u202E'));
        settings.ForbidRange(UnicodeRange.Create('\u2066', '\u2069'));
        return JavaScriptEncoder.Create(settings);
    }
}
