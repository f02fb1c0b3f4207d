using System.Globalization;
using System.Text.RegularExpressions;

namespace Receiver.Stm32F405.Compactor;

/// <summary>Replaces the long-winded sequences in one method. No sequence is touched if a branch leads into its middle.</summary>
/// <param name="symbolAt">Names the address that the sequence at an offset builds, given its distance from the program
/// counter.</param>
internal sealed partial class Peephole(Func<int, int, string> symbolAt)
{
    private static readonly string[] Conditions =
        ["beq", "bne", "bhs", "blo", "bmi", "bpl", "bvs", "bvc", "bhi", "bls", "bge", "blt", "bgt", "ble"];

    // From a cbz to the furthest target that it reaches.
    private const int ZeroBranchReach = 130;

    // Longer endings seldom repeat.
    private const int LongestSharedReturn = 4;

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
        Replace(3, JumpDirectly);
        Replace(4, JumpDirectly);
        Replace(1, StoreReference);
        Replace(2, LeaveNullCheckToCallee);
        Replace(2, BranchOnce);
        if (_code.Find(instruction => Unmovable().IsMatch(instruction.ToString())) is Instruction stranger)
        {
            throw new InvalidDataException($"cannot move '{stranger}' at 0x{stranger.Offset:x}");
        }

        for (int length = LongestSharedReturn; length > 0; length--)
        {
            Replace(length, ShareReturn);
        }

