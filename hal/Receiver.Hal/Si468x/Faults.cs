namespace Receiver.Hal.Si468x;

/// <summary>What the driver reports when a station sends more than it has room for.</summary>
internal static class Excesses
{
    public const string Components = "Si468x: more than 32 data components";
    public const string Ports = "Si468x: more than 8 TPEG ports";
    public const string Alternatives = "Si468x: more than 16 other ensembles or 96 frequencies";
    public const string Reply = "Si468x: a block or list is cut short";
}

/// <summary>What the driver reports before it resets the chip.</summary>
internal static class Faults
{
    public const string Bus = "Si468x: a bus transfer failed; check the bus device, the I2C address and the power";
    public const string AllZeros = "Si468x: no answer, the bus reads all zeros; check power, reset and wiring";
    public const string AllOnes = "Si468x: no answer, the bus reads all ones; check power, chip select and wiring";
    public const string BootHangs = "Si468x: BOOT did not finish; check the firmware image, the crystal and the power";
    public const string CommandHangs = "Si468x: a command timed out";
    public const string OffsetReadHangs =
        "Si468x: READ_OFFSET timed out; blocks longer than one bus transfer are cut short from now on";
    public const string TuneHangs = "Si468x: a tune did not finish";
    public const string Fatal = "Si468x: the chip reports a fatal error; if it recurs, lower the bus clock";
    public const string Restarted = "Si468x: the chip restarted by itself; check the power";
    public const string BootRefused =
        "Si468x: the chip refused a boot command; check the patch, the image and the flash addresses";
    public const string NoResetPin = "Si468x: the chip is already running and there is no reset pin; cycle its power";
    public const string WrongImage =
        "Si468x: the image that started is for another band; check the image files and flash addresses";
    public const string WrongPart = "Si468x: the chip does not report an Si468x part number";
    public const string NoPatch = "Si468x: the boot loader patch is missing; supply the vendor's patch image";
    public const string ImageUnreadable = "Si468x: a firmware image cannot be read";
    public const string Refused = "Si468x: the chip keeps refusing a command";
}
