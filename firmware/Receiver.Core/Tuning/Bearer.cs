namespace Receiver.Core.Tuning;

/// <summary>A way in which a TPEG stream reaches the car.</summary>
public enum Bearer
{
    /// <summary>No channel is set.</summary>
    None,

    /// <summary>DAB in Band III.</summary>
    Dab,

    /// <summary>The DARC subcarrier of an FM station.</summary>
    Darc,

    /// <summary>HD Radio in the FM band.</summary>
    HdFm,

    /// <summary>HD Radio in the AM band.</summary>
    HdAm,

    /// <summary>An address on the internet.</summary>
    Url,
}

/// <summary>The names of the bearers in scenarios, JSON and the console.</summary>
public static class BearerNames
{
    /// <summary>Such as "dab" or "hd-fm".</summary>
    public static string Of(Bearer bearer) => bearer switch
    {
        Bearer.Dab => "dab",
        Bearer.Darc => "darc",
        Bearer.HdFm => "hd-fm",
        Bearer.HdAm => "hd-am",
        Bearer.Url => "url",
        _ => "none",
    };
}
