using System.Runtime.InteropServices;

namespace Receiver.Hal.Linux.Processes;

/// <summary>The C library's calls for starting and ending programs. The numbers hold for x64 and arm64.</summary>
internal static partial class ProcessCalls
{
    public const int Interrupt = 2;
    public const int Kill = 9;
    public const int Terminate = 15;

    // Commands of fcntl, and the flag that makes a descriptor signal its owner.
    public const int SetFlags = 4;
    public const int SetOwner = 8;
    public const int SetSignal = 10;
    public const int SetPipeSize = 1031;
    public const int Signalling = 0x2000;

    /// <summary>POSIX_SPAWN_SETPGROUP, _SETSIGDEF and _SETSIGMASK.</summary>
    public const short OwnGroupAndSignals = 0x02 | 0x04 | 0x08;

    // Arguments of waitid, and the places of three fields in its answer.
    public const int ByProcessId = 1;
    public const int Exited = 4;
    public const int NoWait = 1;
    public const int LeaveWaitable = 0x01000000;
    public const int CodeField = 2, ProcessIdField = 4, StatusField = 6;
    public const int EndedByExit = 1;

    /// <summary>Room for any of the opaque structures, in any C library.</summary>
    public const int StructureLongs = 64;

    private const string Library = "libc";

    [LibraryImport(Library, EntryPoint = "pipe2")]
    public static partial int Pipe(Span<int> ends, int flags);

    [LibraryImport(Library, EntryPoint = "fcntl")]
    public static partial int Control(int descriptor, int command, nint argument);

    [LibraryImport(Library, EntryPoint = "kill")]
    public static partial int Signal(int processId, int signal);

    [LibraryImport(Library, EntryPoint = "waitid")]
    public static partial int Wait(int idType, int id, Span<int> answer, int options);

    [LibraryImport(Library, EntryPoint = "sigfillset")]
    public static partial int FillSignals(Span<long> signals);

    [LibraryImport(Library, EntryPoint = "posix_spawn_file_actions_init")]
    public static partial int InitActions(Span<long> actions);

    [LibraryImport(Library, EntryPoint = "posix_spawn_file_actions_adddup2")]
    public static partial int AddDuplicate(Span<long> actions, int descriptor, int newDescriptor);

    [LibraryImport(Library, EntryPoint = "posix_spawn_file_actions_destroy")]
    public static partial int DestroyActions(Span<long> actions);

    [LibraryImport(Library, EntryPoint = "posix_spawnattr_init")]
    public static partial int InitAttributes(Span<long> attributes);

    [LibraryImport(Library, EntryPoint = "posix_spawnattr_setflags")]
    public static partial int SetAttributeFlags(Span<long> attributes, short flags);

    [LibraryImport(Library, EntryPoint = "posix_spawnattr_setsigdefault")]
    public static partial int SetDefaultSignals(Span<long> attributes, ReadOnlySpan<long> signals);

    [LibraryImport(Library, EntryPoint = "posix_spawnp")]
    public static partial int Spawn(
        out int processId, nint program, ReadOnlySpan<long> actions, ReadOnlySpan<long> attributes, ReadOnlySpan<nint> arguments,
        ReadOnlySpan<nint> environment);
}
