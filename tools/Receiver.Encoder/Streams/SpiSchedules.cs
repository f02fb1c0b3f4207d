using System.Globalization;
using System.Text;

namespace Receiver.Encoder.Streams;

/// <summary>Makes SPI schedules of any length, to measure how loading them scales.</summary>
internal static class SpiSchedules
{
    /// <summary>
    /// A PI document of half-hour programmes on one service, each with names, a description, a genre and a link.
    /// </summary>
    public static byte[] Create(int programmes)
    {
        var start = new DateTime(2026, 3, 1, 0, 0, 0, DateTimeKind.Utc);
        var xml = new StringBuilder();
        xml.AppendLine(CultureInfo.InvariantCulture, $"""
            <epg xmlns="http://www.worlddab.org/schemas/spi/33"><schedule>
            <scope startTime="{start:s}Z" stopTime="{start.AddMinutes(30 * programmes):s}Z">
              <serviceScope id="dab:de0.1001.d301.0"/>
            </scope>
            """);
        for (int i = 0; i < programmes; i++)
        {
            xml.AppendLine(CultureInfo.InvariantCulture, $"""
                <programme id="crid://example.org/{i:d6}" shortId="{i}">
                  <mediumName>Show {i:d6}</mediumName><longName>The show with the number {i:d6}</longName>
                  <location><time time="{start.AddMinutes(30 * i):s}Z" duration="PT30M"/></location>
                  <mediaDescription><shortDescription>Music, news and traffic, part {i:d6}.</shortDescription></mediaDescription>
                  <genre href="urn:tva:metadata:cs:ContentCS:2004:3.6.4.1"/><link uri="http://example.org/shows/{i:d6}"/>
                </programme>
                """);
        }

        return Encoding.UTF8.GetBytes(xml.Append("</schedule></epg>").ToString());
    }
}
