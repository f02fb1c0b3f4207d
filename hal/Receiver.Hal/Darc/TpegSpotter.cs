using System;
using Receiver.Core.Framing;

namespace Receiver.Hal.Darc;

/// <summary>
/// Looks for a TPEG transport header in the long messages of several addresses at once, also across two messages.
/// </summary>
internal sealed class TpegSpotter
{
    private const int Slots = 8;
    private const int FirstSyncByte = 0xFF;
    private const int TailBytes = TransportHeader.CheckedLength - 1;

    private readonly int[] _addresses = new int[Slots];
    private readonly byte[] _tails = new byte[Slots * TailBytes];
    private int _used;
    private int _oldest;

    /// <summary>The end of the address's earlier messages, then the message last searched.</summary>
    public byte[] Window { get; } = new byte[TailBytes + MessageChannel.LongestMessage];

    public int WindowLength { get; private set; }

    /// <summary>
    /// Whether an address has lost its slot to another, so that a header across two of its messages may be missed.
    /// </summary>
    public bool Overflowed { get; private set; }

    public void Reset()
    {
        _used = 0;
        Overflowed = false;
    }

    /// <summary>Where in <see cref="Window"/> a frame starts, or -1.</summary>
    public int Search(int address, byte[] data, int offset, int count)
    {
        int tail = SlotOf(address) * TailBytes;
        Array.Copy(_tails, tail, Window, 0, TailBytes);
        Array.Copy(data, offset, Window, TailBytes, count);
        Array.Copy(Window, count, _tails, tail, TailBytes);
        WindowLength = TailBytes + count;
        for (int at = 0; at < WindowLength; at++)
        {
            if (Window[at] == FirstSyncByte && TransportHeader.StartsAt(Window, at, WindowLength))
            {
                return at;
            }
        }

        return -1;
    }

    private int SlotOf(int address)
    {
        for (int i = 0; i < _used; i++)
        {
            if (_addresses[i] == address)
            {
                return i;
            }
        }

        Overflowed |= _used == Slots;
        int slot = _used < Slots ? _used++ : _oldest;
        _oldest = (slot + 1) % Slots;
        _addresses[slot] = address;
        Array.Clear(_tails, slot * TailBytes, TailBytes);
        return slot;
    }
}
