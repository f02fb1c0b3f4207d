namespace Receiver.Hal.Buses;

/// <summary>A line from the board to an input of a chip.</summary>
public abstract class OutputPin
{
    /// <summary>Sets the level.</summary>
    public abstract void Write(bool high);
}

/// <summary>A chip's active-low interrupt line. The board's handler only notes the edge and wakes the loop.</summary>
public abstract class InterruptPin
{
    /// <summary>Whether the line has fallen since the last call.</summary>
    public abstract bool TakeEdge();
}
