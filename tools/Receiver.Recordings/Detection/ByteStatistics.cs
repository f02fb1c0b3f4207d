namespace Receiver.Recordings.Detection;

/// <summary>Judges bytes by how often each value occurs. Zeros do not count against text, so UTF-16 and UTF-32 pass.</summary>
internal sealed class ByteStatistics
{
    private const int ShortestText = 16;
    private const int FewestOnes = 64;

    private int _total;
    private int _zeros;
    private int _ones;
    private int _controls;
    private int _high;
    private int _zeroDigits;
    private int _oneDigits;
    private int _otherPrinting;
    private int _nearMiddle;

    /// <summary>Whether all is printable ASCII or white space.</summary>
    public bool IsPlain => _zeros + _controls + _high == 0;

    /// <summary>Whether each byte, or each character, is one bit.</summary>
    public bool IsBits => (_ones >= FewestOnes && _zeros + _ones == _total)
        || (_oneDigits >= FewestOnes && _otherPrinting + _controls == 0 && _high <= 3 && _zeroDigits < 2 * _oneDigits);

    /// <summary>Ends "so many bytes ...".</summary>
    public string Impression => _zeros == _total ? "of zeros"
        : _total >= 4096 && _nearMiddle > _total * 0.9 ? "of what may be 8-bit I/Q samples (demodulate them first)"
        : "in no known format";

    private int Plain => _total - _zeros - _controls - _high;

    public bool IsText(bool atEnd) => Plain >= (atEnd ? 1 : ShortestText) && 2 * Plain >= 3 * _high && _controls * 20 <= Plain;

    public void Clear() =>
        _total = _zeros = _ones = _controls = _high = _zeroDigits = _oneDigits = _otherPrinting = _nearMiddle = 0;

    public void Add(ReadOnlySpan<byte> bytes)
    {
        _total += bytes.Length;
        _zeros += bytes.Count((byte)0);
        _ones += bytes.Count((byte)1);
        _zeroDigits += bytes.Count((byte)'0');
        _oneDigits += bytes.Count((byte)'1');
        foreach (byte value in bytes)
        {
            _controls += value is (> 0 and < 7) or (> 13 and < 0x1A) or (> 0x1B and < 0x20) ? 1 : 0;
            _high += value >> 7;
            _otherPrinting += value is > 0x20 and < 0x80 and not ((byte)'0' or (byte)'1' or (byte)',') ? 1 : 0;
            _nearMiddle += value is >= 0x40 and < 0xC0 ? 1 : 0;
        }
    }
}
