using System;

namespace Receiver.Core.Logging;

/// <summary>What a checkpoint begins with, for those who search for one.</summary>
internal static class LogMark
{
    /// <summary><see cref="LogFormat.MarkStart"/> and <see cref="LogFormat.MarkEnd"/>, which the version follows.</summary>
    public static ReadOnlySpan<byte> Bytes => [0x89, 0x54, 0x50, 0x45, 0x47, 0x4C, 0x4F, 0x47];
}
