using Receiver.Fuzz.Checks;
using Receiver.Fuzz.Targets;

namespace Receiver.Fuzz.Tests;

public class TargetTests
{
    public static TheoryData<string> Names => [.. Target.Names];

    [Theory]
    [MemberData(nameof(Names))]
    [Trait("Speed", "Slow")]
    public void Seeds_pass_and_reach_every_layer(string name)
    {
        Target target = Target.Create(name);

        Assert.All(target.Seeds(), target.Check);

        Assert.NotEmpty(target.Layers);
        Assert.DoesNotContain(target.Layers, layer => layer.Value == 0);
    }

    [Theory]
    [MemberData(nameof(Names))]
    [Trait("Speed", "Slow")]
    public void Every_mode_takes_an_empty_input(string name) =>
        Assert.All([[], .. Enumerable.Range(0, 64).Select(mode => new[] { (byte)mode })], Target.Create(name).Check);

    [Theory]
    [InlineData("Text", "red \u001B[31m")]
    [InlineData("Text", "mirrored \u202E")]
    [InlineData("JsonLines", """{"event":"a",}""")]
    [InlineData("JsonLines", """{"event":"a","event":"b"}""")]
    [InlineData("JsonLines", """{"name":"a"}""")]
    public void Bad_output_is_a_finding(string form, string output) =>
        Assert.Throws<FindingException>(() => Printed.Check(Enum.Parse<Form>(form), System.Text.Encoding.UTF8.GetBytes(output)));

    [Fact]
    public void Allocation_is_a_finding() =>
        Assert.Throws<AllocationException>(() => Finding.UnlessAllocationFree(() => GC.KeepAlive(new byte[100])));
}
