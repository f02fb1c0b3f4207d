using Receiver.Core;

namespace Receiver.Cli.Commands;

/// <summary><paramref name="Complaint"/> says why the recording holds nothing usable, if it does not.</summary>
internal sealed record RecordingResult(StreamCounters Counters, string? Complaint);

/// <summary>Streams a recording through the decoder.</summary>
internal static class RecordingInput
{
    /// <summary><paramref name="flush"/> is called before each wait for input, so that a live pipe prints as bytes arrive.</summary>
    public static RecordingResult Read(Stream input, string name, StreamListener listener, Action flush, Terminal terminal)
    {
        var decoder = new StreamDecoder(listener, new Limits { Services = 64 });
        byte[] buffer = new byte[1 << 16];
        long total = 0;
        for (int count; (count = input.Read(buffer)) > 0; total += count)
        {
            decoder.Write(buffer, 0, count);
            flush();
        }

        decoder.Flush();
        return new RecordingResult(decoder.Counters, decoder.Counters.Components > 0 ? null
            : total == 0 ? $"{name} is empty"
            : decoder.Counters.Frames == 0 ? $"{name} holds no TPEG frame in its {total} bytes"
            : decoder.Counters.Encrypted > 0 ? $"{name} holds TPEG, but all of it is encrypted"
            : $"{name} holds TPEG frames, but no component that passes its CRCs");
    }
}
