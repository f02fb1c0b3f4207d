using Receiver.Core.Saving;

namespace Receiver.Stm32F405.Chip;

/// <summary>
/// The saved state, in the two sectors that image.ld gives it (section 3). Erasing a sector halts the processor for a second or
/// two, so each write takes the sector's next blank page, and only a full sector is erased. The last page in use is the slot.
/// </summary>
internal sealed class FlashStorage : StateStorage
{
    public const int PageBytes = 1024;
    public const uint SectorBytes = 128 * 1024;

    private const uint Key = 0x4002_3C04;
    private const uint Status = 0x4002_3C0C;
    private const uint Control = 0x4002_3C10;

    private const uint Errors = 0xF2;
    private const uint Busy = 1 << 16;
    private const uint ProgramBytes = 1 << 0;
    private const uint EraseSector = 1 << 1;
    private const uint WordAtATime = 2 << 8;
    private const uint Start = 1 << 16;
    private const uint Locked = 1u << 31;

    private const int ErasePolls = 50_000_000;

    public override int SlotBytes => PageBytes;

    public override int Read(int slot, byte[] buffer)
    {
        uint end = EndOfUse(slot);
        int count = 0;
        for (; end > StartOf(slot) && count < buffer.Length && count < PageBytes; count++)
        {
            buffer[count] = Register.ReadByte(end - PageBytes + (uint)count);
        }

        return count;
    }

    public override bool Write(int slot, byte[] data, int count)
    {
        Register.Write(Key, 0x4567_0123);
        Register.Write(Key, 0xCDEF_89AB);
        Register.Write(Status, Errors);
        uint page = EndOfUse(slot);
        bool isFull = page == StartOf(slot) + SectorBytes;
        bool isWritten = count <= PageBytes && (!isFull || Erase(slot)) && Program(isFull ? StartOf(slot) : page, data, count);
        Register.Write(Control, Locked);
        return isWritten;
    }

    private static bool Program(uint address, byte[] data, int count)
    {
        Register.Write(Control, ProgramBytes);
        for (int i = 0; i < count; i++, address++)
        {
            Register.WriteByte(address, data[i]);
            Cpu.Synchronise();
            if (!Bits.Await(Status, Busy, 0) || Register.ReadByte(address) != data[i])
            {
                return false;
            }
        }

        return true;
    }

    private static bool Erase(int slot)
    {
        // Sectors 0 to 4 together are as large as each later one.
        uint sector = 4 + ((StartOf(slot) - Layout.FlashStart) / SectorBytes);
        Register.Write(Control, EraseSector | WordAtATime | (sector << 3));
        Bits.Set(Control, Start);
        Cpu.Synchronise();
        return Bits.Await(Status, Busy, 0, ErasePolls) && EndOfUse(slot) == StartOf(slot);
    }

    private static uint StartOf(int slot) => Layout.StateStart + ((uint)slot * SectorBytes);

    /// <summary>The end of the last page that is not blank, whether a write or a cut erase left it so.</summary>
    private static uint EndOfUse(int slot)
    {
        uint start = StartOf(slot);
        uint end = start + SectorBytes;
        while (end > start && Register.Read(end - 4) == uint.MaxValue)
        {
            end -= 4;
        }

        return (end + PageBytes - 1) & ~(PageBytes - 1u);
    }
}
