using Receiver.Core.Decrypting;
using Receiver.Core.Framing;
using Receiver.Core.Sni;

namespace Receiver.Core;

/// <summary>Turns the bytes of one TPEG stream into checked components and SNI tables. Allocates only when it is made.</summary>
public sealed class StreamDecoder
{
    private readonly Framer _framer;
    private readonly Demultiplexer _demultiplexer;

    /// <summary>Takes all the memory that the limits call for.</summary>
    public StreamDecoder(StreamListener listener, Limits limits)
        : this(listener, limits, new Unpacker(limits.InflatedBytes), new StreamCounters())
    {
    }

    internal StreamDecoder(StreamListener listener, Limits limits, Unpacker unpacker, StreamCounters counters)
        : this(listener, limits, limits.FrameBytes, unpacker, counters)
    {
    }

    internal StreamDecoder(StreamListener listener, Limits limits, int frameBytes, Unpacker unpacker, StreamCounters counters)
    {
        Counters = counters;
        Services = new ServiceList(limits);
        _demultiplexer = new Demultiplexer(Services, counters, listener);
        _framer = new Framer(limits, frameBytes, unpacker, _demultiplexer);
    }

    /// <summary>What has been decoded and dropped so far.</summary>
    public StreamCounters Counters { get; }

    /// <summary>Reads what is encrypted; without one, that is only counted and reported.</summary>
    public Decryptor? Decryptor
    {
        get => Decryption.Decryptor;
        set => Decryption.Decryptor = value;
    }

    /// <summary>A receiver gives all its decoders the same.</summary>
    internal Decryption Decryption
    {
        get => _demultiplexer.Decryption;
        set => _demultiplexer.Decryption = value;
    }

    internal ServiceList Services { get; }

    /// <summary>The service whose frame is partly received, or <see cref="StreamListener.NoSid"/>.</summary>
    internal int PendingSid => _framer.IsInFrame ? _demultiplexer.Sid : StreamListener.NoSid;

    internal bool IsInFrame => _framer.IsInFrame;

    /// <summary>How many bytes of that frame are still to come, by its header; 0 between frames.</summary>
    internal int PendingBytes => _framer.PendingBytes;

    /// <summary>The tables received for a service, or null.</summary>
    public Service? FindService(int sid) => Services.Find(sid);

    /// <summary>Takes the next bytes of the stream, in pieces of any size.</summary>
    public void Write(byte[] data, int offset, int count) => _framer.Write(data, offset, count);

    /// <summary>
    /// Takes a unit of a bearer that starts frames at the start of units, such as a DAB data group.
    /// A header there proves a pending frame cut off, which saves waiting for its announced length.
    /// </summary>
    public void WritePacket(byte[] data, int offset, int count)
    {
        int end = offset + count;
        if (_framer.IsInFrame && TransportHeader.Check(data, Bytes.SkipZeros(data, offset, end), end) == HeaderCheck.Valid)
        {
            _framer.Flush();
        }

        _framer.Write(data, offset, count);
    }

    /// <summary>Call at the end of the stream and where bytes are known to be missing. Tables stay.</summary>
    public void Flush() => _framer.Flush();

    /// <summary>Forgets held bytes and all tables, as after a retune.</summary>
    public void Reset()
    {
        _framer.Reset();
        Services.Clear();
    }
}
