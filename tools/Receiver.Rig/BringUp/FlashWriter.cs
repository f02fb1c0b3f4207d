using System.Buffers.Binary;
using Receiver.Rig.Running;

namespace Receiver.Rig.BringUp;

/// <summary>Writes and verifies an image in the flash of a board's Si468x, through the console command <c>flash</c>.</summary>
internal sealed class FlashWriter(Target target)
{
    public const int SectorBytes = 4096;

    // With its header, a block fits the shortest command line of a board and never crosses a page of the flash.
    private const int BlockBytes = 64;
    private const string Refused = "ERROR refused by the chip";

    private readonly ConsoleClient _console = new(target, (_, _) => { });

    /// <summary>Gets the number of bytes written so far.</summary>
    public Action<int>? OnProgress { get; init; }

    /// <summary>Throws <see cref="StepFailure"/> unless the flash holds the image afterwards.</summary>
    public void Run(byte[] image, int address, bool verifyOnly)
    {
        // The noise spoils whatever was typed before, so that it is not run.
        _console.Ask("~\u0001"u8.ToArray());
        try
        {
            if (!verifyOnly)
            {
                Write(image, address);
            }

            Verify(image, address);
        }
        finally
        {
            _console.Type("flash end\r"u8.ToArray());
            _console.Find(line => line == "OK", 2000);
        }
    }

    private static byte[] Command(ReadOnlySpan<byte> start, params uint[] numbers)
    {
        byte[] command = [.. start, .. new byte[4 * numbers.Length]];
        for (int i = 0; i < numbers.Length; i++)
        {
            BinaryPrimitives.WriteUInt32LittleEndian(command.AsSpan(start.Length + (4 * i)), numbers[i]);
        }

        return command;
    }

    private static uint Crc(byte[] image, uint start)
    {
        uint crc = start;
        foreach (byte value in image)
        {
            crc ^= (uint)value << 24;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc << 1) ^ ((crc >> 31) * 0x04C11DB7);
            }
        }

        return crc;
    }

    private void Write(byte[] image, int address)
    {
        for (int at = 0; at < image.Length; at += BlockBytes)
        {
            byte[] block = image[at..Math.Min(at + BlockBytes, image.Length)];
            uint to = (uint)(address + at);
            bool accepted = (at % SectorBytes != 0 || Send(Command([0xFE, 0xC0, 0xDE], to)))
                && Send([.. Command([0xF0, 0x0C, 0xED], 0, to, (uint)block.Length), .. block]);
            if (!accepted)
            {
                throw new StepFailure(
                    $"the chip refused to write at 0x{to:X}; check the address, and that the board has the full patch");
            }

            OnProgress?.Invoke(at + block.Length);
        }
    }

    // Open drivers disagree on the CRC's start value, so both are tried. A chip that takes any CRC would prove nothing.
    private void Verify(byte[] image, int address)
    {
        bool Holds(uint crc) => Send(Command([0x02, 0, 0], crc, (uint)address, (uint)image.Length));
        uint usual = Crc(image, uint.MaxValue);
        if (Holds(usual ^ 0x5A5A5A5A))
        {
            throw new StepFailure("the flash cannot be verified: the chip accepts a wrong CRC");
        }

        if (!Holds(usual) && !Holds(Crc(image, 0)))
        {
            throw new StepFailure("the flash does not hold the image; check its write protection and wiring");
        }
    }

    /// <summary>False if the chip refuses.</summary>
    private bool Send(byte[] command)
    {
        _console.Forget();
        string reply = _console.Ask(System.Text.Encoding.ASCII.GetBytes($"flash {Convert.ToHexString(command)}"));
        _console.Forget();
        return reply is "OK" or Refused ? reply == "OK" : throw new StepFailure($"the board answered {reply}");
    }
}
