using System.Runtime.InteropServices;

namespace Receiver.Cli;

/// <summary>What .NET does not tell of files and pipes. The layouts are the same on every kind of processor.</summary>
internal static partial class SystemCalls
{
    public const int StandardInput = 0;
    public const int StandardOutput = 1;

    private const int CurrentFolder = -100;
    private const int EmptyPathMeansDescriptor = 0x1000;
    private const uint WantsTypeAndInode = 0x101;
    private const int TypeMask = 0xF000;
    private const int RegularType = 0x8000;
    private const short ErrorOrHangUp = 0x08 | 0x10;
    private const int Interrupted = 4;

    /// <summary>The same text for every name of a regular file; null for a pipe, a device or what is not there.</summary>
    public static string? IdentityOf(string path)
    {
        if (OperatingSystem.IsLinux())
        {
            return path == "" || path.Contains('\0') ? null : IdentityOf(CurrentFolder, path, 0);
        }

        // Elsewhere links are followed, but a second hard link passes for another file.
        FileInfo? file = File.Exists(path) ? new(File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path) : null;
        return file is { Exists: true, Length: > 0 } ? file.FullName.ToUpperInvariant() : null;
    }

    public static string? IdentityOf(int descriptor) =>
        OperatingSystem.IsLinux() ? IdentityOf(descriptor, "", EmptyPathMeansDescriptor) : null;

    /// <summary>Waits until nothing reads a pipe any more. False if the system cannot tell.</summary>
    public static bool WaitUntilClosed(int descriptor)
    {
        if (!OperatingSystem.IsLinux())
        {
            return false;
        }

        var request = new PollRequest { Descriptor = descriptor };
        while (Poll(ref request, 1, Timeout.Infinite) < 0 && Marshal.GetLastPInvokeError() == Interrupted)
        {
        }

        return (request.Events & ErrorOrHangUp) != 0;
    }

    private static string? IdentityOf(int descriptor, string path, int flags) =>
        Status(descriptor, path, flags, WantsTypeAndInode, out FileStatus status) == 0 && (status.Mode & TypeMask) == RegularType
            ? $"{status.Device}:{status.Inode}"
            : null;

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Status(int descriptor, string path, int flags, uint mask, out FileStatus status);

    [LibraryImport("libc", EntryPoint = "poll", SetLastError = true)]
    private static partial int Poll(ref PollRequest requests, nuint count, int timeoutMs);

    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct FileStatus
    {
        [FieldOffset(28)]
        public ushort Mode;

        [FieldOffset(32)]
        public ulong Inode;

        [FieldOffset(136)]
        public ulong Device;
    }

    [StructLayout(LayoutKind.Explicit, Size = 8)]
    private struct PollRequest
    {
        [FieldOffset(0)]
        public int Descriptor;

        /// <summary>What has happened. Nothing is asked for, since errors are always reported.</summary>
        [FieldOffset(6)]
        public short Events;
    }
}
