using Receiver.Hal.Si468x;

namespace Receiver.Simulation.Chips.Si468x;

/// <summary>The NOR flash on the chip's second SPI port. It comes with all images, and a write can only clear bits.</summary>
internal sealed class FlashModel(Si468xModel chip)
{
    private const int Size = 2 << 20;
    private const int SectorBytes = 4096;
    private const int PageBytes = 256;

    private static readonly Si468xImage[] Images = Enum.GetValues<Si468xImage>();

    // Made at the first change, since most drives only boot from it.
    private byte[]? _changed;

    private byte[] Content => _changed ??= AsDelivered();

    /// <summary>At a faster clock the chip reads no image.</summary>
    public int HighestClockKHz { get; set; } = 25_000;

    public void EraseAll() => Content.AsSpan().Fill(0xFF);

    public void Store(int address, Si468xImage image) => ModelImages.Content(image).CopyTo(Content, address);

    /// <summary>The image that stands whole at this address, or null.</summary>
    public Si468xImage? ImageAt(uint address) =>
        Images.Where(image => Holds(image, address)).Cast<Si468xImage?>().FirstOrDefault();

    /// <summary>Takes what follows the opcode 05.</summary>
    public Answer Execute(ReadOnlySpan<byte> command)
    {
        if (command is [0xFE, 0xC0, 0xDE, _, _, _, _] && Answer.UInt32(command, 3) is < Size and var sector
            && sector % SectorBytes == 0)
        {
            Content.AsSpan((int)sector, SectorBytes).Fill(0xFF);
            return new Answer { DelayMs = 60 };
        }

        if (command.Length < 15 || (long)Answer.UInt32(command, 7) + Answer.UInt32(command, 11) > Size)
        {
            return Answer.Error(Answer.NotAvailable);
        }

        int address = (int)Answer.UInt32(command, 7);
        Span<byte> range = Content.AsSpan(address, (int)Answer.UInt32(command, 11));
        return command switch
        {
            [0x02, 0, 0, ..] when command.Length == 15 => Check(range, Answer.UInt32(command, 3)),
            [0xF0, 0x0C, 0xED, 0, 0, 0, 0, ..] when command.Length == 15 + range.Length
                && (address % PageBytes) + range.Length <= PageBytes => Write(range, command[15..]),
            _ => Answer.Violate("the flash does not take this command"),
        };
    }

    private static byte[] AsDelivered()
    {
        byte[] content = new byte[Size];
        content.AsSpan().Fill(0xFF);
        foreach (Si468xImage image in Images)
        {
            ModelImages.Content(image).CopyTo(content, ModelImages.AddressOf(image));
        }

        return content;
    }

    private bool Holds(Si468xImage image, uint address) => _changed == null
        ? ModelImages.AddressOf(image) == address
        : address < Size && _changed[address] == ModelImages.ByteOf(image, 0)
            && _changed.AsSpan((int)address).StartsWith(ModelImages.Content(image));

    private Answer Write(Span<byte> range, ReadOnlySpan<byte> data)
    {
        for (int i = 0; i < data.Length && !chip.Has(Si468xFaults.FlashProtected); i++)
        {
            range[i] &= data[i];
        }

        return new Answer { DelayMs = 2 };
    }

    private Answer Check(ReadOnlySpan<byte> range, uint expected)
    {
        uint crc = chip.Behaviour.FlashCrcStart;
        foreach (byte value in range)
        {
            for (int bit = 7; bit >= 0; bit--)
            {
                crc = (crc << 1) ^ ((crc >> 31) != ((value >> bit) & 1) ? 0x04C11DB7u : 0);
            }
        }

        return crc == expected ? new Answer { DelayMs = 1 + (range.Length / 500) } : Answer.Error(Answer.BadNvm);
    }
}
