using Receiver.Core.Shell;

namespace Receiver.Core.Boards;

/// <summary>What the firmware asks of the hardware around it.</summary>
public abstract class Board
{
    /// <summary>Shown by <c>version</c>.</summary>
    public abstract string Name { get; }

    /// <summary>Resets the board, or has the loop make a new <see cref="Firmware"/>. The state has been saved by then.</summary>
    public abstract void Restart();

    /// <summary>Adds the board's own fields to the reply to <c>stats</c>.</summary>
    public virtual void AddStats(ConsoleWriter output)
    {
    }
}
