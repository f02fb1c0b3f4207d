using System.Text.Json;
using Receiver.Core;
using Receiver.Core.Following;
using Receiver.Core.Tuning;
using Receiver.Encoder;
using Receiver.Encoder.Streams;
using Receiver.Guide;
using Receiver.Guide.Showing;
using Receiver.Guide.Spi;
using Receiver.IO.Files;
using Receiver.Messages;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Chips;

namespace Receiver.Simulation.Scenarios;

/// <summary>Reads scenario files. <paramref name="readBeside"/> gives the bytes of a file that the scenario names.</summary>
internal sealed class ScenarioReader(Func<string, byte[]> readBeside)
{
    public const double LongestSeconds = 7 * 86400;

    private const int FormatVersion = 1;
    private const int MostTuners = 8;

    private static readonly Bearer[] Bearers = [Bearer.Dab, Bearer.Darc, Bearer.HdFm, Bearer.HdAm, Bearer.Url];

    public static Scenario Load(string path)
    {
        string folder = Path.GetDirectoryName(path) ?? "";
        return new ScenarioReader(name => TextFile.ReadBytes(Path.Combine(folder, name.Replace('\\', '/'))))
            .Read(JsonFile.Load(path));
    }

    public static Bearer ReadBearer(JsonField field)
    {
        string name = field.AsOneOf([.. Bearers.Select(BearerNames.Of)]);
        return Bearers.First(bearer => BearerNames.Of(bearer) == name);
    }

    public static bool IsInBand(Bearer bearer, int frequencyKHz) =>
        bearer != Bearer.None && frequencyKHz >= BandKHz(bearer).Lowest && frequencyKHz <= BandKHz(bearer).Highest;

    public Scenario Read(JsonField root)
    {
        if (root.Optional("version") is JsonField version && version.AsInteger(1, int.MaxValue) > FormatVersion)
        {
            throw version.Error(
                $"is {version.Text}, but this release reads scenarios up to version {FormatVersion}; update the tool");
        }

        root.WithKeys(
            "version", "title", "start", "seconds", "seed", "tuners", "follow", "alongside", "hold", "route", "transmitters",
            "faults");
        var defaults = new Scenario { Seconds = root.Required("seconds").AsNumber(0.1, LongestSeconds), Transmitters = [] };
        IReadOnlyList<string> tuners = root.Optional("tuners") is JsonField list ? ReadTuners(list) : defaults.Tuners;
        Memory[] memories = root.Optional("follow") is JsonField follow ? ReadMemories(follow) : [];
        return defaults with
        {
            Title = root.Optional("title")?.AsString() ?? "",
            Start = root.Optional("start")?.AsTime() ?? defaults.Start,
            Seed = root.Optional("seed")?.AsInt32(0, int.MaxValue) ?? defaults.Seed,
            Tuners = tuners,
            Follow = memories.FirstOrDefault(),
            FollowAlso = [.. memories.Skip(1)],
            Alongside = root.Optional("alongside") is JsonField alongside
                ? Enum.Parse<Alongside>(alongside.AsOneOf("none", "warnings", "all"), ignoreCase: true)
                : null,
            Holds =
                [.. (root.Optional("hold")?.AsList() ?? []).Select(hold => ReadHold(hold, tuners)).OrderBy(hold => hold.Seconds)],
            Route = root.Optional("route") is JsonField route && route.AsList().Count > 0 ? ReadRoute(route) : null,
            Transmitters = [.. root.Required("transmitters").AsList().Select(ReadTransmitter)],
            Faults = [.. (root.Optional("faults")?.AsList() ?? []).Select(fault => ReadFault(fault, tuners))],
        };
    }

    private static string[] ReadTuners(JsonField list) =>
        list.AsList().Count is >= 1 and <= MostTuners
            ? [.. list.Children.Select(tuner => tuner.AsOneOf(FrontEnds.Names))]
            : throw list.Error($"must name 1 to {MostTuners} tuners");

    private static Memory[] ReadMemories(JsonField follow)
    {
        IReadOnlyList<JsonField> entries = follow.Kind == JsonValueKind.Array ? follow.Children : [follow];
        if (entries.Count > Limits.MostSubscriptions)
        {
            throw follow.Error($"may name at most {Limits.MostSubscriptions} services");
        }

        List<Memory> memories = [];
        foreach (JsonField entry in entries)
        {
            Memory memory = ReadMemory(entry);
            if (memories.Count > 0 && memory.Sid == StreamListener.NoSid)
            {
                throw entry.Error("needs a \"sid\" for each service after the first");
            }

            if (memories.Exists(earlier => earlier.Sid == memory.Sid))
            {
                throw entry.Error($"names {ServiceId.Format(memory.Sid)} twice");
            }

            memories.Add(memory);
        }

        return [.. memories];
    }

