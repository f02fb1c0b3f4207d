namespace Receiver.Stm32F405.Compactor;

/// <summary>
/// Writes each compiled method as assembly in a section of its own, which the linker drops if nothing calls it.
/// </summary>
internal static class CodeWriter
{
    private const string Section = "__managedcode";

    // From the first instruction of an address sequence to the program counter that its last one reads.
    private const int SequenceToPc = 12;

    // What the two halves of a relocated sequence hold when it means the symbol itself: -8 and -12.
    private const int NoAddend = unchecked((int)0xFFF8_FFF4);

    public static IEnumerable<string> Write(ElfObject elf, IEnumerable<string> disassembly)
    {
        // An odd offset marks Thumb code. Names that start with _fram describe a stack frame, and $ starts the assembler's own.
        ILookup<int, string> names = elf.Symbols
            .Where(symbol => symbol.Section == Section && symbol.Name is not ("" or ['$', ..]))
            .Where(symbol => !symbol.Name.StartsWith("_fram", StringComparison.Ordinal))
            .ToLookup(symbol => symbol.Offset & ~1, symbol => symbol.Name);
        Dictionary<int, Symbol> relocations = elf.RelocationsOf(Section);
        var peephole = new Peephole((offset, distance) =>
            (relocations.TryGetValue(offset, out Symbol? symbol)
                ? distance == NoAddend ? NameOf(symbol) : null
                : names[(offset + SequenceToPc + distance) & ~1].FirstOrDefault())
            ?? throw new InvalidDataException($"the address built at 0x{offset:x} is not that of a symbol"));

        yield return ".syntax unified";
        yield return ".thumb";
        yield return $".macro {Peephole.AddressMacro} register, symbol";
        yield return """movw \register, #:lower16:"\symbol"; movt \register, #:upper16:"\symbol"; .endm""";
        int start = 0;
        foreach (var method in disassembly.Select(Instruction.Parse).OfType<Instruction>()
            .GroupBy(instruction => start = names.Contains(instruction.Offset) ? instruction.Offset : start))
        {
            yield return $".section .text.m{method.Key:x}, \"ax\"";
            yield return ".balign 2";
            foreach (string name in names[method.Key])
            {
                yield return $".global \"{name}\"; .type \"{name}\", %function";
                yield return $".size \"{name}\", .Lend{method.Key:x} - .; \"{name}\":";
            }

            foreach (string line in peephole.Rewrite(method.Reverse().SkipWhile(IsPadding).Reverse()))
            {
                yield return line;
            }

            yield return $".Lend{method.Key:x}:";
        }
    }

    /// <summary>ILCompiler reaches what it does not define itself through a jump, which is not needed.</summary>
    public static string NameOf(Symbol symbol) => symbol.Name.Replace("$thunk", "", StringComparison.Ordinal);

    private static bool IsPadding(Instruction instruction) => instruction.ToString() == "movs r0, r0";
}
