using Receiver.Stm32F405.Compactor;

namespace Receiver.Microcontrollers.Tests.Compactor;

public class RewriteTests
{
    private const string AddressInR3 = "movw r3, #31267; movt r3, #65535; add r3, pc";

    [Theory]
    [InlineData($"{AddressInR3}; blx r3", "bl \"-34269\"")]
    [InlineData($"{AddressInR3}; ldr.w lr, [r0]; blx r3", "ldr lr, [r0]; bl \"-34269\"")]
    [InlineData($"{AddressInR3}; blx r2", "address r3, \"-34269\"; blx r2")]
    [InlineData($"{AddressInR3}; ldr r3, [r0]; blx r3", "address r3, \"-34269\"; ldr r3, [r0]; blx r3")]
    [InlineData($"{AddressInR3}; mov r1, r3; blx r3", "address r3, \"-34269\"; mov r1, r3; blx r3")]
    [InlineData("movw r5, #1; movt r5, #0; add r5, pc; blx r5", "address r5, \"1\"; blx r5")]
    [InlineData($"{AddressInR3}; blx r3; b 0x3 <Method+0x3> @ imm = #-4", "address r3, \"-34269\"; .L3: blx r3; b .L3")]
    [InlineData($"{AddressInR3}; blx r3; beq.w 0x0 <Method>", ".L0: bl \"-34269\"; beq .L0")]
    [InlineData("movw r1, #54464; movt r1, #1; adds r1, r1, r2", "movw r1, #54464; movt r1, #1; adds r1, r1, r2")]
    [InlineData("cmp r1, #0; ble 0x3; b 0x0; pop.w {r4, r11, pc}", ".L0: cmp r1, #0; ble .L3; b .L0; .L3: pop {r4, r11, pc}")]
    public void Only_addresses_and_calls_are_rewritten(string before, string after) => Assert.Equal(after, Rewrite(before));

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

    [Fact]
    public void A_literal_keeps_its_length_and_characters() =>
        Assert.Equal(".word 0,2; .short 65,8364", DataWriter.Text(Convert.FromHexString("78563412020000004100AC200000")));

    /// <summary>Numbers the instructions from 0, and names an address by its distance.</summary>
    private static string Rewrite(string code) => string.Join("; ", new Peephole((_, distance) => $"{distance}")
        .Rewrite(code.Split("; ").Select((text, offset) => Instruction.Parse($"   {offset:x}:      \t{text}"))));
}
