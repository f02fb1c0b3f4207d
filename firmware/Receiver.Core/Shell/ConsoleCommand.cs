namespace Receiver.Core.Shell;

/// <summary>
/// A command of the console. Its reply is fetched line by line as the port takes it, so it may be of any length.
/// </summary>
/// <param name="name">In lower case.</param>
/// <param name="usage">The arguments, as <c>help</c> shows them.</param>
/// <param name="summary">What it does, in one line.</param>
public abstract class ConsoleCommand(string name, string usage, string summary)
{
    /// <summary>What <see cref="Run"/> returns for arguments that it does not take. The console then shows the usage.</summary>
    public const string WrongUsage = "";

    /// <summary>The word that calls it.</summary>
    public string Name => name;

    /// <summary>Its arguments.</summary>
    public string Usage => usage;

    /// <summary>What it does.</summary>
    public string Summary => summary;

    /// <summary>Whether the reply has to wait for work that <see cref="Run"/> has set going.</summary>
    public virtual bool IsBusy => false;

    /// <summary>The reason for <c>ERROR</c> if that work has failed, or null.</summary>
    public virtual string? Failure => null;

    /// <summary>Counts its starts, on all ports.</summary>
    internal int Runs { get; set; }

    /// <summary>Checks all arguments and only then acts. Returns null, or the reason for <c>ERROR</c>.</summary>
    public virtual string? Run(ConsoleArguments arguments) => arguments.IsAtEnd ? null : WrongUsage;

    /// <summary>
    /// Writes at most one line, or returns false after the last. A line that found no room is asked for again, so this must
    /// change nothing.
    /// </summary>
    public virtual bool WriteLine(int index, ConsoleWriter output) => false;
}
