namespace Receiver.Core.Shell.Link;

/// <summary>How the board speaks on the head unit's port.</summary>
internal enum LinkForm
{
    /// <summary>Nobody has said <c>hello</c>: a plain TPEG stream, or JSON lines without checks.</summary>
    OneWay,

    /// <summary>Every line is JSON.</summary>
    Json,

    /// <summary>Messages go as TPEG's own bytes.</summary>
    Compact,
}
