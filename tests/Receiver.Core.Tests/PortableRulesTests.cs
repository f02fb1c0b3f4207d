using Mono.Cecil;

namespace Receiver.Core.Tests;

public class PortableRulesTests
{
    [Fact]
    public void Portable_code_keeps_the_rules_and_needs_only_nanoFrameworks_library()
    {
        using var module = ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, "Receiver.Portable.dll"));

        AssemblyNameReference library = Assert.Single(module.AssemblyReferences);
        Assert.Equal(("mscorlib", 1), (library.Name, library.Version.Major));
        Assert.Contains(module.Types, type => type.Name == "Framer");
        Assert.Contains(module.Types, type => type.Name == "Si468xTuner");
        Assert.Equal("", string.Join('\n', module.GetTypes().SelectMany(PortableRules.Breaches)));
    }

    [Theory]
    [InlineData("generics")]
    [InlineData("stackalloc")]
    [InlineData("multi-dimensional array")]
    [InlineData("floating point")]
    [InlineData("64-bit division")]
    [InlineData("delegate")]
    [InlineData("interface")]
    [InlineData("struct")]
    [InlineData("static constructor")]
    [InlineData("exceptions")]
    [InlineData("boxing")]
    [InlineData("calls System.String::Concat")]
    public void Each_forbidden_feature_is_found(string breach)
    {
        using var module = ModuleDefinition.ReadModule(typeof(Offender).Assembly.Location);

        Assert.Contains($"Offender: {breach}", PortableRules.Breaches(module.GetTypes().Single(type => type.Name == nameof(Offender))));
    }

    [Fact]
    public void Core_references_no_other_project() =>
        Assert.DoesNotContain(typeof(StreamDecoder).Assembly.GetReferencedAssemblies(),
            name => name.Name.StartsWith("Receiver", StringComparison.Ordinal));

    private sealed class Offender : IDisposable
    {
        public static readonly int[,] Grid = new int[2, 2];

        public static T Same<T>(T value) => value;

        public static long Divide(long a, long b) => a / b;

        public static double Half(int a) => a * 0.5;

        public static string Describe(DayOfWeek day, Guid id) => day.ToString() + id;

        public static Func<int> Scratch(int length)
        {
            Span<byte> bytes = stackalloc byte[length];
            return bytes.ToArray().GetHashCode;
        }

        public void Dispose() => throw new NotSupportedException();
    }
}
