using Receiver.Core;
using Receiver.Core.Text;
using Receiver.Encoder;
using Receiver.Encoder.Streams;
using Receiver.IO.Files;
using Receiver.Messages.Layouts;

namespace Receiver.Simulation.Drives;

/// <summary>
/// The messages of one component over a drive. It has a fixed number of places, in each of which one message follows another:
/// it appears, changes, and is then cancelled or left to expire.
/// </summary>
internal sealed class MessageSupply
{
    private const int IdsPerSupply = 100000;
    private const double MeanLifeSeconds = 900;
    private const double MeanChangeSeconds = 400;
    private const double LongestUnchangedSeconds = 900;
    private const int ValidSeconds = 1200;

    // Two of the slowest carousels.
    private const int CancellationSeconds = 360;

    private static readonly Dictionary<int, string[]> Bodies = new()
    {
        [Applications.Tec] =
        [
            """ "trafficEvent": { "effectCode": "slow traffic", "directCause": "roadworks" }, "location": TMC """,
            """ "trafficEvent": { "effectCode": "stationary traffic", "delay": 35, "directCause": "accident" }, "location": TMC """,
        ],
        [Applications.Tfp] =
        [
            .. new[] { "free traffic", "slow traffic" }.Select(level => $$"""
                "flowMatrix": { "startTime": "2026-03-01T08:00:00Z", "spatialResolution": 0, "vectors": { "vectorSections": [
                  { "spatialOffset": 6, "status": { "LOS": "{{level}}", "averageSpeed": 60 } },
                  { "spatialOffset": 4, "status": { "LOS": "queuing traffic", "averageSpeed": 22 } },
                  { "spatialOffset": 3, "status": { "LOS": "free traffic", "averageSpeed": 88 } } ] } }, "location": TMC
                """),
        ],
        [Applications.Pki] =
        [
            .. new[] { 37, 2 }.Select(free => $$"""
                "parkingLocation": { "latitude": 52.5, "longitude": 13.4 }, "currentCapacity": { "availableSpaces": {{free}} }
                """),
        ],
        [Applications.Eaw] =
        [
            .. new[] { "High water", "Very high water" }.Select(headline => $$"""
                "alertInfo": { "alertTextInfo": { "rfc3066LanguageCode": "en", "headline": "{{headline}}" }, "affectedArea": TMC }
                """),
        ],
    };

    // The messages differ only in their management, so each body is encoded once.
    private static readonly Dictionary<int, (byte ManagementId, byte[] Content)[]> Encoded = Bodies.ToDictionary(
        pair => pair.Key, pair => pair.Value.Select(body => Encode(pair.Key, body)).ToArray());

    private readonly List<(double From, double To, byte[] Bytes)>[] _places;
    private readonly uint _startUtcSeconds;
    private int _nextId;

    /// <param name="number">Unique in the drive. Each message id shows it, which gives a wrong ACID away.</param>
    public MessageSupply(int number, int applicationId, int places, DateTimeOffset start, double seconds, Random random)
    {
        (Number, ApplicationId) = (number, applicationId);
        _startUtcSeconds = (uint)start.ToUnixTimeSeconds();
        _nextId = number * IdsPerSupply;
        _places = [.. Enumerable.Range(0, places).Select(_ => Fill(seconds, random))];
    }

    public int Number { get; }

    public int ApplicationId { get; }

    public int Places => _places.Length;

    /// <summary>About how much one place takes.</summary>
    public int MessageBytes => Encoded[ApplicationId][0].Content.Length + 20;

    public static int NumberOf(uint messageId) => (int)(messageId / IdsPerSupply);

    /// <summary>What is on air for one place: its message, and perhaps the cancellation of the one before.</summary>
    public IEnumerable<byte[]> At(int place, double seconds) =>
        _places[place].Where(span => span.From <= seconds && seconds < span.To).Select(span => span.Bytes);

    // A message is a component of id, length and attribute length, and its first child is the management.
    private static (byte, byte[]) Encode(int applicationId, string body)
    {
        const string Tmc = """{ "tmc": { "locationID": 205, "countryCode": 15, "locationTableNumber": 63, "extent": 2 } }""";
        JsonField line = JsonFile.Parse($$"""{ "messageID": 1, {{body.Replace("TMC", Tmc)}} }""", "generated message");
        byte[] message = new MessageEncoder(TextDecoder.Utf8).Encode(Application.Find(applicationId)!, line);
        return (message[3], message[(5 + message[4])..]);
    }

    private static double Draw(Random random, double meanSeconds) => 30 - (meanSeconds * Math.Log(1 - random.NextDouble()));

    private static byte[] MultiByte(int value, int more = 0) =>
        [.. value < 128 ? [] : MultiByte(value >> 7, 0x80), (byte)((value & 0x7F) | more)];

    private List<(double, double, byte[])> Fill(double seconds, Random random)
    {
        List<(double, double, byte[])> spans = [];
        for (double at = -random.Between(0, 300); at < seconds;)
        {
            int id = _nextId++;
            int version = 0;
            for (double end = at + Draw(random, MeanLifeSeconds); at < end; version++)
            {
                double until = Math.Min(end, at + Math.Min(Draw(random, MeanChangeSeconds), LongestUnchangedSeconds));
                spans.Add((at, until, Message(id, version, at, isCancellation: false)));
                at = until;
            }

            if (random.Chance(0.7))
            {
                spans.Add((at, at + CancellationSeconds, Message(id, version, at, isCancellation: true)));
            }
        }

        return spans;
    }

    private byte[] Message(int id, int version, double atSeconds, bool isCancellation)
    {
        var (managementId, content) = Encoded[ApplicationId][version % 2];
        byte[] attributes =
        [
            .. MultiByte(id), (byte)version, .. FrameWriter.UInt32((uint)(_startUtcSeconds + (long)atSeconds + ValidSeconds)),
            (byte)(isCancellation ? 0x40 : 0),
        ];
        byte[] body = [0, managementId, (byte)(attributes.Length + 1), (byte)attributes.Length, .. attributes,
            .. isCancellation ? [] : content];
        return [0, .. MultiByte(body.Length), .. body];
    }
}
