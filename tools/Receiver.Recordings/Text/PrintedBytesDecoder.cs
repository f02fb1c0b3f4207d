using Receiver.Recordings.Detection;

namespace Receiver.Recordings.Text;

/// <summary>Turns one way of printing bytes back into them. Leaving out zeros serves for UTF-16 and UTF-32.</summary>
internal abstract class PrintedBytesDecoder
{
    public const int LongestText = DetectionWindow.LongestStretch;

    /// <summary>What a decoder may hold back until it knows that it is data.</summary>
    protected const int MostHeld = 32;

    private int _count;

    /// <summary>Such as "Base64".</summary>
    public abstract string Name { get; }

    /// <summary>False where another reader would take the same text better.</summary>
    public virtual bool IsLikely => true;

    public byte[] Output { get; } = new byte[LongestText + MostHeld];

    /// <summary>
    /// Takes up to <see cref="LongestText"/> characters, and returns how many bytes of <see cref="Output"/> they give.
    /// </summary>
    public int Decode(ReadOnlySpan<byte> text)
    {
        _count = 0;
        foreach (byte character in text)
        {
            if (character != 0)
            {
                Take((char)character);
            }
        }

        return _count;
    }

    public int DecodeEnd() => Decode("\n"u8);

    /// <summary>Makes ready for text that does not follow on from the last.</summary>
    public virtual void Reset() => DecodeEnd();

    protected abstract void Take(char character);

    protected void Emit(int value) => Output[_count++] = (byte)value;
}
