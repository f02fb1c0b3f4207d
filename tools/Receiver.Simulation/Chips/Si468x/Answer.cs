using System.Buffers.Binary;

namespace Receiver.Simulation.Chips.Si468x;

/// <summary>
/// What the model makes of a command: a reply from STATUS0 on, whose status bytes are filled in when it is read.
/// </summary>
internal sealed class Answer(int length = 4)
{
    public const byte NotAvailable = 0x03;
    public const byte BadFrequency = 0x05;
    public const byte Busy = 0x18;
    public const byte BadNvm = 0x20;
    public const byte BadBootMode = 0x31;
    public const byte NotAcquired = 0x50;

    private const byte UnknownCommand = 0x10;

    public byte[] Bytes { get; } = new byte[length];

    public bool IsError { get; private init; }

    /// <summary>Set when a driver should never have sent this.</summary>
    public string? Violation { get; private init; }

    /// <summary>Until CTS; <see cref="int.MaxValue"/> is never.</summary>
    public int DelayMs { get; init; } = 1;

    public static Answer Error(byte code) => new Answer(5) { IsError = true }.Put8(4, code);

    public static Answer Violate(string why) => new Answer(5) { IsError = true, Violation = why }.Put8(4, UnknownCommand);

    public static int UInt16(ReadOnlySpan<byte> command, int at) => BinaryPrimitives.ReadUInt16LittleEndian(command[at..]);

    public static uint UInt32(ReadOnlySpan<byte> command, int at) => BinaryPrimitives.ReadUInt32LittleEndian(command[at..]);

    public Answer Put8(int at, int value)
    {
        Bytes[at] = (byte)value;
        return this;
    }

    public Answer Put16(int at, int value) => Put8(at, value).Put8(at + 1, value >> 8);

    public Answer Put32(int at, uint value) => Put16(at, (int)value).Put16(at + 2, (int)(value >> 16));

    public Answer Put(int at, ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Bytes.AsSpan(at));
        return this;
    }
}
