using System;
using Receiver.Core.Framing;

namespace Receiver.Core.Following;

/// <summary>
/// Component frames that wait for a GST1 to say what they are, end to end in one fixed array for all tuners and services.
/// Each stands behind the number of its holder, and a byte that says whether it was decrypted.
/// </summary>
internal sealed class HeldComponents(int capacity)
{
    private const int PrefixLength = 2;

    private int _length;
    private int _holders;

    public byte[] Data { get; } = new byte[capacity];

    public int AddHolder() => _holders++;

    /// <summary>Where the holder's first frame starts; -1 if it has none.</summary>
    public int First(int holder) => Find(holder, 0);

    /// <summary>Where its frame after this one starts; -1 after the last.</summary>
    public int Next(int holder, int frameAt) => Find(holder, After(frameAt - PrefixLength));

    public bool IsDecrypted(int frameAt) => Data[frameAt - 1] != 0;

    public void Clear(int holder)
    {
        int kept = 0;
        for (int at = 0, next; at < _length; at = next)
        {
            next = After(at);
            if (Data[at] != holder)
            {
                Array.Copy(Data, at, Data, kept, kept == at ? 0 : next - at);
                kept += next - at;
            }
        }

        _length = kept;
    }

    /// <summary>Returns how many components were lost: the oldest make room, and one that can never fit is left out.</summary>
    public int Add(int holder, Component component)
    {
        int length = PrefixLength + component.FrameLength;
        if (length > Data.Length)
        {
            return 1;
        }

        int lost = 0;
        if (_length + length > Data.Length)
        {
            // An eighth goes at once, so that a full buffer is not moved for every component.
            int from = 0;
            for (; from < _length && (from < Data.Length / 8 || _length - from + length > Data.Length); from = After(from))
            {
                lost++;
            }

            _length -= from;
            Array.Copy(Data, from, Data, 0, _length);
        }

        Data[_length] = (byte)holder;
        Data[_length + 1] = (byte)(component.IsDecrypted ? 1 : 0);
        Array.Copy(component.Data, component.FrameOffset, Data, _length + PrefixLength, component.FrameLength);
        _length += length;
        return lost;
    }

    private int After(int at) => at + PrefixLength + ComponentHeader.Length + ComponentHeader.DataLength(Data, at + PrefixLength);

    private int Find(int holder, int at)
    {
        while (at < _length && Data[at] != holder)
        {
            at = After(at);
        }

        return at < _length ? at + PrefixLength : -1;
    }
}