        Replace(2, BranchOnZero);
        return _code.Select(code => _targets.Contains(code.Offset) ? $".L{code.Offset:x}: {code}" : $"{code}");
    }

    /// <summary>
    /// A called address sits in a register that the call destroys, so nothing else can want it. A null check may stand between.
    /// </summary>
    private static Instruction[]? CallDirectly(Instruction[] code, int next)
    {
        string register = code[0].FirstOperand;
        bool isCall = code[0].Operands.Contains('=', StringComparison.Ordinal)
            && register is "r0" or "r1" or "r2" or "r3" or "r12" or "lr" && code[^1].ToString() == $"blx {register}";
        bool isPlain = code.Length == 2
            || (register != "r0" && code[1].FirstOperand != register && NullCheck().IsMatch(code[1].ToString()));
        return isCall && isPlain
            ? [.. code[1..^1], code[^1] with { Mnemonic = "bl", Operands = code[0].Operands.Split('=')[1] }]
            : null;
    }

    /// <summary>The same for a call that ends a method, where the frame is taken down in between.</summary>
    private static Instruction[]? JumpDirectly(Instruction[] code, int next)
    {
        string register = code[0].FirstOperand;
        bool isJump = code[0].Operands.Contains('=', StringComparison.Ordinal)
            && register is "r0" or "r1" or "r2" or "r3" or "r12" && code[^1].ToString() == $"bx {register}";
        return isJump && code[1..^1].All(between => Epilogue().IsMatch(between.ToString()))
            ? [.. code[1..^1], code[^1] with { Mnemonic = "b.w", Operands = code[0].Operands.Split('=')[1] }]
            : null;
    }

    /// <summary>Without a garbage collector the write barrier is a plain store.</summary>
    private static Instruction[]? StoreReference(Instruction[] code, int next) =>
        code[0].ToString() is "bl \"RhpAssignRef\"" or "bl \"RhpCheckedAssignRef\""
            ? [code[0] with { Mnemonic = "str", Operands = "r1, [r0]" }]
            : null;

    /// <summary>
    /// A load into a register that the call destroys only checks for null, which the method's first use of a field does too.
    /// Only calls of portable code count, since the board's own may read a device register for its side effect.
    /// </summary>
    private static Instruction[]? LeaveNullCheckToCallee(Instruction[] code, int next) =>
        code[0].ToString() is "ldr lr, [r0]" or "ldr r12, [r0]" && PortableCall().IsMatch(code[1].ToString()) ? [code[1]] : null;

    /// <summary>A branch over a branch is one branch on the opposite condition.</summary>
    private static Instruction[]? BranchOnce(Instruction[] code, int next)
    {
        int condition = Array.IndexOf(Conditions, code[0].Mnemonic);
        return condition >= 0 && code[0].Target == next && code[1].Mnemonic == "b"
            ? [code[1] with { Mnemonic = Conditions[condition ^ 1] }]
            : null;
    }

    private static int ImmediateOf(Instruction instruction) =>
        int.Parse(instruction.Operands.Split('#')[1], CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^ldr(sb)? \w+, \[r0\]$")]
    private static partial Regex NullCheck();

    [GeneratedRegex(@"^(add sp, #\d+|ldr lr, \[sp\], #4|pop \{((r[4-9]|r1[01]), )+lr\})$")]
    private static partial Regex Epilogue();

    [GeneratedRegex(@"^bl ""\w+_Receiver_(Core|Hal)_")]
    private static partial Regex PortableCall();

    [GeneratedRegex("^cmp r[0-7], #0$")]
    private static partial Regex ZeroTest();

    // What sets all flags anew, and what leaves the method or calls another, across which no flag is kept.
    [GeneratedRegex(@"^(cmp|cmn|adds|subs|rsbs|bl|blx|bx|b\.w|trap)\b|^pop .*pc")]
    private static partial Regex EndOfFlags();

    // What depends on its own place, what the disassembler did not know, and floating point, of which the M4 has only half.
    [GeneratedRegex(@"^(?!pop )[^""]*\bpc\b|^(adr|cbn?z|tb[bh]|it[te]*|blx? 0x\w+|<unknown>|v\w+)( |\.|$)")]
    private static partial Regex Unmovable();

    private Instruction[]? LoadAddress(Instruction[] code, int next)
    {
        string register = code[0].FirstOperand;
        return code is [{ Mnemonic: "movw" }, { Mnemonic: "movt" }, _]
            && code[1].FirstOperand == register && code[2].ToString() == $"add {register}, pc"
            ? [new(0, "ldr", $"{register}, =\"{symbolAt(code[0].Offset, (ImmediateOf(code[1]) << 16) | ImmediateOf(code[0]))}\"")]
            : null;
    }

    /// <summary>A return that restores r11 takes four bytes, so a branch to a later copy of the same ending is shorter.</summary>
    private Instruction[]? ShareReturn(Instruction[] code, int next)
    {
        if (code[^1].Mnemonic != "pop" || !code[^1].Operands.EndsWith("r11, pc}", StringComparison.Ordinal)
            || code[..^1].Any(before => before.Mnemonic is ['b', ..] or "pop"))
        {
            return null;
        }

        for (int at = _code.Count - code.Length; _code[at].Offset > code[^1].Offset; at--)
        {
            if (_code.GetRange(at, code.Length).Select(copy => $"{copy}").SequenceEqual(code.Select(own => $"{own}")))
            {
                _targets.Add(_code[at].Offset);
                return [new(0, "b", $"{_code[at].Offset:x}")];
            }
        }

        return null;
    }

    /// <summary>A short forward branch on zero needs no comparison, unless something later reads its flags.</summary>
    private Instruction[]? BranchOnZero(Instruction[] code, int next)
    {
        // No rule lengthens code, so a target that was within reach still is.
        return ZeroTest().IsMatch(code[0].ToString()) && code[1] is { Mnemonic: "beq" or "bne", Target: int target }
            && target > next && target - code[1].Offset <= ZeroBranchReach && AreFlagsUnused(next) && AreFlagsUnused(target)
            ? [new(0, code[1].Mnemonic == "beq" ? "cbz" : "cbnz", $"{code[0].FirstOperand}, .L{target:x}")]
            : null;
    }

    private bool AreFlagsUnused(int offset)
    {
        int at = _code.FindIndex(instruction => instruction.Offset == offset);
        for (int steps = 0; steps < _code.Count && at >= 0 && at < _code.Count; steps++)
        {
            Instruction next = _code[at];
            if (next.IsConditionalBranch || next.Mnemonic is "adc" or "adcs" or "sbc" or "sbcs"
                || next.ToString().Contains("rrx", StringComparison.Ordinal))
            {
                return false;
            }

            // A cbz stands for a comparison whose flags nothing reads on either of its paths.
            if (EndOfFlags().IsMatch(next.ToString()) || next.Mnemonic is "cbz" or "cbnz")
            {
                return true;
            }

            at = next.Target is int target ? _code.FindIndex(instruction => instruction.Offset == target) : at + 1;
        }

        return false;
    }

    /// <summary>Offers the rule each run of instructions, with the offset of the one after it.</summary>
    private void Replace(int length, Func<Instruction[], int, Instruction[]?> rule)
    {
        for (int at = 0; at + length <= _code.Count; at++)
        {
            Instruction[] run = [.. _code.GetRange(at, length)];
            if (!run[1..].Any(instruction => _targets.Contains(instruction.Offset))
                && rule(run, _code.ElementAtOrDefault(at + length)?.Offset ?? -1) is Instruction[] shorter)
            {
                shorter[0] = shorter[0] with { Offset = run[0].Offset };
                _code.RemoveRange(at, length);
                _code.InsertRange(at, shorter);
            }
        }
    }
}
