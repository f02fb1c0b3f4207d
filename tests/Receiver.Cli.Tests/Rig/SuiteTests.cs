using Receiver.Core;
using Receiver.Core.Boards;
using Receiver.Rig.Running;
using Receiver.Rig.Scripts;

namespace Receiver.Rig.Tests;

/// <summary>The shipped suite, on the simulator as it is and with the buffers of a microcontroller.</summary>
public class SuiteTests
{
    private static readonly IReadOnlyList<RigTest> Suite = RigFile.LoadAll([Repository.PathOf("samples/rig")]);

    public static TheoryData<string> OwnTests =>
        [.. Suite.Where(test => !test.Needs.Contains(Needs.Corpus)).Select(test => test.Name)];

    public static TheoryData<string> CorpusTests =>
        [.. Suite.Where(test => test.Needs.Contains(Needs.Corpus)).Select(test => test.Name)];

    [Theory]
    [MemberData(nameof(OwnTests))]
    [Trait("Speed", "Slow")]
    public void Test_passes(string name) => RunOnBoth(name);

    [CorpusTheory]
    [MemberData(nameof(CorpusTests))]
    [Trait("Speed", "Slow")]
    public void Corpus_test_passes(string name) => RunOnBoth(name);

    private static void RunOnBoth(string name)
    {
        RigTest test = Suite.Single(test => test.Name == name);
        using var full = new SimulatorTarget();
        using var module = new SimulatorTarget(() => new FirmwareOptions
        {
            Limits = new Limits { FrameBytes = 16384, InflatedBytes = 16384, Services = 2, SniBytes = 1024, UrlBytes = 0 },
            InjectLimits = new Limits { FrameBytes = 3600, Services = 1, SniBytes = 1024 },
            LineBytes = 140,
            OutputBytes = 1024,
            HeadUnitBytes = 16400,
        });

        Check(new TestRunner(full).Run(test), Outcome.Passed);
        Check(new TestRunner(module).Run(test), test.Needs.Contains(Needs.MessageStore) ? Outcome.Skipped : Outcome.Passed);
    }

    private static void Check(TestResult result, Outcome outcome) =>
        Assert.True(result.Outcome == outcome, string.Join('\n', [result.Reason, .. result.Transcript.TakeLast(25)]));
}
