namespace Receiver.Boards.Tests;

/// <summary>Runs only where RECEIVER_GPSD names the gpsd program, as in boards/check.</summary>
public sealed class GpsdFactAttribute : FactAttribute
{
    public GpsdFactAttribute() => Skip = Program == null ? "RECEIVER_GPSD is not set" : null;

    public static string Program => Environment.GetEnvironmentVariable("RECEIVER_GPSD");
}
