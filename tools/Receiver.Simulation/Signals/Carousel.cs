using Receiver.Encoder;
using Receiver.Encoder.Streams;
using Receiver.IO.Files;

namespace Receiver.Simulation.Signals;

/// <summary>
/// Repeats a source at a given rate. Each period opens with the SNI, and messages fill the time until the next one is due.
/// </summary>
internal sealed class Carousel
{
    // The end of a period is lost if the next component does not fit it, so components are kept to this part of one.
    private const int ComponentsPerPeriod = 8;
    private const int ShortestComponent = 100;
    private const int UsualPeriodMs = 1000;

    private readonly CarouselContent _content;
    private readonly PacketMode _packets;
    private readonly double _kbps;

    /// <param name="frames">Service frames from the encoder.</param>
    /// <param name="packets">How they are sent.</param>
    /// <param name="kbps">The rate of the packets.</param>
    /// <param name="periodMs">Null for a second, or for as many as keep the SNI within half of the rate.</param>
    /// <param name="remarks">Is told if long messages make the SNI late.</param>
    /// <exception cref="InputException">The SNI alone takes longer than the period.</exception>
    public Carousel(IReadOnlyList<byte[]> frames, PacketMode packets, double kbps, double? periodMs, Remarks remarks)
    {
        (_content, _packets, _kbps) = (new CarouselContent(frames), packets, kbps);
        double sniMs = MsToSend(_content.Directory) + _content.FirstSni.Concat(_content.Steps.OfType<SniChange>())
            .GroupBy(sni => sni.Sid).Sum(states => states.Max(sni => sni.Frames.Sum(MsToSend)));
        int longest = _content.Steps.OfType<ComponentStep>().Select(step => step.Component.Length).DefaultIfEmpty().Max();
        double longestGapMs = sniMs + (longest == 0 ? 0 : packets.MsToSend(CarouselContent.FrameOverhead + longest, kbps));
        PeriodMs = periodMs ?? (UsualPeriodMs * Math.Ceiling(2 * sniMs / UsualPeriodMs));
        if (sniMs > PeriodMs)
        {
            throw new InputException(FormattableString.Invariant(
                $"the SNI takes {Seconds(sniMs)} s at {kbps} kbit/s, longer than its period; raise --sni-period or --kbps"));
        }

        if (longestGapMs > periodMs)
        {
            remarks.Warn(FormattableString.Invariant(
                $"at {kbps} kbit/s the longest message keeps one SNI up to {Seconds(longestGapMs)} s from the next"));
        }
    }

    public double PeriodMs { get; }

    /// <summary>The length to which the encoder should cut components.</summary>
    public static int ComponentBytesFor(PacketMode packets, double kbps, double? periodMs) => Math.Clamp(
        packets.BytesIn(periodMs ?? UsualPeriodMs, kbps) / ComponentsPerPeriod, ShortestComponent, FrameDraft.UsualMultiplex);

    /// <summary>The data groups, without end.</summary>
    public IEnumerable<TimedData> Groups() => Frames(isEndless: true).SelectMany(frame =>
        frame.Bytes.Chunk(DabPacketWriter.LongestGroupData).Select(part => new TimedData(frame.AtMs, part)));

    /// <summary>How long it takes until everything has been sent once.</summary>
    public double MeasureTurnMs() => Frames(isEndless: false).Max(frame => frame.AtMs + MsToSend(frame.Bytes));

    private static double Seconds(double ms) => Math.Ceiling(ms / 100) / 10;

    private double MsToSend(byte[] frame) => _packets.MsToSend(frame.Length, _kbps);

    private IEnumerable<TimedData> Frames(bool isEndless)
    {
        var cursor = new CarouselCursor(_content);
        double nowMs = 0;
        while (true)
        {
            double nextSniMs = nowMs + PeriodMs;
            byte[][] frames = cursor.Announcement();
            for (bool isFirst = true; frames.Length > 0; isFirst = false)
            {
                foreach (byte[] frame in frames)
                {
                    yield return new TimedData(nowMs, frame);
                    nowMs += MsToSend(frame);
                }

                if (cursor.HasDoneTurn && !isEndless)
                {
                    yield break;
                }

                frames = cursor.Take(_packets.BytesIn(nextSniMs - nowMs, _kbps), isDue: isFirst);
            }

            nowMs = Math.Max(nowMs, nextSniMs);
        }
    }
}
