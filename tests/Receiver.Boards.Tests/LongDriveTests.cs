using Receiver.Benchmarks.Board;

namespace Receiver.Boards.Tests;

public sealed class LongDriveTests
{
    [LinuxFact]
    [Trait("Speed", "Slow")]
    public void Half_an_hour_of_handovers_messages_and_saves_allocates_nothing()
    {
        using var folder = new TempFolder();
        string headUnit = folder.Write("head-unit", "");
        using (var drive = new LongDrive(folder.PathOf("state"), headUnit))
        {
            for (int lap = 0; lap < 3; lap++)
            {
                drive.RunLap();
            }

            Assert.Empty(drive.Violations);
            Assert.InRange(drive.Board.Firmware.Receiver.Handovers, 6, 30);
            Assert.Equal(0, drive.AllocatedBytes);
        }

        string lines = File.ReadAllText(headUnit);
        Assert.All(
            ["\"bearer\":\"darc\"", "\"lost\"", "\"cancelled\"", "\"expired\"", "Straßenbau 100"],
            text => Assert.Contains(text, lines));
        Assert.NotEmpty(File.ReadAllBytes(folder.PathOf("state/state.1")));
        Assert.NotEmpty(File.ReadAllBytes(folder.PathOf("state/messages.1")));
    }
}
