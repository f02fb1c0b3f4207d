using Receiver.Stm32F405.Chip;

namespace Receiver.Microcontrollers.Tests.Stm32;

public class FlashTests
{
    private readonly FlashModel _flash = new();

    [Fact]
    public void Blank_flash_holds_nothing() => Assert.Equal(0, new FlashStorage().Read(0, new byte[1024]));

    [Fact]
    public void Each_slot_gives_its_last_write_and_is_erased_once_in_128_writes()
    {
        Assert.True(Write(0, Content(1000, 1024)));
        for (int i = 0; i < 130; i++)
        {
            Assert.True(Write(1, Content(i, 20 + i)));
            Assert.Equal(Content(i, 20 + i), Read(1, 20 + i));
        }

        Assert.Equal([6], _flash.ErasedSectors);
        Assert.Equal(Content(1000, 1024), Read(0, 1024));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(128)]
    public void A_cut_at_any_step_spares_the_other_slot_and_the_next_write(int earlierWrites)
    {
        for (int steps = 0; steps < 8; steps++)
        {
            var flash = new FlashModel();
            flash.Content.AsSpan(0, earlierWrites * 1024).Fill(0x55);
            Write(1, Content(1, 8));

            flash.StepsLeft = steps;
            Assert.Throws<OperationCanceledException>(() => Write(0, Content(2, 8)));
            flash.Reset();

            Assert.Equal(Content(1, 8), Read(1, 8));
            Assert.True(Write(0, Content(3, 8)));
            Assert.Equal(Content(3, 8), Read(0, 8));
        }
    }

    [Fact]
    public void A_worn_byte_fails_the_write_and_the_next_takes_another_page()
    {
        _flash.WornOffset = 5;

        Assert.False(Write(0, Content(1, 8)));
        Assert.True(Write(0, Content(1, 8)));
        Assert.Equal(Content(1, 8), Read(0, 8));
    }

    [Fact]
    public void More_than_a_page_is_refused() => Assert.False(Write(0, Content(1, 1025)));

    // The option bytes as chips are delivered, and as the manual has them written.
    [Theory]
    [InlineData(0x0FFFAAED, 0)]
    [InlineData(0x0FFFAAE1, 3)]
    public void The_brown_out_level_is_read_from_the_option_bytes(uint options, uint level)
    {
        new ChipModel().Registers[0x40023C14] = options;

        Assert.Equal(level, Clocks.BrownOutLevel);
    }

    private static byte[] Content(int seed, int length) => [.. Enumerable.Range(seed, length).Select(value => (byte)(value % 251))];

    private static bool Write(int slot, byte[] data)
    {
        bool isWritten = new FlashStorage().Write(slot, data, data.Length);
        Assert.Equal(FlashModel.Locked, ChipModel.Current.Read(FlashModel.Control));
        return isWritten;
    }

    private static byte[] Read(int slot, int length)
    {
        byte[] buffer = new byte[1024];
        Assert.Equal(1024, new FlashStorage().Read(slot, buffer));
        return buffer[..length];
    }

    /// <summary>Sectors 5 and 6 behind a controller that must be unlocked. Programming only clears bits.</summary>
    private sealed class FlashModel : ChipModel
    {
        public const uint Control = 0x40023C10;
        public const uint Locked = 0x80000000;

        private const uint Start = 0x08020000;
        private const int SectorBytes = 0x20000;

        private uint _control = Locked;
        private uint _lastKey;

        public FlashModel() => Content.AsSpan().Fill(0xFF);

        public byte[] Content { get; } = new byte[2 * SectorBytes];

        public List<int> ErasedSectors { get; } = [];

        public int StepsLeft { get; set; } = -1;

        public int WornOffset { get; set; } = -1;

        public void Reset() => (_control, StepsLeft) = (Locked, -1);

        public override uint Read(uint address) =>
            address == Control ? _control : address < 0x40000000 ? BitConverter.ToUInt32(Content, (int)(address - Start)) : 0;

        public override void Write(uint address, uint value)
        {
            if (address == 0x40023C04)
            {
                Assert.Equal(Locked, _control);
                _control = (_lastKey, value) == (0x45670123, 0xCDEF89AB) ? 0 : Locked;
                _lastKey = value;
            }
            else if (address == Control && _control != Locked)
            {
                _control = value & ~0x10000u;
                if ((value & 0x10007) == 0x10002)
                {
                    Erase((int)(value >> 3) & 15);
                }
            }
        }

        public override void WriteByte(uint address, byte value)
        {
            Assert.Equal(1u, _control);
            Assert.Equal(0xFF, Content[address - Start]);
            Content[address - Start] = (byte)(value | 0x0F);
            Step();
            Content[address - Start] = address - Start == WornOffset ? byte.MaxValue : value;
        }

        private void Erase(int sector)
        {
            Span<byte> bytes = Content.AsSpan((sector - 5) * SectorBytes, SectorBytes);
            bytes[(SectorBytes / 3)..].Fill(0xFF);
            Step();
            bytes.Fill(0xFF);
            ErasedSectors.Add(sector);
        }

        private void Step()
        {
            if (StepsLeft-- == 0)
            {
                throw new OperationCanceledException();
            }
        }
    }
}
