using Mono.Cecil;
using Xunit.Abstractions;

namespace Receiver.Core.Tests;

public class PortableRulesTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData("Receiver.Nano.Core.dll", "BasicFirmware")]
    [InlineData("Receiver.Nano.Hal.dll", "Si468xTuner", "Receiver.Nano.Core")]
    [InlineData("Receiver.Nano.Shell.dll", "SelfTest", "Receiver.Nano.Core", "Receiver.Nano.Hal")]
    public void Portable_code_keeps_the_rules_and_needs_only_nanoFrameworks_library(
        string file, string typeInIt, params string[] below)
    {
        using ModuleDefinition module = Read(file);

        AssemblyNameReference library = Assert.Single(module.AssemblyReferences, name => !below.Contains(name.Name));
        Assert.Equal(("mscorlib", 1), (library.Name, library.Version.Major));
        Assert.Contains(module.Types, type => type.Name == typeInIt);
        Assert.Empty(module.GetTypes().SelectMany(PortableRules.Breaches));
    }

    // nanoFramework's files reach their byte code by 16-bit offsets, and shorten tokens from four bytes to two.
    // A tenth is kept free, which in the board's own assembly is far more than Esp32.cs needs.
    [Theory]
    [InlineData("Receiver.Nano.Core.dll")]
    [InlineData("Receiver.Nano.Hal.dll")]
    [InlineData("Receiver.Nano.Shell.dll")]
    [InlineData("Receiver.DabShield.dll")]
    public void The_byte_code_of_each_assembly_fits_nanoFrameworks_file(string file)
    {
        using ModuleDefinition module = Read(file);

        int bytes = module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody)
            .SelectMany(method => method.Body.Instructions)
            .Sum(code => code.GetSize() - (code.Operand is MemberReference or string ? 2 : 0));

        output.WriteLine($"{file}: {bytes} bytes");
        Assert.InRange(bytes, 1000, ushort.MaxValue * 9 / 10);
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
    [InlineData("NUL in a literal, where nanoCLR ends it")]
    [InlineData("literal loaded on the receive path")]
    [InlineData("calls System.String::Concat")]
    public void Each_forbidden_feature_is_found(string breach)
    {
        using ModuleDefinition module = Read(typeof(Offender).Assembly.Location);
        TypeDefinition offender = module.GetTypes().Single(type => type.Name == nameof(Offender));
        offender.Namespace = "Receiver.Core.Framing";

        Assert.Contains($"Offender: {breach}", PortableRules.Breaches(offender));
    }

    [Fact]
    public void Core_references_no_other_project() =>
        Assert.DoesNotContain(typeof(StreamDecoder).Assembly.GetReferencedAssemblies(),
            name => name.Name.StartsWith("Receiver", StringComparison.Ordinal));

    private static ModuleDefinition Read(string file)
    {
        var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(AppContext.BaseDirectory);
        return ModuleDefinition.ReadModule(
            Path.Combine(AppContext.BaseDirectory, file), new ReaderParameters { AssemblyResolver = resolver });
    }

    private sealed class Offender : IDisposable
    {
        public static readonly int[,] Grid = new int[2, 2];

        public static T Same<T>(T value) => value;

        public static long Divide(long a, long b) => a / b;

        public static char Table(int index) => "\x01\x00\x02"[index];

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
