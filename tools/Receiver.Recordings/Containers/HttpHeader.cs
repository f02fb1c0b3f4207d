using System.Text;

namespace Receiver.Recordings.Containers;

/// <summary>What the header of an HTTP request or response says about its body (RFC 9112).</summary>
internal sealed class HttpHeader
{
    private bool _hasFirstLine;

    /// <summary>0 for a request.</summary>
    public int Status { get; private set; }

    public long ContentLength { get; private set; }

    public bool IsChunked { get; private set; }

    public bool IsDeflated { get; private set; }

    /// <summary>Whether the body is packed in a way that is not read.</summary>
    public bool HasOtherEncoding { get; private set; }

    /// <summary>Takes a line without its end. False if it is no part of a header.</summary>
    public bool TryRead(ReadOnlySpan<byte> line)
    {
        if (!_hasFirstLine)
        {
            ReadOnlySpan<byte> rest = line[(line.IndexOf((byte)' ') + 1)..];
            Status = line.StartsWith("HTTP/"u8) && rest.Length >= 3 && int.TryParse(rest[..3], out int status) ? status : 0;
            _hasFirstLine = true;
            return true;
        }

        int colon = line.IndexOf((byte)':');
        if (colon < 1 || line[..colon].ContainsAnyExceptInRange((byte)'!', (byte)'~'))
        {
            return false;
        }

        ReadOnlySpan<byte> name = line[..colon];
        ReadOnlySpan<byte> value = line[(colon + 1)..].Trim(" \t"u8);
        if (Ascii.EqualsIgnoreCase(name, "Content-Length"u8))
        {
            ContentLength = long.TryParse(value, out long length) ? Math.Max(0, length) : 0;
        }
        else if (Ascii.EqualsIgnoreCase(name, "Transfer-Encoding"u8))
        {
            IsChunked = value.Length >= 7 && Ascii.EqualsIgnoreCase(value[^7..], "chunked"u8);
        }
        else if (Ascii.EqualsIgnoreCase(name, "Content-Encoding"u8))
        {
            IsDeflated = Ascii.EqualsIgnoreCase(value, "deflate"u8);
            HasOtherEncoding = Ascii.EqualsIgnoreCase(value, "br"u8) || Ascii.EqualsIgnoreCase(value, "zstd"u8);
        }

        return true;
    }
}
