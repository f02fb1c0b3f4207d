using System.Globalization;
using System.Text.Json;
using Receiver.Recordings;

namespace Receiver.Cli.Output;

internal static class FramePlaceJson
{
    /// <summary>Adds where and when the current frame came to its line.</summary>
    public static void WriteCurrent(this FrameTracker frames, Utf8JsonWriter json) => frames.Current!.Value.WriteTo(json);

    public static void WriteTo(this FramePlace place, Utf8JsonWriter json)
    {
        json.WriteNumber("offset"u8, place.Offset);
        if (place.SubChannel is int subChannel)
        {
            json.WriteNumber("subChannel"u8, subChannel);
        }

        if (place.Address is int address)
        {
            json.WriteNumber("address"u8, address);
        }

        if (place.Time is RecordingTime time)
        {
            json.WriteNumber("t"u8, Math.Round(time.Elapsed.TotalSeconds, 3));
        }

        if (place.Time?.Utc is DateTime utc)
        {
            json.WriteString("time"u8, utc.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture));
        }
    }
}
