using System.Text;
using Receiver.Guide.Spi;

namespace Receiver.Fuzz.Tests;

/// <summary>These weigh the whole heap, so nothing else may run meanwhile.</summary>
[CollectionDefinition(nameof(GrowthTests), DisableParallelization = true)]
[Collection(nameof(GrowthTests))]
public class GrowthTests
{
    [Fact]
    [Trait("Speed", "Slow")]
    public void Guide_documents_with_ever_new_names_leave_nothing_behind()
    {
        long before = HeapAfter(0, 5);

        Assert.InRange(HeapAfter(5, 100) - before, long.MinValue, 4 << 20);
    }

    // Each document has 400 KB of names that no other has.
    private static long HeapAfter(int first, int count)
    {
        foreach (int document in Enumerable.Range(first, count))
        {
            string elements = string.Concat(Enumerable.Range(0, 200).Select(i => $"<e{document}.{i}{new string('x', 1000)}/>"));
            SpiDocument.Load(
                Encoding.UTF8.GetBytes($"<epg xmlns='http://www.worlddab.org/schemas/spi/33'>{elements}</epg>"), "pi");
        }

        return GC.GetTotalMemory(forceFullCollection: true);
    }
}
