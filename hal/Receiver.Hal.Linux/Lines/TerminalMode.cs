using System.Runtime.InteropServices;

namespace Receiver.Hal.Linux.Lines;

/// <summary>
/// A terminal's settings, in the kernel's termios2, which takes any baud rate and is the same under every C library.
/// </summary>
internal sealed class TerminalMode : IDisposable
{
    private const nuint Get = 0x802C542A;
    private const nuint Set = 0x402C542B;
    private const nuint Flush = 0x540B;
    private const nint OutputQueue = 1;
    private const int SizeBytes = 44;

    // Places of the 32-bit fields, and of two control characters among the bytes.
    private const int InputFlags = 0, OutputFlags = 1, ControlFlags = 2, LocalFlags = 3, InputSpeed = 9, OutputSpeed = 10;
    private const int ReadTimeout = 22, ReadMinimum = 23;

    private const uint SpeedInFields = 0x1000, EightBits = 0x30, Receive = 0x80, IgnoreModemLines = 0x800;
    private const uint WholeLines = 0x2, Echo = 0x8;

    private readonly int _descriptor;
    private readonly byte[] _before;

    private TerminalMode(int descriptor, byte[] before)
    {
        _descriptor = descriptor;
        _before = before;
    }

    public static bool IsTerminal(int descriptor) => Libc.Control(descriptor, Get, stackalloc byte[SizeBytes]) == 0;

    /// <summary>Drops what the kernel has yet to send. What is no terminal is left as it is.</summary>
    public static void DiscardOutput(int descriptor) => _ = Libc.Control(descriptor, Flush, OutputQueue);

    /// <summary>
    /// Sets 8N1 without flow control or any translation. What is no terminal, such as a pipe, is left as it is.
    /// </summary>
    public static bool TrySetRaw(int descriptor, int baud)
    {
        Span<uint> fields = stackalloc uint[SizeBytes / sizeof(uint)];
        Span<byte> bytes = MemoryMarshal.AsBytes(fields);
        if (Libc.Control(descriptor, Get, bytes) != 0)
        {
            return true;
        }

        fields[InputFlags] = fields[OutputFlags] = fields[LocalFlags] = 0;
        fields[ControlFlags] = SpeedInFields | EightBits | Receive | IgnoreModemLines;
        fields[InputSpeed] = fields[OutputSpeed] = (uint)baud;
        return SetByteWise(descriptor, bytes);
    }

    /// <summary>
    /// Makes the user's terminal pass on each key without echo, until disposed. Ctrl-C still works. Null if it is none.
    /// </summary>
    public static TerminalMode? PassKeys(int descriptor)
    {
        byte[] before = new byte[SizeBytes];
        if (Libc.Control(descriptor, Get, before) != 0)
        {
            return null;
        }

        Span<byte> bytes = [.. before];
        MemoryMarshal.Cast<byte, uint>(bytes)[LocalFlags] &= ~(WholeLines | Echo);
        return SetByteWise(descriptor, bytes) ? new TerminalMode(descriptor, before) : null;
    }

    public void Dispose() => _ = Libc.Control(_descriptor, Set, _before);

    private static bool SetByteWise(int descriptor, Span<byte> settings)
    {
        settings[ReadTimeout] = 0;
        settings[ReadMinimum] = 1;
        return Libc.Control(descriptor, Set, settings) == 0;
    }
}
