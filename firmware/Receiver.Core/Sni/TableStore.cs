using System;

namespace Receiver.Core.Sni;

/// <summary>The bodies of one service's SNI components, as sent, packed end to end in a fixed array.</summary>
internal sealed class TableStore(int capacity)
{
    public const int Slots = 16;

    private readonly ushort[] _offsets = new ushort[Slots + 1];

    public byte[] Data { get; } = new byte[Numbers.Min(capacity, ushort.MaxValue)];

    /// <summary>The slot of a component that is kept, else -1.</summary>
    public static int SlotOf(SniId id) =>
        id == SniId.NumberOfMessages ? Slots - 1 : id <= SniId.Versioning && id != SniId.Logo ? (int)id : -1;

    public static SniId IdOf(int slot) => slot == Slots - 1 ? SniId.NumberOfMessages : (SniId)slot;

    public int OffsetOf(SniId id) => _offsets[SlotOf(id)];

    public int LengthOf(SniId id) => _offsets[SlotOf(id) + 1] - _offsets[SlotOf(id)];

    public bool Holds(SniId id, byte[] data, int offset, int length) =>
        length > 0 && length == LengthOf(id) && Bytes.AreEqual(Data, OffsetOf(id), data, offset, length);

    /// <summary>False, with the old body kept, if the new one does not fit.</summary>
    public bool Replace(SniId id, byte[] data, int offset, int length)
    {
        int slot = SlotOf(id);
        int growth = length - LengthOf(id);
        int used = _offsets[Slots];
        if (used + growth > Data.Length)
        {
            return false;
        }

        int tail = _offsets[slot + 1];
        Array.Copy(Data, tail, Data, tail + growth, used - tail);
        Array.Copy(data, offset, Data, _offsets[slot], length);
        for (int later = slot + 1; later <= Slots; later++)
        {
            _offsets[later] = (ushort)(_offsets[later] + growth);
        }

        return true;
    }

    public void Remove(SniId id) => Replace(id, Data, 0, 0);

    public void Clear() => Array.Clear(_offsets, 0, _offsets.Length);
}
