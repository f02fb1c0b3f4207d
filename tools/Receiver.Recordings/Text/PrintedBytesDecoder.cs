using Receiver.Recordings.Detection;

namespace Receiver.Recordings.Text;

/// <summary>Turns one way of printing bytes back into them. Leaving out zeros serves for UTF-16 and UTF-32.</summary>
internal abstract class PrintedBytesDecoder
{
    public const int LongestText = DetectionWindow.LongestStretch;

    /// <summary>What a decoder may hold back until it knows that it is data.</summary>
    protected const int MostHeld = 40;

    private int _count;

    /// <summary>Such as "Base64".</summary>
    public abstract string Name { get; }

    /// <summary>False where another reader would take the same text better.</summary>
    public virtual bool IsLikely => true;

    /// <summary>Stands for the name before the bytes that come next, such as their key in JSON; 0 without one.</summary>
    public int Label { get; protected set; }

    public byte[] Output { get; } = new byte[LongestText + MostHeld];

    /// <summary>
    /// Takes up to <see cref="LongestText"/> characters off the text, and returns how many bytes of <see cref="Output"/> they
    /// give. All of them belong to the <see cref="Label"/> before the call.
    /// </summary>
    public int Decode(ref ReadOnlySpan<byte> text)
    {
        _count = 0;
        int taken = 0;
        for (int label = Label, end = Math.Min(text.Length, LongestText); taken < end && label == Label; taken++)
        {
            if (text[taken] != 0)
            {
                Take((char)text[taken]);
            }
        }

        text = text[taken..];
        return _count;
    }

    public int DecodeEnd()
    {
        ReadOnlySpan<byte> end = "\n"u8;
        return Decode(ref end);
    }

    /// <summary>Makes ready for text that does not follow on from the last.</summary>
    public virtual void Reset() => DecodeEnd();

    protected abstract void Take(char character);

    protected void Emit(int value) => Output[_count++] = (byte)value;
}
