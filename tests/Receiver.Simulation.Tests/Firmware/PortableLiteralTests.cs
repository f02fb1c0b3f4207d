using System.Reflection;
using System.Runtime.Loader;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;
using Receiver.Core.Boards;
using Receiver.Core.Tuning;
using Receiver.Encoder.Streams;
using Receiver.Simulation.Broadcast;
using Receiver.Simulation.Drives;
using Receiver.Simulation.Scenarios;

namespace Receiver.Core.Tests;

/// <summary>
/// nanoCLR allocates a string each time that it loads a literal. These tests run copies of the portable assemblies in which
/// every such load is noted.
/// </summary>
public class PortableLiteralTests
{
    private static readonly Assembly NotingCopy =
        new NotingContext().LoadFromAssemblyName(typeof(PortableLiteralTests).Assembly.GetName());

    [Theory]
    [InlineData("si4689", (int)Bearer.Dab, 178352)]
    [InlineData("si4689", (int)Bearer.HdFm, 98500)]
    [InlineData("darc", (int)Bearer.Darc, 100700)]
    [Trait("Speed", "Slow")]
    public void Steady_reception_loads_no_literal(string tuner, int bearer, int frequencyKHz)
    {
        var (atStart, later, components) = ((string[], string[], long))NotingCopy.GetType(typeof(PortableLiteralTests).FullName)
            .GetMethod(nameof(Receive), BindingFlags.NonPublic | BindingFlags.Static).Invoke(null, [tuner, bearer, frequencyKHz]);

        Assert.Contains("ready", atStart);
        Assert.InRange(components, 10, long.MaxValue);
        Assert.Empty(later);
    }

    private static (string[], string[], long) Receive(string tuner, int bearer, int frequencyKHz)
    {
        byte[] frame = FrameWriter.CompressedService(
            1,
            SniWriter.Frame(SniWriter.FastTuning(1, SniWriter.Row(1, 1, Applications.Tec)), SniWriter.Name("Traffic", "")),
            FrameWriter.Component(1, [0, 0, .. Enumerable.Range(0, 400).Select(i => (byte)(i * i % 23))]));
        var transmitter = new Transmitter
        {
            Name = "Only",
            Bearer = (Bearer)bearer,
            FrequencyKHz = frequencyKHz,
            Feed = new Feed(FrameWriter.PadToSeconds(frame, 2), 2),
            Margin = Curve.Level(20),
        };
        using var bench = new Bench(new Scenario { Seconds = 90, Tuners = [tuner], Transmitters = [transmitter] });
        var firmware = new Firmware(
            new PlainBoard(), bench.Tuners, new UnreadLine(), new FirmwareOptions { HeadUnit = new UnreadLine() });
        var channel = new Channel();
        channel.Set((Bearer)bearer, frequencyKHz, 0);
        firmware.Receiver.Tune(channel);

        bench.RunUntil(60_000, firmware.Poll);
        (string[] atStart, long before) = ([.. LiteralLog.Loaded], firmware.Receiver.Counters.Components);
        LiteralLog.Loaded.Clear();
        bench.RunUntil(90_000, firmware.Poll);
        return (atStart, [.. LiteralLog.Loaded], firmware.Receiver.Counters.Components - before);
    }

    private sealed class PlainBoard : Board
    {
        public override string Name => "plain";

        public override void Restart() => throw new NotSupportedException();
    }

    private sealed class UnreadLine : SerialLine
    {
        public override int Read(byte[] buffer, int offset, int count) => 0;

        public override int Write(byte[] data, int offset, int count) => count;
    }

    private sealed class NotingContext : AssemblyLoadContext
    {
        protected override Assembly Load(AssemblyName name)
        {
            string path = Path.Combine(AppContext.BaseDirectory, name.Name + ".dll");
            return name.Name is "Receiver.Core" or "Receiver.Hal" ? LoadFromStream(WithNotes(path))
                : name.Name.StartsWith("Receiver.", StringComparison.Ordinal) ? LoadFromAssemblyPath(path)
                : null;
        }

        private static MemoryStream WithNotes(string path)
        {
            using var resolver = new DefaultAssemblyResolver();
            resolver.AddSearchDirectory(AppContext.BaseDirectory);
            using var module = ModuleDefinition.ReadModule(path, new ReaderParameters { AssemblyResolver = resolver });
            MethodReference note = module.ImportReference(typeof(LiteralLog).GetMethod(nameof(LiteralLog.Note)));
            IEnumerable<MethodDefinition> methods = module.GetTypes().SelectMany(type => type.Methods);
            foreach (MethodDefinition method in methods.Where(method => method.HasBody))
            {
                method.Body.SimplifyMacros();
                foreach (Instruction load in method.Body.Instructions.Where(code => code.OpCode == OpCodes.Ldstr).ToList())
                {
                    method.Body.GetILProcessor().InsertAfter(load, Instruction.Create(OpCodes.Call, note));
                }
            }

            var image = new MemoryStream();
            module.Write(image);
            image.Position = 0;
            return image;
        }
    }
}

public static class LiteralLog
{
    public static HashSet<string> Loaded { get; } = [];

    public static string Note(string literal)
    {
        Loaded.Add(literal);
        return literal;
    }
}
