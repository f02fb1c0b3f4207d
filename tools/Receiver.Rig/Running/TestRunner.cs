using System.Diagnostics;
using System.Globalization;
using Receiver.Core.Text;
using Receiver.IO.Files;
using Receiver.Rig.Scripts;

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
    private readonly Target _target;
    private readonly Session _session;
    private List<string> _transcript = [];
    private long _startMs;
    private string? _unreachable;

    public TestRunner(Target target)
    {
        _target = target;
        _session = new Session(target, Log);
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
        (Outcome outcome, string reason) =
            Lack(test, ofBoard: false) ?? Prepare(test) ?? Lack(test, ofBoard: true) ?? RunSteps(test);
        Log('=', $"{outcome.ToString().ToLowerInvariant()} {reason}".TrimEnd());
        return new TestResult(test, outcome, TextDecoder.Printable(reason), clock.Elapsed, _transcript);
    }

    private (Outcome, string)? Lack(RigTest test, bool ofBoard)
    {
        string[] lacking = [.. test.Needs.Where(need => need switch
        {
            Needs.Bridge => _target.Bridge == null,
            Needs.HeadUnit => !_target.HasHeadUnit,
            Needs.Power => !_target.CanCutPower,
            Needs.Corpus => Needs.CorpusFolder == null,
            _ => ofBoard && !_session.Features.Contains(need),
        })];
        return lacking.Length == 0
            ? null
            : (lacking.Any(Required.Contains) ? Outcome.Failed : Outcome.Skipped, $"needs {string.Join(", ", lacking)}");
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

            _session.Reset(test.Air?.Invoke() ?? Session.EmptyAir);
            return null;
        }
        catch (StepFailure failure)
        {
            return failure.Message;
        }
    }

    private (Outcome, string) RunSteps(RigTest test)
    {
        foreach (Step step in test.Steps)
        {
            try
            {
                Log('#', step.Text);
                step.Run(_session);
                _session.CheckChips();
            }
            catch (Exception failure) when (failure is StepFailure or InputException)
            {
                return (Outcome.Failed, $"{test.File}, line {step.Line}: {step.Text}: {failure.Message}");
            }
        }

        return (Outcome.Passed, "");
    }

    private void Log(char mark, string text)
    {
        string line = string.Create(
            CultureInfo.InvariantCulture, $"{(_target.NowMs - _startMs) / 1000.0,8:F3} {mark} {TextDecoder.Printable(text)}");
        _transcript.Add(line);
        OnTranscript?.Invoke(line);
    }
}
