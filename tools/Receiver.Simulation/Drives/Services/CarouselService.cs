using Receiver.Core;
using Receiver.Core.Sni;
using Receiver.Encoder.Streams;
using Receiver.Simulation.Broadcast;

namespace Receiver.Simulation.Drives;

/// <summary>What keeps a receiver from a service's messages, if anything does.</summary>
internal enum Barrier
{
    None,
    EncryptedFrames,

    /// <summary>Only the SNI and a conditional-access component are plain.</summary>
    EncryptedComponents,

    /// <summary>GST1 names applications of the first generation.</summary>
    OldApplications,
}

/// <summary>A service that repeats its messages in a carousel, as one transmitter sends it.</summary>
/// <param name="Supplies">Its components. Each has its supply's number as its content id.</param>
/// <param name="FrameBytes">About how much of the carousel goes into one frame.</param>
internal sealed record CarouselService(int Sid, MessageSupply[] Supplies, int CarouselSeconds, int SniSeconds, int FrameBytes)
{
    private const int PayIndicator = 128;
    private const int AccessScid = 240;
    private const int AccessApplication = 6;
    private const int MostMessagesInAComponent = 255;

    public int? Originator { get; init; }

    public Barrier Barrier { get; init; }

    public byte[][] Links { get; init; } = [];

    /// <summary>The longitudes between which its messages lie, for GST4.</summary>
    public (double West, double East)? Coverage { get; init; }

    public int FirstScid { get; init; } = 1;

    public int TableVersion { get; init; } = 1;

    /// <summary>With its first SNI after this time, its components swap their SCIDs.</summary>
    public double SwapSeconds { get; init; } = double.PositiveInfinity;

    private int CarouselBytes => Supplies.Sum(supply => supply.Places * supply.MessageBytes);

    /// <summary>
    /// Puts the services' frames into one stream in the order in which they are due, at a rate that holds them all.
    /// </summary>
    public static Feed Multiplex(IReadOnlyList<CarouselService> services, int seconds, Random random)
    {
        (double Due, byte[] Bytes)[] frames =
            [.. services.SelectMany(service => service.Frames(seconds, random)).OrderBy(frame => frame.Due)];
        int kbps = 8 * (1 + (int)(1.2 * frames.Sum(frame => frame.Bytes.Length) / seconds / 1000));
        var stream = new MemoryStream();
        foreach (var (due, bytes) in frames)
        {
            stream.Position = Math.Max(stream.Position, (long)(due * kbps * 125));
            stream.Write(bytes);
        }

        stream.SetLength(Math.Max(stream.Length, seconds * kbps * 125L));
        return new Feed(stream.ToArray(), kbps);
    }

    private static byte[] Hundredths(double degrees) => FrameWriter.UInt16((int)Math.Round(degrees * 100));

    private List<(double Due, byte[] Bytes)> Frames(int seconds, Random random)
    {
        List<(double, byte[])> frames = [];
        double swapsAt = double.PositiveInfinity;
        byte[][] tables = [Sni(false), Sni(true)];
        for (double at = random.Between(0, SniSeconds); at < seconds; at += SniSeconds)
        {
            swapsAt = at >= SwapSeconds ? Math.Min(swapsAt, at) : swapsAt;
            frames.Add((at, tables[at >= swapsAt ? 1 : 0]));
        }

        int count = Math.Max(1, CarouselBytes / FrameBytes);
        double period = CarouselSeconds / (double)count;
        int part = random.Next(count);
        for (double at = random.Between(0, period); at < seconds; at += period, part = (part + 1) % count)
        {
            frames.Add((at,
                Frame([.. Supplies.SelectMany((supply, i) => Components(supply, ScidOf(i, at > swapsAt), part, count, at))])));
        }

        return frames;
    }

    private int ScidOf(int index, bool isSwapped) => FirstScid + (isSwapped ? Supplies.Length - 1 - index : index);

    private IEnumerable<byte[]> Components(MessageSupply supply, int scid, int part, int parts, double seconds) =>
        Enumerable.Range(supply.Places * part / parts, (supply.Places * (part + 1) / parts) - (supply.Places * part / parts))
            .SelectMany(place => supply.At(place, seconds)).Chunk(MostMessagesInAComponent)
            .Select(messages => (byte[])[.. supply.ApplicationId == Applications.Eaw ? [] : new byte[1], (byte)messages.Length,
                .. FrameWriter.Join(messages)])
            .Select(data => Barrier == Barrier.EncryptedComponents
                ? FrameWriter.UnprotectedComponent(scid, new byte[data.Length])
                : FrameWriter.Component(scid, data));

    private byte[] Frame(params byte[][] components) => Barrier == Barrier.EncryptedFrames
        ? FrameWriter.Service(
            Sid, PayIndicator, [.. Enumerable.Repeat((byte)0xA5, components.Sum(component => component.Length))])
        : FrameWriter.Service(Sid, components);

    private byte[] Sni(bool isSwapped)
    {
        int version = (TableVersion + (isSwapped ? 1 : 0)) % 256;
        bool hasAccess = Barrier == Barrier.EncryptedComponents;
        List<byte[]> rows =
        [
            .. Supplies.Select((supply, i) => SniWriter.Row(
                ScidOf(i, isSwapped), supply.Number, Barrier == Barrier.OldApplications ? 1 + i : supply.ApplicationId,
                Originator,
                safety: supply.ApplicationId == Applications.Eaw, hasAccess ? PayIndicator : null)),
        ];
        List<byte[]> tables = [];
        if (hasAccess)
        {
            rows.Add(SniWriter.Row(AccessScid, 0, AccessApplication));
            tables.Add(SniWriter.Table(SniId.ConditionalAccess, version, [0, AccessScid]));
        }

        if (Coverage is var (west, east))
        {
            tables.Add(SniWriter.Table(SniId.GeographicalCoverage, version, Supplies.Select((_, i) => (byte[])
                [(byte)ScidOf(i, isSwapped), .. Hundredths(west), .. Hundredths(89), .. Hundredths(east), .. Hundredths(0)])));
        }

        if (Links.Length > 0)
        {
            tables.Add(SniWriter.Table(SniId.SameService, version, Links));
        }

        byte[] sni = SniWriter.Frame([SniWriter.FastTuning(version, rows), .. tables]);
        return hasAccess ? Frame(sni, FrameWriter.Component(AccessScid, new byte[60])) : Frame(sni);
    }
}
