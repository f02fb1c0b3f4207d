using Receiver.Core;
using Receiver.Core.Sni;
using Receiver.Encoder.Streams;
using Receiver.IO.Files;

namespace Receiver.Encoder;

/// <summary>A service frame's content. What does not fit is continued in further frames, which repeat a short SNI.</summary>
internal sealed class FrameDraft(int sid, int longestBytes, int encryptionIndicator)
{
    /// <summary>A service frame less SID and indicator.</summary>
    public const int LongestPlainMultiplex = ushort.MaxValue - 4;

    /// <summary>The same less what zlib adds to data that it cannot shrink.</summary>
    public const int LongestMultiplex = LongestPlainMultiplex - 64;

    /// <summary>With its headers, a frame of this size fits one DAB data group.</summary>
    public const int UsualMultiplex = 8000;

    // Header, priority, count and CRC.
    private const int ComponentOverhead = 9;

    private readonly List<byte[]> _sni = [];
    private readonly List<Batch> _batches = [];

    public int Sid => sid;

    /// <summary>Whether the source is the print of this very frame, so that its components keep their order and number.</summary>
    public bool IsCopy { get; init; }

    public bool EvenIfEmpty { get; init; }

    public bool HasMessages => _batches.Count > 0;

    public bool Has(SniId id) => _sni.Exists(item => item[0] == (byte)id);

    public void AddSni(byte[] item) => _sni.Add(item);

    /// <summary>An SNI component frame in its place among the others.</summary>
    public void AddSniComponent(IEnumerable<byte[]> items, bool evenIfEmpty)
    {
        _batches.Add(new Batch(0, [], true, evenIfEmpty));
        _batches[^1].Items.AddRange(items);
    }

    /// <summary>
    /// These indicators of partial encryption leave the multiplex as it is; with any other but 0 it is zlib data.
    /// </summary>
    public static bool IsPlain(int indicator) => indicator is 0 or 12 or 127;

    public static byte[] Checked(JsonField line, byte[] item) => item.Length <= LongestMultiplex - ComponentOverhead
        ? item
        : throw line.Error($"this takes {item.Length} bytes; a frame has room for {LongestMultiplex - ComponentOverhead}");

    public void BeginComponent(int scid, int applicationId, byte groupPriority, bool evenIfEmpty) => _batches.Add(new Batch(
        scid, Applications.Variant(applicationId) == FrameVariant.PrioritisedCounted ? [groupPriority] : [], true, evenIfEmpty));

    /// <summary>A component with all that stands between its header and its CRC.</summary>
    public void AddRawComponent(int scid, byte[] data) => _batches.Add(new Batch(scid, data, false, true));

    public void AddMessage(int scid, int applicationId, byte[] message)
    {
        if (_batches.FindLast(batch => batch.Scid == scid) is not { IsCounted: true })
        {
            BeginComponent(scid, applicationId, 0, evenIfEmpty: false);
        }

        _batches.FindLast(batch => batch.Scid == scid)!.Items.Add(message);
    }

    public IEnumerable<byte[]> ToFrames(IEnumerable<byte[]> generatedSni)
    {
        var tables = new Batch(0, [], true, false);
        tables.Items.AddRange([.. generatedSni, .. _sni]);
        byte[] sni = FrameWriter.Join(Components(tables, LongestMultiplex));
        byte[] repeated = sni.Length <= longestBytes / 4 ? sni : [];
        List<byte> multiplex = [];
        foreach (byte[] component in Components(tables, LongestMultiplex)
            .Concat(_batches.SelectMany(batch => Components(batch, longestBytes - repeated.Length))))
        {
            if (multiplex.Count > repeated.Length && multiplex.Count + component.Length > longestBytes)
            {
                yield return Frame(multiplex);
                multiplex = [.. repeated];
            }

            if (multiplex.Count + component.Length > Math.Max(longestBytes, LongestMultiplex))
            {
                yield return Frame(multiplex);
                multiplex = [];
            }

            multiplex.AddRange(component);
        }

        if (multiplex.Count > 0 || EvenIfEmpty)
        {
            yield return Frame(multiplex);
        }
    }

    private static IEnumerable<byte[]> Components(Batch batch, int roomBytes)
    {
        int next = 0;
        for (bool first = batch.EvenIfEmpty; first || next < batch.Items.Count; first = false)
        {
            int start = next;
            for (int length = ComponentOverhead; next < batch.Items.Count && next - start < byte.MaxValue; next++)
            {
                length += batch.Items[next].Length;
                if (next > start && length > roomBytes)
                {
                    break;
                }
            }

            byte[] count = batch.IsCounted ? [(byte)(next - start)] : [];
            yield return FrameWriter.Component(
                batch.Scid, [.. batch.Head, .. count, .. FrameWriter.Join(batch.Items[start..next])]);
        }
    }

    private byte[] Frame(List<byte> multiplex) => FrameWriter.Service(
        sid, encryptionIndicator, IsPlain(encryptionIndicator) ? [.. multiplex] : FrameWriter.Zlib([.. multiplex]));

    private sealed record Batch(int Scid, byte[] Head, bool IsCounted, bool EvenIfEmpty)
    {
        public List<byte[]> Items { get; } = [];
    }
}
