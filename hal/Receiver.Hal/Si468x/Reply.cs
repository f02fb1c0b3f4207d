using Receiver.Core.Dab;

namespace Receiver.Hal.Si468x;

/// <summary>
/// The chip's last reply. Offsets count from STATUS0, fields are little-endian, and bytes past the end read as 0.
/// </summary>
internal sealed class Reply
{
    public const int StatusLength = 4;

    /// <summary>Where STATUS0 is in <see cref="Buffer"/>; the byte before it serves the bus.</summary>
    public const int Start = 1;

    public const int Capacity = DataBlock.HeaderLength + DataGroup.LongestGroup;

    public byte[] Buffer { get; } = new byte[Start + Capacity];

    public int Length { get; set; }

    /// <summary>Whether the chip had more than could be read.</summary>
    public bool IsCutShort { get; set; }

    public bool IsClearToSend => (Buffer[Start] & 0x80) != 0;

    public bool IsError => (Buffer[Start] & 0x40) != 0;

    public bool HasData => (Buffer[Start] & 0x10) != 0;

    public bool IsTuneComplete => (Buffer[Start] & 0x01) != 0;

    public bool IsApplicationRunning => (Buffer[Start + 3] & 0xC0) == 0xC0;

    public bool HasFatalError => (Buffer[Start + 3] & 0x1F) != 0;

    /// <summary>The same bytes in the other order.</summary>
    public static uint Reversed(uint value) => (value << 24) | ((value & 0xFF00) << 8) | ((value >> 8) & 0xFF00) | (value >> 24);

    public bool StatusIsAll(byte value) =>
        Buffer[Start] == value && Buffer[Start + 1] == value && Buffer[Start + 2] == value && Buffer[Start + 3] == value;

    public int UInt8(int at) => at < Length ? Buffer[Start + at] : 0;

    public int UInt16(int at) => UInt8(at) | (UInt8(at + 1) << 8);

    public uint UInt32(int at) => (uint)UInt16(at) | ((uint)UInt16(at + 2) << 16);
}
