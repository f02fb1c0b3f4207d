namespace Receiver.Hal.Bridge;

/// <summary>The chips that the rig plays. The numbers go over the line.</summary>
public enum BridgeChip
{
    /// <summary>The Si468x, on SPI or I2C.</summary>
    Si468x,

    /// <summary>The FM tuner of the DARC front end.</summary>
    FmTuner,

    /// <summary>The LC72717 of a DARC front end.</summary>
    DarcDecoder,
}

/// <summary>The numbers go over the line.</summary>
internal enum BridgeRequest
{
    /// <summary>Only tells the time.</summary>
    Tick,
    SpiWrite,

    /// <summary>Zeros at the end are not sent.</summary>
    SpiExchange,
    I2cWrite,
    I2cRead,

    /// <summary>The argument is the pin's number times two, plus its level.</summary>
    Pin,

    /// <summary>The reply has the length and the flash address of each image, four bytes each.</summary>
    ListImages,

    /// <summary>The argument is the image in the highest byte, and the position.</summary>
    ReadImage,

    /// <summary>The argument is the slot. The reply is filled up with 0xFF, like flash.</summary>
    ReadState,
    WriteState,
}

/// <summary>
/// Frames stand between flags, with flag and escape bytes stuffed as in HDLC, and end in TPEG's CRC. Numbers are big-endian.
/// Request: version, sequence, request, tuner and chip (4 bits each), the board's time (4), argument (4), reply length (2), data.
/// Reply: sequence, 1 for success, a bit for each tuner whose interrupt line has fallen, the ms until one may next fall, data.
/// </summary>
internal static class BridgeProtocol
{
    public const int Version = 1;
    public const int Flag = 0x7E;
    public const int Escape = 0x7D;
    public const int EscapeMask = 0x20;
    public const int RequestHeaderLength = 14;
    public const int ReplyHeaderLength = 4;
    public const int CrcLength = 2;
    public const int MostTuners = 8;
    public const int LongestTransfer = 4096;
    public const int ImageCount = 5;

    /// <summary>What the CRC's register holds after a whole frame.</summary>
    public const int CrcResidue = 0x1D0F;
}