    private static PlannedHold ReadHold(JsonField hold, IReadOnlyList<string> tuners)
    {
        hold.WithKeys("at", "tuner", "bearer", "frequencyKHz");
        var planned = new PlannedHold(
            hold.Required("at").AsNumber(0, LongestSeconds), hold.Optional("tuner")?.AsInt32(0, tuners.Count - 1) ?? 0);
        if (hold.Optional("bearer") == null && hold.Optional("frequencyKHz") == null)
        {
            return planned;
        }

        Bearer bearer = hold.Optional("bearer") is JsonField name ? ReadBearer(name) : Bearer.Dab;
        using FrontEnd tuner = FrontEnds.Create(tuners[planned.Tuner], new Air([], default, 0), () => { }, null);
        return bearer != Bearer.Url && tuner.Tuner.Supports(bearer)
            ? planned with { Bearer = bearer, FrequencyKHz = ReadFrequency(hold.Required("frequencyKHz"), bearer) }
            : throw hold.Error($"cannot keep tuner {planned.Tuner} ({tuners[planned.Tuner]}) on {BearerNames.Of(bearer)}");
    }

    private static Memory ReadMemory(JsonField follow)
    {
        follow.WithKeys("sid", "bearer", "frequencyKHz");
        Bearer bearer = follow.Optional("bearer") is JsonField name ? ReadBearer(name) : Bearer.Dab;
        JsonField? frequency = follow.Optional("frequencyKHz");
        int sid = frequency == null ? follow.Required("sid").AsSid() : follow.Optional("sid")?.AsSid() ?? StreamListener.NoSid;
        return new Memory(sid, bearer, frequency == null ? 0 : ReadFrequency(frequency, bearer));
    }

    private static (int Lowest, int Highest) BandKHz(Bearer bearer) => bearer switch
    {
        Bearer.Dab => (168_160, 239_200),
        Bearer.HdAm => (520, 1710),
        Bearer.Url => (0, 0),
        _ => (76_000, 108_000),
    };

    private static int ReadFrequency(JsonField field, Bearer bearer) =>
        field.AsInt32(BandKHz(bearer).Lowest, BandKHz(bearer).Highest);

    private static Route ReadRoute(JsonField route)
    {
        const string Shape = "[seconds, latitude, longitude]";
        return new Route(ReadCurve(route, Shape, 3, 1, 90), ReadCurve(route, Shape, 3, 2, 180));
    }

    private static Curve ReadCurve(JsonField list, string shape, int width, int column, double range)
    {
        var points = new List<(double Seconds, double Value)>();
        foreach (JsonField point in list.AsList())
        {
            if (point.Children.Count != width || point.Kind != JsonValueKind.Array)
            {
                throw point.Error($"has a point that is not {shape}");
            }

            double seconds = point.Children[0].AsNumber(0, LongestSeconds);
            if (points.Count > 0 && seconds < points[^1].Seconds)
            {
                throw point.Error("has a point that is earlier than the one before");
            }

            points.Add((seconds, point.Children[column].AsNumber(-range, range)));
        }

        return points.Count > 0 ? new Curve([.. points]) : throw list.Error($"needs at least one point {shape}");
    }

    private static (double From, double To) ReadSpan(JsonField span) =>
        span.AsList() is [JsonField from, JsonField to]
            ? (from.AsNumber(0, LongestSeconds), to.AsNumber(0, LongestSeconds))
            : throw span.Error("has a span that is not [from, to]");

    private static PlannedFault ReadFault(JsonField fault, IReadOnlyList<string> tuners)
    {
        fault.WithKeys("at", "tuner", "fault");
        int tuner = fault.Optional("tuner")?.AsInt32(0, tuners.Count - 1) ?? 0;
        return new PlannedFault(fault.Required("at").AsNumber(0, LongestSeconds), tuner,
            fault.Required("fault").AsOneOf(FrontEnds.FaultsOf(tuners[tuner])));
    }

    // Scenarios of version 1 may list FM frequencies on any bearer.
    private static int ReadAlternative(JsonField frequency, Bearer bearer) =>
        ReadFrequency(
            frequency, bearer == Bearer.Dab && frequency.AsInteger(0, int.MaxValue) > 108_000 ? Bearer.Dab : Bearer.Darc);

    private static (int Eid, int FrequencyKHz) ReadOtherEnsemble(JsonField ensemble)
    {
        ensemble.WithKeys("eid", "frequencyKHz");
        return (ensemble.Required("eid").AsInt32(0, 0xFFFF), ReadFrequency(ensemble.Required("frequencyKHz"), Bearer.Dab));
    }

    private static string[] ReadNames(JsonField files) =>
        files.Kind == JsonValueKind.Array ? [.. files.Children.Select(name => name.AsString())] : [files.AsString()];

