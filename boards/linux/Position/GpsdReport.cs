using System.Text.Json;

namespace Receiver.Boards.Linux.Position;

/// <summary>Reads one line of gpsd's JSON protocol.</summary>
internal static class GpsdReport
{
    private const int TwoDimensionalFix = 2;

    /// <summary>The fix in a TPV report; null for any other line, and for one that is damaged or has no fix.</summary>
    public static Fix? Parse(ReadOnlySpan<byte> line)
    {
        (bool isTpv, int mode, double latitude, double longitude) = (false, 0, double.NaN, double.NaN);
        DateTimeOffset? time = null;
        try
        {
            var json = new Utf8JsonReader(line);
            for (json.Read(); json.Read() && json.TokenType == JsonTokenType.PropertyName; json.Skip())
            {
                Utf8JsonReader key = json;
                json.Read();
                if (key.ValueTextEquals("class"u8))
                {
                    isTpv = json.ValueTextEquals("TPV"u8);
                }
                else if (isTpv && key.ValueTextEquals("mode"u8))
                {
                    mode = json.GetInt32();
                }
                else if (isTpv && key.ValueTextEquals("lat"u8))
                {
                    latitude = json.GetDouble();
                }
                else if (isTpv && key.ValueTextEquals("lon"u8))
                {
                    longitude = json.GetDouble();
                }
                else if (isTpv && key.ValueTextEquals("time"u8))
                {
                    time = json.GetDateTimeOffset();
                }
            }
        }
        catch (Exception error) when (error is JsonException or FormatException or InvalidOperationException)
        {
            return null;
        }

        return mode >= TwoDimensionalFix ? Fix.From(latitude, longitude, time) : null;
    }
}
