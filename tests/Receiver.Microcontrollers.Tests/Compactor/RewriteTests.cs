using Receiver.Stm32F405.Compactor;

namespace Receiver.Microcontrollers.Tests.Compactor;

public class RewriteTests
{
    private const string AddressInR3 = "movw r3, #31267; movt r3, #65535; add r3, pc";

    [Theory]
    [InlineData($"{AddressInR3}; blx r3", "bl \"-34269\"")]
    [InlineData($"{AddressInR3}; ldr.w lr, [r0]; blx r3", "ldr lr, [r0]; bl \"-34269\"")]
    [InlineData($"{AddressInR3}; blx r2", "ldr r3, =\"-34269\"; blx r2")]
    [InlineData($"{AddressInR3}; ldr r3, [r0]; blx r3", "ldr r3, =\"-34269\"; ldr r3, [r0]; blx r3")]
    [InlineData($"{AddressInR3}; mov r1, r3; blx r3", "ldr r3, =\"-34269\"; mov r1, r3; blx r3")]
    [InlineData("movw r5, #1; movt r5, #0; add r5, pc; blx r5", "ldr r5, =\"1\"; blx r5")]
    [InlineData($"{AddressInR3}; blx r3; b 0x3 <Method+0x3> @ imm = #-4", "ldr r3, =\"-34269\"; .L3: blx r3; b .L3")]
    [InlineData($"{AddressInR3}; blx r3; beq.w 0x0 <Method>", ".L0: bl \"-34269\"; beq .L0")]
    [InlineData("movw r1, #54464; movt r1, #1; adds r1, r1, r2", "movw r1, #54464; movt r1, #1; adds r1, r1, r2")]
    [InlineData("ble 0x2; b 0x3; mov r5, r6; pop.w {r4, r11, pc}", "bgt .L3; .L2: mov r5, r6; .L3: pop {r4, r11, pc}")]
    [InlineData("ble 0x3; b 0x0; mov r5, r6; bx lr", ".L0: ble .L3; b .L0; mov r5, r6; .L3: bx lr")]
    [InlineData($"{AddressInR3}; add sp, #8; pop.w {{r4, r11, lr}}; bx r3", "add sp, #8; pop {r4, r11, lr}; b.w \"-34269\"")]
    [InlineData($"{AddressInR3}; pop {{r3, lr}}; bx r3", "ldr r3, =\"-34269\"; pop {r3, lr}; bx r3")]
    [InlineData("cmp r1, #0; beq 0x3; movs r0, #1; bx lr", "cbz r1, .L3; movs r0, #1; .L3: bx lr")]
    [InlineData("cmp r8, #0; bne 0x3; movs r0, #1; bx lr", "cmp r8, #0; bne .L3; movs r0, #1; .L3: bx lr")]
    [InlineData("cmp r1, #0; bne 0x0; bx lr", ".L0: cmp r1, #0; bne .L0; bx lr")]
    [InlineData("cmp r1, #0; bne 0x3; cmp r0, #5; blo 0x4; bx lr", "cmp r1, #0; bne .L3; cmp r0, #5; .L3: blo .L4; .L4: bx lr")]
    [InlineData("cmp r1, #0; beq 0x3; adc r0, r0, r2; bx lr", "cmp r1, #0; beq .L3; adc r0, r0, r2; .L3: bx lr")]
    [InlineData("ldr.w lr, [r0]; bl \"A_Receiver_Core_B\"", "bl \"A_Receiver_Core_B\"")]
    [InlineData("ldr r2, [r0]; bl \"A_Receiver_Core_B\"", "ldr r2, [r0]; bl \"A_Receiver_Core_B\"")]
    [InlineData("mov r0, r4; pop {r4, r11, pc}; mov r0, r4; pop {r4, r11, pc}", "b .L2; .L2: mov r0, r4; pop {r4, r11, pc}")]
    [InlineData("mov r0, r4; pop {r11, pc}; mov r0, r5; pop {r11, pc}", "mov r0, r4; b .L3; mov r0, r5; .L3: pop {r11, pc}")]
    [InlineData("bl \"A\"; pop {r11, pc}; bl \"A\"; pop {r11, pc}", "bl \"A\"; b .L3; bl \"A\"; .L3: pop {r11, pc}")]
    [InlineData("pop {r4, r11, pc}; pop {r5, r11, pc}", "pop {r4, r11, pc}; pop {r5, r11, pc}")]
    public void Only_what_does_the_same_is_shortened(string before, string after) => Assert.Equal(after, Rewrite(before));

    [Theory]
    [InlineData("add r3, pc")]
    [InlineData("ldr.w r0, [pc, #8]")]
    [InlineData("ldr.w pc, [r1, r0, lsl #2]")]
    [InlineData("cbz r0, 0x0")]
    [InlineData("ite eq")]
    [InlineData("bl 0x40")]
    [InlineData("vadd.f64 d0, d1, d2")]
    [InlineData("<unknown>")]
    [InlineData($"{AddressInR3}; b 0x1")]
    public void What_cannot_be_moved_safely_stops_the_build(string code) =>
        Assert.Throws<InvalidDataException>(() => Rewrite(code));

    [Theory]
    [InlineData("00000000 02000000 4100 E900 0000", ".byte 1; .word 2; .byte 65,233")]
    [InlineData("00000000 02000000 4100 AC20 0000", ".byte 2; .word 2; .short 65,8364")]
    public void A_literal_is_narrowed_unless_a_character_needs_two_bytes(string literal, string assembly) =>
        Assert.Equal(assembly, DataWriter.Text(Convert.FromHexString(literal.Replace(" ", "", StringComparison.Ordinal))));

    /// <summary>Numbers the instructions from 0, and names an address by its distance.</summary>
    private static string Rewrite(string code) => string.Join("; ", new Peephole((_, distance) => $"{distance}")
        .Rewrite(code.Split("; ").Select((text, offset) => Instruction.Parse($"   {offset:x}:      \t{text}"))));
}
