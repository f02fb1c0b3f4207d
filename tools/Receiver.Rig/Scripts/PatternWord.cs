namespace Receiver.Rig.Scripts;

/// <summary>One of the things that a <see cref="LinePattern"/> asks of a line.</summary>
internal abstract class PatternWord(string written)
{
    public string Written => written;

    public abstract bool IsIn(string line);

    /// <summary>How much of the word's start the line has, from 0 to 1. A field with another value has most of it.</summary>
    public double ShareIn(string line)
    {
        int length = 0;
        while (length < written.Length && line.Contains(written[..(length + 1)], StringComparison.OrdinalIgnoreCase))
        {
            length++;
        }

        return (double)length / written.Length;
    }
}
