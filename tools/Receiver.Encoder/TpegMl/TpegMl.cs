namespace Receiver.Encoder;

/// <summary>The names of SNI tpegML, ISO/TS 21219-9 Annex B, that differ from those of the JSON lines.</summary>
internal static class TpegMl
{
    public const string Sni = "http://www.tisa.org/TPEG/SNI_3_2";
    public const string Framework = "http://www.tisa.org/TPEG/SFW_1_1";

    /// <summary>What stands before a type's name in a choice.</summary>
    public const string Option = "option";

    public static bool IsBytes(string name) => name is "graphicData" or "subscriberData" or "applicationContent" or "dvbFrequency";

    public static bool IsTime(string name) => name is "startTime" or "stopTime" or "resetTimeStamp";
}
