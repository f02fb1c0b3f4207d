using System.Text.RegularExpressions;

namespace Receiver.Stm32F405;

/// <summary>Stands in for the class through which the board learns its map, and reads it from the same linker script.</summary>
internal static class Layout
{
    private static readonly string Script = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "image.ld"));

    public static uint FlashStart => Region("boot").Start;

    public static uint ImageStart => Region("image").Start;

    public static uint StateStart => Region("state").Start;

    public static uint Tef668xPatches => Region("tef668x_patches").Start;

    public static uint CcmStart => Region("ccm").Start;

    public static (uint Start, uint End) Region(string name)
    {
        GroupCollection parts = Regex.Match(Script, $@"\b{name} \(\w+\) +: ORIGIN = (\w+), LENGTH = (\d+)K").Groups;
        uint start = Convert.ToUInt32(parts[1].Value, 16);
        return (start, start + (1024 * Convert.ToUInt32(parts[2].Value, 10)));
    }
}
