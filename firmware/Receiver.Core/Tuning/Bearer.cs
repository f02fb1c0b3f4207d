namespace Receiver.Core.Tuning;

/// <summary>A way in which a TPEG stream reaches the car.</summary>
public enum Bearer
{
    None,
    Dab,
    Darc,
    HdFm,
    HdAm,
    Url,
}

/// <summary>The names of the bearers in scenarios, JSON and the console.</summary>
public static class BearerNames
{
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
