using System.Diagnostics;
using System.Globalization;
using Receiver.Core.Text;
using Receiver.IO.Files;
using Receiver.Rig.Scripts;
using Receiver.Simulation.Scenarios;

namespace Receiver.Rig.Running;

internal enum Outcome
{
    Passed,
    Failed,
    Skipped,
}

internal sealed record TestResult(
    RigTest Test, Outcome Outcome, string Reason, TimeSpan Duration, IReadOnlyList<string> Transcript);

/// <summary>Runs tests one after the other, each on a board that has just been reset.</summary>
internal sealed class TestRunner
{
    // A result keeps the end of its transcript, so that steps can be repeated all night in level memory.
    private const int KeptLines = 20_000;

    private readonly Target _target;
    private readonly Session _session;
    private Queue<string> _transcript = [];
    private long _startMs;
    private string? _unreachable;

    public TestRunner(Target target)
    {
        _target = target;
        _session = new Session(target, Log);
        target.Bench?.OnCommand = command => Log('$', command);
    }

    /// <summary>Needs whose lack is a failure instead of a skip.</summary>
    public IReadOnlyCollection<string> Required { get; init; } = [];

    /// <summary>Gets each line of the transcript at once, so that a run that is cut off leaves one too.</summary>
    public Action<string>? OnTranscript { get; init; }

    public TestResult Run(RigTest test)
    {
        var clock = Stopwatch.StartNew();
        (_transcript, _startMs) = ([], _target.NowMs);
        Log('=', $"{test.File}: {test.Name}");
        (Outcome outcome, string reason) = Lack(test, ofBoard: false) ?? LackOnBench(test) ?? StageBench(test) ?? Prepare(test)
            ?? Lack(test, ofBoard: true) ?? RunSteps(test);
        Log('=', $"{outcome.ToString().ToLowerInvariant()} {reason}".TrimEnd());
        return new TestResult(test, outcome, TextDecoder.Printable(reason), clock.Elapsed, [.. _transcript]);
    }

    private static Scenario AirOf(RigTest test) => test.Air?.Invoke() ?? Session.EmptyAir;

    private (Outcome, string)? Lack(RigTest test, bool ofBoard)
    {
        // Air comes from the chip models, unless a bench makes it.
        IEnumerable<string> needs = test.Air != null && _target.Bench == null ? test.Needs.Prepend(Needs.Bridge) : test.Needs;
        string[] lacking = [.. needs.Distinct().Where(need => need switch
        {
            Needs.Bridge => _target.Bridge == null,
            Needs.Bench => _target.Bench == null,
            Needs.HeadUnit => !_target.HasHeadUnit,
            Needs.Power => !_target.CanCutPower,
            Needs.Corpus => Needs.CorpusFolder == null,
            _ => ofBoard && !_session.Features.Contains(need),
        })];
        return lacking.Length == 0
            ? null
            : (lacking.Any(Required.Contains) ? Outcome.Failed : Outcome.Skipped, $"needs {string.Join(", ", lacking)}");
    }

    private (Outcome, string)? LackOnBench(RigTest test) => _target.Bench?.Lacks(test).ToArray() is [_, ..] lacking
        ? (Required.Contains(Needs.Bench) ? Outcome.Failed : Outcome.Skipped, $"needs {string.Join(", ", lacking)}")
        : null;

    // Apart from the reset, since a command that fails is no reason to give up on the board.
    private (Outcome, string)? StageBench(RigTest test)
    {
        try
        {
            _target.Bench?.Stage(AirOf(test), test.AirPath);
            return null;
        }
        catch (StepFailure failure)
        {
            return (Outcome.Failed, failure.Message);
        }
    }

    // A board that cannot be brought back would cost every later test its minutes too.
    private (Outcome, string)? Prepare(RigTest test)
    {
        if (_unreachable == null && (_unreachable = TryReset(test, cutPower: false)) != null && _target.CanCutPower)
        {
            _unreachable = TryReset(test, cutPower: true);
        }

        return _unreachable == null ? null : (Outcome.Failed, _unreachable);
    }

    private string? TryReset(RigTest test, bool cutPower)
    {
        try
        {
            if (cutPower)
            {
                _target.CutPower();
            }

            _session.Reset(AirOf(test));
            return null;
        }
        catch (StepFailure failure)
        {
            return failure.Message;
        }
    }

    private (Outcome, string) RunSteps(RigTest test)
    {
        _target.Bench?.Start();
        return FirstFailure(test.Steps, "") is string failure
            ? (Outcome.Failed, $"{test.File}, {failure}")
            : (Outcome.Passed, "");
    }

    private string? FirstFailure(IEnumerable<Step> steps, string rounds) => steps
        .Select(step => step is Repetition repetition ? Repeat(repetition, rounds) : Try((SingleStep)step, rounds))
        .FirstOrDefault(failure => failure != null);

    private string? Repeat(Repetition repetition, string outerRounds)
    {
        string? failure = null;
        for (int round = 1; round <= repetition.Rounds && failure == null; round++)
        {
            Log('#', $"round {round} of {repetition.Rounds}");
            failure = FirstFailure(repetition.Steps, $"{outerRounds}, round {round} of {repetition.Rounds}");
        }

        return failure;
    }

    private string? Try(SingleStep step, string rounds)
    {
        try
        {
            Log('#', step.Text);
            step.Run(_session);
            _session.CheckChips();
            return null;
        }
        catch (Exception failure) when (failure is StepFailure or InputException)
        {
            return $"line {step.Line}{rounds}: {step.Text}: {failure.Message}";
        }
    }

    private void Log(char mark, string text)
    {
        string line = string.Create(
            CultureInfo.InvariantCulture, $"{(_target.NowMs - _startMs) / 1000.0,8:F3} {mark} {TextDecoder.Printable(text)}");
        _transcript.Enqueue(line);
        if (_transcript.Count > KeptLines)
        {
            _transcript.Dequeue();
        }

        OnTranscript?.Invoke(line);
    }
}
