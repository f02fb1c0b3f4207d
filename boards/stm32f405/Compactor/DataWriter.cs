using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace Receiver.Stm32F405.Compactor;

/// <summary>
/// Writes the three kinds of data that the runtime library supports: string literals, types and static fields that start at zero.
/// Code that refers to any other kind, such as a static reference or constructor, does not link.
/// </summary>
internal static class DataWriter
{
    private const string Data = ".data";
    private const string Zeroed = ".bss";
    private const int TypeSlotCountAt = 12;
    private const int TypeSlotsAt = 20;

    public static IEnumerable<string> Write(ElfObject elf)
    {
        Dictionary<int, Symbol> relocations = elf.RelocationsOf(Data);
        foreach ((int index, Symbol symbol) in elf.Symbols.Index())
        {
            bool Is(string section, string prefix) =>
                symbol.Section == section && symbol.Name.StartsWith(prefix, StringComparison.Ordinal);
            (string? section, int alignment, string body) =
                Is(Data, "__Str_") ? (".rodata", 4, Text(elf.ContentOf(Data)[symbol.Offset..]))
                : Is(Data, "_ZTV") ? (".rodata", 4, Type(elf.ContentOf(Data), symbol.Offset, relocations))
                : Is(Zeroed, "__NONGCSTATICS") ? (".bss", 8, $".space {EndOf(symbol, elf) - symbol.Offset}")
                : (null, 0, "");
            if (section != null)
            {
                yield return $".section {section}.d{index}; .balign {alignment}; \"{symbol.Name}\": {body}";
            }
        }
    }

    /// <summary>A literal's type is never asked for, so it is left at zero.</summary>
    internal static string Text(ReadOnlySpan<byte> literal)
    {
        int length = BinaryPrimitives.ReadInt32LittleEndian(literal[4..]);
        ushort[] characters = MemoryMarshal.Cast<byte, ushort>(literal.Slice(8, 2 * length)).ToArray();
        return $".word 0,{length}; .short {string.Join(',', characters)}";
    }

    /// <summary>Keeps the sizes and the virtual methods. The three words between them serve casts and reflection.</summary>
    private static string Type(ReadOnlySpan<byte> data, int start, Dictionary<int, Symbol> relocations)
    {
        ReadOnlySpan<uint> sizes = MemoryMarshal.Cast<byte, uint>(data.Slice(start, 8));
        int slotCount = BinaryPrimitives.ReadUInt16LittleEndian(data[(start + TypeSlotCountAt)..]);
        IEnumerable<string> slots = Enumerable.Range(0, slotCount)
            .Select(slot => relocations.GetValueOrDefault(start + TypeSlotsAt + (4 * slot)))
            .Select(method => method == null ? ",0" : $",\"{CodeWriter.NameOf(method)}\"");
        return $".word {sizes[0]},{sizes[1]},0,0,0{string.Concat(slots)}";
    }

    private static int EndOf(Symbol symbol, ElfObject elf) => elf.Symbols
        .Where(other => other.Section == symbol.Section && other.Offset > symbol.Offset)
        .Select(other => other.Offset).Append(elf.LengthOf(symbol.Section)).Min();
}
