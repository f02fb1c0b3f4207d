namespace Receiver.Cli.Tests;

internal sealed class PtyFactAttribute : FactAttribute
{
    public PtyFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "needs Linux's pseudo-terminals";
}
