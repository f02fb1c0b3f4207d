using System.Text.Json;
using System.Text.Unicode;
using Receiver.Core;
using Receiver.Core.Following;
using Receiver.Core.Framing;
using Receiver.Core.Text;
using Receiver.Core.Tuning;
using Receiver.Messages.Content;

namespace Receiver.Messages.Json;

/// <summary>The JSON lines for components, problems, decisions and totals.</summary>
internal static class ReceiverJson
{
    /// <summary><paramref name="channel"/> is the source in a drive, and null for a recording.</summary>
    public static void WriteComponent(
        this JsonLines lines, Component component, Channel? channel, bool withData = false, Code? operatingState = null)
    {
        Utf8JsonWriter json = lines.Begin("component");
        json.WriteString("sid", ServiceId.Format(component.Sid));
        json.WriteNumber("scid", component.Scid);
        json.WriteNumber("length", component.Length);
        json.WriteIfPresent("applicationID", component.ApplicationId);
        if (Applications.Name(component.ApplicationId) is string application)
        {
            json.WriteString("application", application);
        }

        if (component.ContentId != Component.Absent)
        {
            json.WriteString("originatorServiceID", ServiceId.Format(component.OriginatorSid));
            json.WriteNumber("contentID", component.ContentId);
        }

        json.WriteIfPresent("groupPriority", component.GroupPriority);
        json.WriteIfPresent("messageCount", component.MessageCount);
        json.WriteCode("operatingState", operatingState);
        if (channel != null)
        {
            json.WriteNumber("homeScid", component.HomeScid);
            json.WriteChannel(channel);
        }

        if (withData)
        {
            json.WriteString(
                "hex", Convert.ToHexString(component.Data, component.FrameOffset + ComponentHeader.Length, component.Length - 2));
        }

        lines.End();
    }

    public static void WriteDirectory(
        this JsonLines lines, byte[] data, int offset, int serviceCount, Action<Utf8JsonWriter>? writeMore = null)
    {
        Utf8JsonWriter json = lines.Begin("directory");
        json.WriteStartArray("sids");
        for (int i = 0; i < serviceCount; i++)
        {
            json.WriteStringValue(ServiceId.Format(Bytes.UInt24At(data, offset + (3 * i))));
        }

        json.WriteEndArray();
        writeMore?.Invoke(json);
        lines.End();
    }

    public static void WriteFrame(
        this JsonLines lines, int sid, int encryptionIndicator, int length, Action<Utf8JsonWriter>? writeMore = null)
    {
        Utf8JsonWriter json = lines.Begin("frame");
        json.WriteString("sid", ServiceId.Format(sid));
        json.WriteNumber("length", length);
        json.WriteNumber("encryptionIndicator", encryptionIndicator);
        writeMore?.Invoke(json);
        lines.End();
    }

    public static void WriteProblem(this JsonLines lines, Problem problem, int sid, int detail)
    {
        bool isEncryption = problem is Problem.EncryptedService or Problem.EncryptedComponent;
        Utf8JsonWriter json = lines.Begin(isEncryption ? "encrypted" : "problem");
        json.WriteSid(sid);
        json.WriteString("reason", ProblemText.Of(problem));
        if (ProblemText.DetailName(problem) is string name)
        {
            json.WriteNumber(name, detail);
        }

        lines.End();
    }

    public static void WriteDecision(this JsonLines lines, Decision decision)
    {
        Utf8JsonWriter json = lines.Begin(decision.KindName);
        json.WriteSid(decision.Sid);
        json.WriteChannel(decision.Channel);
        json.WriteNumber("tuner", decision.Tuner);
        json.WriteString("reason", decision.Text);
        lines.End();
    }

    /// <summary>Starts the summary line; the caller may add to it, and ends it.</summary>
    public static Utf8JsonWriter BeginSummary(this JsonLines lines, StreamCounters counters, long components, long messages)
    {
        Utf8JsonWriter json = lines.Begin("summary");
        json.WriteNumber("frames", counters.Frames);
        json.WriteNumber("components", components);
        json.WriteNumber("messages", messages);
        json.WriteNumber("crcErrors", counters.CrcErrors);
        json.WriteNumber("skippedBytes", counters.SkippedBytes);
        json.WriteNumber("encrypted", counters.Encrypted);
        json.WriteNumber("refusedTables", counters.RefusedTables);
        json.WriteNumber("overLimit", counters.OverLimit);
        return json;
    }

    public static void WriteSid(this Utf8JsonWriter json, ReadOnlySpan<byte> name, int sid)
    {
        Span<byte> text = stackalloc byte[16];
        json.WriteString(name, text[..ServiceId.Format(sid, text)]);
    }

    public static void WriteCode(this Utf8JsonWriter json, string name, Code? code)
    {
        if (code is not (int value, var word))
        {
            return;
        }

        json.WriteStartObject(name);
        json.WriteNumber("code", value);
        if (word != null)
        {
            json.WriteString("word", word);
        }

        json.WriteEndObject();
    }

    public static void WriteChannel(this Utf8JsonWriter json, Channel channel)
    {
        if (channel.Bearer != Bearer.None)
        {
            json.WriteString("bearer", BearerNames.Of(channel.Bearer));
            json.WriteNumber("frequencyKHz", channel.FrequencyKHz);
        }

        if (!Utf8.IsValid(channel.Url.AsSpan(0, channel.UrlLength)))
        {
            json.WriteString("url", TextDecoder.Decode(channel.Url, 0, channel.UrlLength, 0));
        }
        else if (channel.UrlLength > 0)
        {
            json.WriteString("url", channel.Url.AsSpan(0, channel.UrlLength));
        }
    }

    public static void WriteSid(this Utf8JsonWriter json, int sid)
    {
        if (sid != StreamListener.NoSid)
        {
            json.WriteSid("sid"u8, sid);
        }
    }

    private static void WriteIfPresent(this Utf8JsonWriter json, string name, int value)
    {
        if (value != Component.Absent)
        {
            json.WriteNumber(name, value);
        }
    }
}
