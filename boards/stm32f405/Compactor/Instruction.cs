using System.Text.RegularExpressions;

namespace Receiver.Stm32F405.Compactor;

/// <summary>
/// A Thumb instruction as llvm-objdump prints it, without its width: the assembler takes the narrowest form that does the same.
/// </summary>
/// <param name="Offset">Where ILCompiler put it. It names the instruction as the target of branches.</param>
internal sealed partial record Instruction(int Offset, string Mnemonic, string Operands)
{
    /// <summary>Where a branch leads, or null for any other instruction.</summary>
    public int? Target => BranchPattern().IsMatch(Mnemonic) ? Convert.ToInt32(Operands, 16) : null;

    public string FirstOperand => Operands.Split(',')[0];

    /// <summary>Null for a line that is not an instruction.</summary>
    public static Instruction? Parse(string line) => LinePattern().Match(line) is { Success: true } match
        ? new(Convert.ToInt32(match.Groups[1].Value, 16), match.Groups[2].Value, match.Groups[3].Value.Trim())
        : null;

    public override string ToString() => Target is int target ? $"{Mnemonic} .L{target:x}" : $"{Mnemonic} {Operands}".TrimEnd();

    [GeneratedRegex(@"^ *([0-9a-f]+):\s+([^\s.]+)(?:\.w\b)?([^<@]*)")]
    private static partial Regex LinePattern();

    [GeneratedRegex("^b(eq|ne|hs|lo|mi|pl|vs|vc|hi|ls|ge|lt|gt|le)?$")]
    private static partial Regex BranchPattern();
}
