namespace Receiver.Hal.Dab.Tuning;

/// <summary>What <see cref="EtiTuner"/> reports.</summary>
internal static class EtiFaults
{
    public const string Missing = "eti: the program cannot be started; is it installed?";
    public const string NoDevice = "eti: the program finds no stick; is it plugged in, free, and open to this user?";
    public const string Failed = "eti: the program failed; run its command by hand to see why";
    public const string AlwaysEnds = "eti: the program ends at once on every block; run its command by hand to see why";
    public const string Ended = "eti: the program ended";
    public const string Hangs = "eti: the program hangs";
    public const string Floods = "eti: the program floods its error output";
    public const string Rubbish = "eti: the program's output is not ETI";
}
