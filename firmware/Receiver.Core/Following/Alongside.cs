namespace Receiver.Core.Following;

/// <summary>What is delivered besides the followed services, from a stream that is tuned for them anyway.</summary>
public enum Alongside
{
    /// <summary>Nothing.</summary>
    None,

    /// <summary>EAW components, and those that GST1 marks as safety related.</summary>
    Warnings,

    /// <summary>Every component.</summary>
    All,
}
