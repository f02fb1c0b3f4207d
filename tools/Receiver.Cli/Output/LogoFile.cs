using Receiver.Core.Sni;
using Receiver.Messages;
using Receiver.Messages.Json;

namespace Receiver.Cli.Output;

internal static class LogoFile
{
    /// <summary>The file's name is the SID and the graphic type, so no text from the air reaches the path.</summary>
    public static void Save(string folder, SniComponent logo)
    {
        string extension = SniJson.GraphicType(logo.Data[logo.Offset])?.ToLowerInvariant() ?? "bin";
        File.WriteAllBytes(
            Path.Combine(folder, $"{ServiceId.Format(logo.Sid)}.{extension}"), logo.Data.AsSpan(logo.Offset + 1, logo.Length - 1));
    }
}