    private Transmitter ReadTransmitter(JsonField field, int index)
    {
        field.WithKeys(
            "name", "bearer", "frequencyKHz", "url", "ecc", "eid", "serviceId", "stationId", "stream", "kbps", "margin",
            "dataGroups", "silent", "tableChangesAt", "alternativesKHz", "otherEnsembles", "listSeconds", "guide", "guideKbps",
            "encrypt");
        if (field.Optional("encrypt") is JsonField encrypt && field.Optional("stream") == null)
        {
            throw encrypt.Error("needs a \"stream\"");
        }

        Bearer bearer = ReadBearer(field.Required("bearer"));
        return new Transmitter
        {
            Name = field.Optional("name")?.AsString() ?? $"Transmitter {index + 1}",
            Bearer = bearer,
            FrequencyKHz = bearer == Bearer.Url ? 0 : ReadFrequency(field.Required("frequencyKHz"), bearer),
            Url = field.Optional("url")?.AsString(),
            Ecc = field.Optional("ecc")?.AsInt32(0, 0xFF) ?? 0,
            Eid = field.Optional("eid")?.AsInt32(0, 0xFFFF) ?? 0,
            ServiceId = field.Optional("serviceId")?.AsInt32(0, 0x3FFF) ?? 0,
            StationId = (uint)(field.Optional("stationId")?.AsInteger(0, uint.MaxValue) ?? 0),
            Feed = field.Optional("stream") is JsonField stream
                ? ReadFeed(stream,
                    field.Optional("kbps")?.AsNumber(0.1, bearer == Bearer.Darc ? 8 : 384) ?? (bearer == Bearer.Darc ? 2 : 16),
                    field.Optional("encrypt")?.AsOneOf("frames", "components"))
                : null,
            Margin =
                field.Optional("margin") is JsonField margin ? ReadCurve(margin, "[seconds, dB]", 2, 1, 200) : Curve.Level(20),
            Wrapping = field.Optional("dataGroups")?.AsOneOf("crc", "no-crc", "none") switch
            {
                "no-crc" => Wrapping.GroupsWithoutCrc,
                "none" => Wrapping.Bare,
                _ => Wrapping.GroupsWithCrc,
            },
            SilentSeconds = [.. (field.Optional("silent")?.AsList() ?? []).Select(ReadSpan)],
            TableChangeSeconds = field.Optional("tableChangesAt")?.AsNumber(0, LongestSeconds) ?? double.PositiveInfinity,
            AlternativesKHz =
                [.. (field.Optional("alternativesKHz")?.AsList() ?? []).Select(kHz => ReadAlternative(kHz, bearer))],
            OtherEnsembles = [.. (field.Optional("otherEnsembles")?.AsList() ?? []).Select(ReadOtherEnsemble)],
            ListSeconds = field.Optional("listSeconds")?.AsNumber(0, 60),
            Guide = field.Optional("guide") is JsonField guide
                ? ReadCarousel(guide, bearer, field.Optional("guideKbps")?.AsNumber(0.1, 128) ?? 8)
                : null,
        };
    }

    private Feed ReadCarousel(JsonField guide, Bearer bearer, double kbps)
    {
        string[] names = ReadNames(guide);
        if (bearer != Bearer.Dab || names.Length > SpiCarouselWriter.MostObjects)
        {
            throw guide.Error($"needs a DAB transmitter, and at most {SpiCarouselWriter.MostObjects} files");
        }

        byte[][] groups;
        try
        {
            groups = SpiCarouselWriter.DataGroups([.. names.Select(name => (name.Split('/', '\\')[^1], ReadObject(name)))]);
        }
        catch (InputException error)
        {
            throw guide.Error($"cannot be used: {error.Message}");
        }

        int at = 0;
        return new Feed(FrameWriter.Join(groups), kbps) { Groups = [.. groups.Select(group => at..(at += group.Length))] };
    }

    // A document that the receiver would refuse is a mistake in the scenario, and nothing in a drive would show it.
    private byte[] ReadObject(string name)
    {
        byte[] body = readBeside(name);
        if (body.Length > SpiCarouselWriter.LongestBodyBytes)
        {
            throw new InputException($"{name}: larger than the limit of {SpiCarouselWriter.LongestBodyBytes >> 20} MB");
        }

        try
        {
            if (Image.Of(body) == null)
            {
                SpiDocument.Load(body, name);
            }

            return body;
        }
        catch (GuideException error)
        {
            throw new InputException(error.Message);
        }
    }

    private byte[] EncodeTogether(string[] names, double kbps)
    {
        IEnumerable<JsonField> lines = names.SelectMany(name => StreamEncoder.ReadLines(name, readBeside(name)));
        return FrameWriter.PadToSeconds(
            FrameWriter.Join(new StreamEncoder().Encode(string.Join(" + ", names), [.. lines])), kbps);
    }

    private Feed ReadFeed(JsonField stream, double kbps, string? encryption)
    {
        string[] names = ReadNames(stream);
        byte[] bytes;
        try
        {
            bytes = names is [string only] ? StreamFile.ToBytes(only, readBeside(only), kbps) : EncodeTogether(names, kbps);
        }
        catch (InputException error)
        {
            throw stream.Error($"cannot be used: {error.Message}");
        }

        bytes = encryption == null ? bytes
            : FrameWriter.PadToSeconds(ToyEncryption.Encrypt(bytes, encryption == "components"), kbps);
        string lack = encryption == null ? "bytes to send" : "TPEG frames to encrypt";
        return bytes.Length > 0 ? new Feed(bytes, kbps) : throw stream.Error($"has no {lack} in {string.Join(", ", names)}");
    }
}
