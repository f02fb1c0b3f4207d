using Receiver.Core;
using Receiver.Core.Framing;

namespace Receiver.Recordings;

/// <summary>
/// Takes the bytes of a channel that may carry TPEG. The channel gets a decoder at its first frame header, so signalling
/// that is missing or wrong costs nothing.
/// </summary>
internal sealed class TpegOutlet(Reading reading)
{
    private const int Overlap = TransportHeader.CheckedLength - 1;

    // The end of one piece and the start of the next, for a header that spans them.
    private readonly byte[] _seam = new byte[2 * Overlap];
    private int _kept;
    private long _unread;
    private StreamDecoder? _decoder;
    private FrameLocator? _locator;
    private FrameCutter? _cutter;

    public bool HasTpeg { get; private set; }

    /// <summary>That of the packets or messages which carry the bytes.</summary>
    public int? Address { get; set; }

    /// <summary>The offset of the first whole frame header in [from, end), or -1.</summary>
    public static int FindHeader(byte[] data, int from, int end)
    {
        ReadOnlySpan<byte> sync = [0xFF, 0x0F];
        for (int found; (found = data.AsSpan(from, end - from).IndexOf(sync)) >= 0; from += found + 1)
        {
            if (TransportHeader.Check(data, from + found, end) == HeaderCheck.Valid)
            {
                return from + found;
            }
        }

        return -1;
    }

    /// <summary>Takes a decoder now, for a channel that is known to be TPEG.</summary>
    /// <param name="position">How many of the channel's bytes it will not be given.</param>
    public void Open(long position)
    {
        _locator = reading.Options.Frames?.AddStream();
        _locator?.Skip(position);
        HasTpeg = true;
        _decoder = reading.TakeDecoder();
        _cutter = reading.Options.OnFrames is { } onFrames ? new FrameCutter(onFrames) : null;
    }

    /// <summary><paramref name="isUnit"/>: a frame may begin at the start of the bytes, as in a data group.</summary>
    public void Write(byte[] data, int offset, int count, bool isUnit = false)
    {
        if (!IsOpen(data, offset, count))
        {
            return;
        }

        reading.Tally[Counted.TpegBytes] += count;
        _cutter?.Write(data.AsSpan(offset, count));
        _locator?.Scan(
            data, offset, count, new FramePlace { Time = reading.Time, SubChannel = reading.SubChannel, Address = Address });
        reading.Options.Frames?.Locator = _locator;
        if (isUnit)
        {
            _decoder?.WritePacket(data, offset, count);
        }
        else
        {
            _decoder?.Write(data, offset, count);
        }
    }

    /// <summary>Passes on what is still held, where bytes are known to be missing.</summary>
    public void Flush()
    {
        _cutter?.Flush();
        reading.Options.Frames?.Locator = _locator;
        _decoder?.Flush();
    }

    /// <summary>Passes on what is still held, and gives the decoder back.</summary>
    public void Close()
    {
        Flush();
        reading.Return(_decoder);
        _decoder = null;
    }

    private bool IsOpen(byte[] data, int offset, int count)
    {
        if (HasTpeg)
        {
            return true;
        }

        int added = Math.Min(count, Overlap);
        data.AsSpan(offset, added).CopyTo(_seam.AsSpan(_kept));
        int inSeam = FindHeader(_seam, 0, _kept + added);
        if (inSeam >= 0 || FindHeader(data, offset, offset + count) >= 0)
        {
            bool startsInKept = inSeam >= 0 && inSeam < _kept;
            Open(_unread - (startsInKept ? _kept - inSeam : 0));
            if (startsInKept)
            {
                Write(_seam, inSeam, _kept - inSeam);
            }

            return true;
        }

        ReadOnlySpan<byte> passed = count > added ? data.AsSpan(offset, count) : _seam.AsSpan(0, _kept + added);
        _kept = Math.Min(passed.Length, Overlap);
        passed[^_kept..].CopyTo(_seam);
        _unread += count;
        return false;
    }
}
