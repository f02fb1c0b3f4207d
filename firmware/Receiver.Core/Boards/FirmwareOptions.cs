using Receiver.Core.Decrypting;
using Receiver.Core.Saving;
using Receiver.Core.Shell;

namespace Receiver.Core.Boards;

/// <summary>
/// What a board has besides tuners and a console, and how much memory each part may take. The defaults suit Linux.
/// </summary>
public sealed class FirmwareOptions
{
    /// <summary>The sizes of the receiver.</summary>
    public Limits Limits { get; set; } = new();

    /// <summary>Smaller frames, services and tables for the decoder of <c>inject</c>. It shares the inflate buffer.</summary>
    public Limits? InjectLimits { get; set; }

    /// <summary>The longest command line.</summary>
    public int LineBytes { get; set; } = 8200;

    /// <summary>Console output that may wait for the port. It is raised to two command lines plus 512.</summary>
    public int OutputBytes { get; set; } = 65536;

    /// <summary>Without it nothing outlasts a restart.</summary>
    public StateStorage? Storage { get; set; }

    /// <summary>Gets what is received or injected: a message store, for instance.</summary>
    public ReceiverListener? Listener { get; set; }

    /// <summary>Reads what is encrypted.</summary>
    public Decryptor? Decryptor { get; set; }

    /// <summary>
    /// Gets the checked components as a plain TPEG stream. With a <see cref="Firmware"/>, the head unit can say <c>hello</c>,
    /// which starts the two-way protocol.
    /// </summary>
    public SerialLine? HeadUnit { get; set; }

    /// <summary>Frames that may wait for <see cref="HeadUnit"/>. A component takes its length plus 16.</summary>
    public int HeadUnitBytes { get; set; } = 131072;

    /// <summary>The trace that the board's buses were wrapped with.</summary>
    public BusTrace? BusTrace { get; set; }

    /// <summary>More commands. One with the name of a built-in command replaces it.</summary>
    public ConsoleCommand[] Commands { get; set; } = new ConsoleCommand[0];

    /// <summary>
    /// Bytes of a log that may wait for the console: more than the longest block that a tuner gives, such as 12,288 for an
    /// Si468x. They are taken only while the setting <c>record</c> is on, with a sixteenth and 2 KB more. With 0 the board
    /// refuses that setting.
    /// </summary>
    public int RecordBytes { get; set; }

    /// <summary>On a board without memory to spare, the head unit's queue is this much shorter while the board records.</summary>
    internal int HeadUnitBytesForRecord { get; set; }
}
