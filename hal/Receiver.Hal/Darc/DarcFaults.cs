namespace Receiver.Hal.Darc;

/// <summary>What the driver reports when a station sends more than it has room for.</summary>
internal static class DarcExcesses
{
    public const string Addresses = "DARC: more than 8 addresses to search";
}

/// <summary>What the driver reports before it resets the two chips.</summary>
internal static class DarcFaults
{
    public const string TunerBus = "TEF668x: no acknowledge on I2C; check the bus device, the address (0x64) and the power";
    public const string BootHangs = "TEF668x: the chip did not start; check the clock settings, the patch and the power";
    public const string WrongPart = "TEF668x: the chip at this address does not report a TEF668x part number";
    public const string PatchUnreadable = "TEF668x: the patch cannot be read";
    public const string TuneHangs = "TEF668x: a tune did not finish";
    public const string Restarted = "TEF668x: the chip restarted by itself or answers nonsense; check the power and the wiring";
    public const string DecoderBus = "LC72717: an SPI transfer failed; check the bus device";
    public const string AllOnes = "LC72717: no answer, the bus reads all ones; check power, CE and wiring";
    public const string AllZeros = "LC72717: the chip interrupts but the bus reads all zeros; check DO and its pull-up";
    public const string DecoderHangs = "LC72717: the chip reports block sync but gives no new blocks; check its crystal and RST";
    public const string Garbled =
        "LC72717: blocks that the chip calls good fail their CRC; lower the SPI clock and check the wiring";
}
