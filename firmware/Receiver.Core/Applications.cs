namespace Receiver.Core;

/// <summary>Application ids (AID) and what follows from them.</summary>
public static class Applications
{
    /// <summary>No GST1 describes the component.</summary>
    public const int Unknown = -1;

    /// <summary>Service and network information.</summary>
    public const int Sni = 0;

    /// <summary>Parking information.</summary>
    public const int Pki = 3;

    /// <summary>Traffic events.</summary>
    public const int Tec = 5;

    /// <summary>Traffic flow and prediction.</summary>
    public const int Tfp = 7;

    /// <summary>Emergency alerts and warnings.</summary>
    public const int Eaw = 15;

    /// <summary>Conditional-access information, which holds keys and no messages.</summary>
    internal const int Cai = 6;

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
        Cai => "CAI",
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
    /// <summary>Nothing. As in every variant, a CRC follows the content.</summary>
    Protected,

    /// <summary>The number of messages.</summary>
    Counted,

    /// <summary>The group priority.</summary>
    Prioritised,

    /// <summary>The group priority, then the number of messages.</summary>
    PrioritisedCounted,
}
