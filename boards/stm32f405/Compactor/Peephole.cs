using System.Globalization;
using System.Text.RegularExpressions;

namespace Receiver.Stm32F405.Compactor;

/// <summary>
/// Makes one method's addresses absolute, so that the linker may move it, and its calls direct, which makes them one instruction
/// instead of four. Every other instruction stays as it is, and so does a sequence if a branch leads into its middle.
/// </summary>
/// <param name="symbolAt">Names the address that the sequence at an offset builds, given its distance from the program
/// counter.</param>
internal sealed partial class Peephole(Func<int, int, string> symbolAt)
{
    /// <summary>The macro that loads a symbol's address into a register.</summary>
    public const string AddressMacro = "address";

    private List<Instruction> _code = [];
    private HashSet<int> _targets = [];

    /// <summary>The method's lines of assembly.</summary>
    public IEnumerable<string> Rewrite(IEnumerable<Instruction> method)
    {
        _code = [.. method];
        _targets = [.. _code.Select(instruction => instruction.Target).OfType<int>()];
        Replace(3, LoadAddress);
        Replace(2, CallDirectly);
        Replace(3, CallDirectly);
        if (_code.Find(instruction => Unmovable().IsMatch(instruction.ToString())) is Instruction stranger)
        {
            throw new InvalidDataException($"cannot move '{stranger}' at 0x{stranger.Offset:x}");
        }

        return _code.Select(code => _targets.Contains(code.Offset) ? $".L{code.Offset:x}: {code}" : $"{code}");
    }

    /// <summary>
    /// A called address sits in a register that the call destroys, so nothing else can want it. A null check may stand between.
    /// </summary>
    private static Instruction[]? CallDirectly(Instruction[] code)
    {
        string register = code[0].FirstOperand;
        bool isCall = code[0].Mnemonic == AddressMacro
            && register is "r0" or "r1" or "r2" or "r3" or "r12" or "lr" && code[^1].ToString() == $"blx {register}";
        bool isPlain = code.Length == 2
            || (register != "r0" && code[1].FirstOperand != register && NullCheck().IsMatch(code[1].ToString()));
        return isCall && isPlain
            ? [.. code[1..^1], code[^1] with { Mnemonic = "bl", Operands = code[0].Operands.Split(", ", 2)[1] }]
            : null;
    }

    private static int ImmediateOf(Instruction instruction) =>
        int.Parse(instruction.Operands.Split('#')[1], CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^ldr(sb)? \w+, \[r0\]$")]
    private static partial Regex NullCheck();

    // What depends on its own place, what the disassembler did not know, and floating point, of which the M4 has only half.
    [GeneratedRegex(@"^(?!pop )[^""]*\bpc\b|^(adr|cbn?z|tb[bh]|it[te]*|blx? 0x\w+|<unknown>|v\w+)( |\.|$)")]
    private static partial Regex Unmovable();

    private Instruction[]? LoadAddress(Instruction[] code)
    {
        string register = code[0].FirstOperand;
        if (code is not [{ Mnemonic: "movw" }, { Mnemonic: "movt" }, _]
            || code[1].FirstOperand != register || code[2].ToString() != $"add {register}, pc")
        {
            return null;
        }

        string symbol = symbolAt(code[0].Offset, (ImmediateOf(code[1]) << 16) | ImmediateOf(code[0]));
        return [new(0, AddressMacro, $"{register}, \"{symbol}\"")];
    }

    /// <summary>Offers the rule each run of instructions.</summary>
    private void Replace(int length, Func<Instruction[], Instruction[]?> rule)
    {
        for (int at = 0; at + length <= _code.Count; at++)
        {
            Instruction[] run = [.. _code.GetRange(at, length)];
            if (!run[1..].Any(instruction => _targets.Contains(instruction.Offset)) && rule(run) is Instruction[] shorter)
            {
                shorter[0] = shorter[0] with { Offset = run[0].Offset };
                _code.RemoveRange(at, length);
                _code.InsertRange(at, shorter);
            }
        }
    }
}
