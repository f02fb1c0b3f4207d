namespace Receiver.Core;

/// <summary>Application ids (AID) and what follows from them.</summary>
public static class Applications
{
    public const int Unknown = -1;
    public const int Sni = 0;
    public const int Pki = 3;
    public const int Tec = 5;
    public const int Tfp = 7;
    public const int Eaw = 15;

    private const int TestFlag = 0x8000;

    /// <summary>The application of which this AID may be the test version.</summary>
    public static int WithoutTestFlag(int applicationId) => applicationId > TestFlag ? applicationId - TestFlag : applicationId;

    /// <summary>The abbreviation, or null for an AID that we cannot name.</summary>
    public static string? Name(int applicationId) => WithoutTestFlag(applicationId) switch
    {
        Sni => "SNI",
        1 => "RTM",
        2 => "PTI",
        Pki => "PKI",
        4 => "CTT",
        Tec => "TEC",
        6 => "CAI",
        Tfp => "TFP",
        8 => "FPI",
        Eaw => "EAW",
        _ => null,
    };

    internal static FrameVariant Variant(int applicationId) => WithoutTestFlag(applicationId) switch
    {
        Sni or Eaw => FrameVariant.Counted,
        Pki or Tec or Tfp => FrameVariant.PrioritisedCounted,
        _ => FrameVariant.Protected,
    };
}

/// <summary>What stands between a component's header and its content, ISO/TS 18234-7 A.3.2.6.2.</summary>
public enum FrameVariant
{
    Protected,
    Counted,
    Prioritised,
    PrioritisedCounted,
}
