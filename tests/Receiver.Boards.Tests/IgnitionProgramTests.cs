using System.Diagnostics;
using Receiver.Benchmarks.Board;

namespace Receiver.Boards.Tests;

/// <summary>The saved messages, with the program as a process that has no signal.</summary>
public sealed class IgnitionProgramTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [LinuxFact]
    [Trait("Speed", "Slow")]
    public void Messages_outlast_SIGTERM_and_reach_the_head_unit_as_restored()
    {
        using (RunningProgram first = Start())
        {
            first.Ask("time 2026-03-01T08:00Z");
            first.Inject([ParkedCar.Until(7, Traffic.Never), ParkedCar.Until(8, ParkedCar.Eight - 1)]);
            Assert.Contains("storedMessages=1 expiredMessages=1", first.Ask("stats"));
            Process.Start("/bin/sh", ["-c", $"kill -TERM {first.Process.Id}"]).WaitForExit();
            first.Process.WaitForExit();
        }

        using var headUnit = new FarEnd(_folder.PathOf("head-unit"));
        using RunningProgram second = Start("--head-unit", _folder.PathOf("head-unit"));

        Assert.Contains("\"reason\":\"started\",\"messages\":1", headUnit.ReadLineWith("\"start\""));
        Assert.Contains("\"restored\":true", headUnit.ReadLineWith("\"messageID\":7"));
        Assert.Contains("source=saved time=\"2026-03-01T08:0", second.Ask("time"));
        second.Inject([ParkedCar.Until(7, Traffic.Never)]);
        Assert.DoesNotContain("restored", headUnit.ReadLineWith("\"messageID\":7"));
    }

    [LinuxFact]
    [Trait("Speed", "Slow")]
    public void Messages_outlast_kill_9_once_the_first_minute_has_passed()
    {
        using (RunningProgram first = Start())
        {
            first.Inject([ParkedCar.Until(7, Traffic.Never)]);
            var saved = new FileInfo(_folder.PathOf("state/messages.0"));
            for (; saved.Length == 0 && !first.Process.HasExited; saved.Refresh())
            {
                Thread.Sleep(200);
            }
        }

        using RunningProgram second = Start();

        Assert.Contains("messageID=7", second.Ask("messages"));
    }

    [LinuxFact]
    public void Reboot_keeps_the_messages_and_a_reset_erases_them()
    {
        using RunningProgram program = Start();
        program.Inject([ParkedCar.Until(7, Traffic.Never)]);

        program.Ask("reboot");
        Assert.Equal(1, program.Stat("storedMessages"));
        program.Ask("reboot");
        program.Ask("config reset");
        Assert.Equal(0, program.Stat("storedMessages"));
    }

    public void Dispose() => _folder.Dispose();

    private RunningProgram Start(params string[] options) => new(ProgramTests.ProgramPath, _folder.PathOf(""), options);
}
