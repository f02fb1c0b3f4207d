using System.Text.Json;
using Receiver.Cli.Output;
using Receiver.Core;
using Receiver.Encoder.Rules;
using Receiver.Messages;
using Receiver.Messages.Json;

namespace Receiver.Cli.Checking;

/// <summary>The results of a check as JSON lines.</summary>
internal static class CheckJson
{
    public static void Write(Stream output, Checker checker, StreamCounters counters)
    {
        using var lines = new JsonLines(output);
        foreach (ServiceCheck service in checker.Services)
        {
            Write(lines.Begin("service"), new ServiceFigures(service));
            lines.End();
        }

        foreach (Finding finding in checker.Findings.All)
        {
            Write(lines.Begin("finding"), finding);
            lines.End();
        }

        long messages = checker.Services.SelectMany(service => service.Components).Sum(component => component.Messages);
        Utf8JsonWriter json = lines.BeginSummary(counters, counters.Components, messages);
        foreach (Severity severity in Enum.GetValues<Severity>())
        {
            json.WriteNumber(CheckText.WordFor(severity) + "s", checker.Findings.CountOf(severity));
        }

        lines.End();
    }

    private static void Write(Utf8JsonWriter json, Finding finding)
    {
        json.WriteString("severity", CheckText.WordFor(finding.Rule.Severity));
        json.WriteString("rule", finding.Rule.Name);
        json.WriteString("clause", finding.Rule.Clause);
        json.WriteNumber("count", finding.Count);
        json.WriteString("text", finding.Text);
        json.WriteString("source", finding.Place.Source);
        json.WriteKnown("sid", finding.Place.Sid is int sid ? ServiceId.Format(sid) : null);
        json.WriteKnown("scid", finding.Place.Scid);
        json.WriteKnown("messageID", finding.Place.MessageId);
        finding.Place.Frame?.WriteTo(json);
        json.WriteStartArray("sids");
        foreach (int each in finding.Sids.Order())
        {
            json.WriteStringValue(ServiceId.Format(each));
        }

        json.WriteEndArray();
    }

    private static void Write(Utf8JsonWriter json, ServiceFigures service)
    {
        json.WriteString("sid", ServiceId.Format(service.Place.Sid!.Value));
        json.WriteKnown("serviceName", service.Name);
        json.WriteString("source", service.Place.Source);
        json.WriteKnown("subChannel", service.Place.Frame?.SubChannel);
        json.WriteKnown("address", service.Place.Frame?.Address);
        json.WriteKnown("frames", service.Frames);
        json.WriteKnown("seconds", service.Seconds);
        json.WriteKnown("kbps", service.Kbps);
        json.WriteKnown("paddingKbps", service.PaddingKbps);
        json.WriteKnown("subChannelKbps", service.SubChannelKbps);
        json.WriteKnown("sniPeriodSeconds", service.SniPeriodSeconds);
        json.WriteKnown("longestSniGapSeconds", service.LongestSniGapSeconds);
        json.WriteKnown("firstMessageSeconds", service.FirstMessage?.MeanSeconds);
        json.WriteKnown("worstFirstMessageSeconds", service.FirstMessage?.WorstSeconds);
        json.WriteKnown("allMessagesSeconds", service.AllMessages?.MeanSeconds);
        json.WriteKnown("worstAllMessagesSeconds", service.AllMessages?.WorstSeconds);
        json.WriteStartArray("components");
        foreach (ComponentFigures component in service.Components)
        {
            json.WriteStartObject();
            json.WriteNumber("scid", component.Scid);
            json.WriteKnown("applicationID", component.ApplicationId == Applications.Unknown ? null : component.ApplicationId);
            json.WriteKnown("application", component.Application);
            json.WriteNumber("messages", component.Messages);
            json.WriteKnown("kbps", component.Kbps);
            json.WriteKnown("carouselSeconds", component.CarouselSeconds);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteKnown(this Utf8JsonWriter json, string name, double? value)
    {
        if (value != null)
        {
            json.WriteNumber(name, Math.Round(value.Value, 3));
        }
    }

    private static void WriteKnown(this Utf8JsonWriter json, string name, string? value)
    {
        if (value != null)
        {
            json.WriteString(name, value);
        }
    }
}
