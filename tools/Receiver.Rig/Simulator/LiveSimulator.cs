using System.Diagnostics;
using Receiver.Core.Boards;
using Receiver.Core.Shell;
using Receiver.Rig.Bridge;
using Receiver.Rig.Ports;
using Receiver.Simulation.Scenarios;

namespace Receiver.Rig.Simulator;

/// <summary>Runs a simulated board against the wall clock, with a person or a script at its console.</summary>
internal static class LiveSimulator
{
    // After a stall, such as a suspended process, the drive goes on where it was.
    private const int LongestStepMs = 1000;

    // Only the console's input ends a pause.
    private const int HeadUnitPollMs = 20;

    /// <summary>Returns, once the input has ended and is answered, what the drivers did that the chips forbid.</summary>
    public static string[] Run(Scenario scenario, StreamLine console, StreamLine? headUnit = null)
    {
        using var rack = new ChipRack(scenario);
        var wait = new WaitCommand();
        var board = new SimulatedBoard(
            scenario, new BridgeServer(rack), console, () => new FirmwareOptions { Commands = [wait], HeadUnit = headUnit });
        int longestPauseMs = headUnit == null ? int.MaxValue : HeadUnitPollMs;
        var clock = Stopwatch.StartNew();
        long lastMs = 0;
        while (!console.HasEnded || !board.Firmware.IsConsoleIdle || wait.LeftMs > 0)
        {
            long realMs = clock.ElapsedMilliseconds;
            if (wait.LeftMs > 0)
            {
                FastForward(board, console, wait);
            }
            else
            {
                // One step at a time, so that the lines after a "wait" are not read before it is over.
                long stepMs = Math.Min(realMs - lastMs, LongestStepMs);
                console.IsPaused = true;
                board.RunUntil(board.NowMs + stepMs);
                console.IsPaused = false;
                board.RunUntil(board.NowMs);
                console.AwaitActivity(wait.LeftMs > 0 ? 0 : (int)Math.Clamp(board.DueMs - board.NowMs, 0, longestPauseMs));
            }

            lastMs = realMs;
        }

        board.Firmware.Save();
        return rack.Violations;
    }

    private static void FastForward(SimulatedBoard board, StreamLine console, WaitCommand wait)
    {
        int stepMs = Math.Min(wait.LeftMs, 100);
        console.IsPaused = true;
        board.RunUntil(board.NowMs + stepMs);
        wait.LeftMs -= stepMs;

        // Nothing is lost only because simulated time outruns the reader.
        console.AwaitRoom(stepMs);
    }

    private sealed class WaitCommand() : ConsoleCommand("wait", "SECONDS", "Drives on for so long, as fast as the simulator can.")
    {
        public int LeftMs { get; set; }

        public override string? Run(ConsoleArguments arguments)
        {
            if (!arguments.TakeNumber(out int seconds) || !arguments.IsAtEnd || seconds > 86400)
            {
                return WrongUsage;
            }

            LeftMs = seconds * 1000;
            return null;
        }
    }
}
