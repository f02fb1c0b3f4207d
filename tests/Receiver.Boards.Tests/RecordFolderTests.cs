using System.Runtime.Versioning;
using Receiver.Boards.Linux;
using Receiver.Boards.Linux.BoardFiles;
using Receiver.IO.Files;

namespace Receiver.Boards.Tests;

public sealed class RecordFolderTests : IDisposable
{
    private const int Limit = 80_000;

    private static readonly byte[] Mark = [0x89, .. "TPEGLOG"u8];

    private readonly TempFolder _folder = new();
    private readonly List<string> _warnings = [];

    private FileInfo[] Logs => [.. new DirectoryInfo(_folder.PathOf("logs")).GetFiles("0*").OrderBy(file => file.Name)];

    [LinuxFact]
    public void Folder_keeps_the_newest_files_within_its_size_and_each_begins_with_a_checkpoint()
    {
        byte[] log = [.. Enumerable.Range(0, 100).SelectMany(number => Stretch(number, 3000))];
        using RecordFolder folder = Open();
        foreach (byte[] piece in log.Chunk(7000))
        {
            folder.Write(piece);
            Assert.InRange(Logs.Sum(file => file.Length), 1, Limit);
        }

        byte[][] files = [.. Logs.Select(file => File.ReadAllBytes(file.FullName))];
        byte[] kept = [.. files.SelectMany(file => file)];
        Assert.All(files, file => Assert.Equal(Mark, file[..Mark.Length]));
        Assert.InRange(kept.Length, Limit * 3 / 4, Limit);
        Assert.Equal(log[^kept.Length..], kept);
        Assert.Empty(_warnings);
    }

    [LinuxFact]
    public void Size_holds_even_without_checkpoints()
    {
        using RecordFolder folder = Open();

        folder.Write(Stretch(1, 5 * Limit));

        Assert.InRange(Logs.Sum(file => file.Length), Limit / 2, Limit);
    }

    [LinuxFact]
    [SupportedOSPlatform("linux")]
    public void Each_run_has_its_own_number_and_other_files_are_left_alone()
    {
        Directory.CreateDirectory(_folder.PathOf("logs"));
        string kept = _folder.Write("logs/my-best-drive.tpeglog", new byte[2 * Limit]);
        for (int run = 0; run < 2; run++)
        {
            using RecordFolder folder = Open();
            folder.Write(Stretch(run, 100));
        }

        Assert.Equal(["000001-000001.tpeglog", "000002-000001.tpeglog"], Logs.Select(file => file.Name));
        Assert.False(Logs[0].UnixFileMode.HasFlag(UnixFileMode.OtherRead));
        Assert.True(File.Exists(kept));
    }

    [LinuxFact]
    public void Folder_that_comes_late_is_named_once_and_used_from_the_next_checkpoint()
    {
        string obstacle = _folder.Write("logs", "a file");
        using RecordFolder folder = Open();
        folder.Write([.. Stretch(1, 100), .. Stretch(2, 100)]);
        Assert.Contains(obstacle, Assert.Single(_warnings));
        Assert.Contains(obstacle, RecordFolder.Trouble(obstacle));

        File.Delete(obstacle);
        folder.Write([2, 2, .. Stretch(3, 100)]);

        Assert.Equal(Stretch(3, 100), File.ReadAllBytes(Assert.Single(Logs).FullName));
        Assert.Null(RecordFolder.Trouble(obstacle));
    }

    [LinuxFact]
    public void Writing_within_a_file_allocates_nothing()
    {
        byte[] stretch = Stretch(1, 1000);
        using RecordFolder folder = Open();
        folder.Write(stretch);
        folder.Sync();

        long before = GC.GetAllocatedBytesForCurrentThread();
        folder.Write(stretch);
        folder.Sync();

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void Board_file_names_the_folder_and_perhaps_its_size()
    {
        RecordSettings Read(string record) => BoardFileReader.Load(_folder.Write(
            "board.json",
            $$"""{ "version": 1, "name": "a", "bridge": "x", "tuners": [{ "chip": "darc" }], "record": {{record}} }""")).Record;

        Assert.Equal(new(_folder.PathOf("logs"), 256_000_000), Read("\"logs\""));
        Assert.Equal(new(_folder.PathOf("logs"), 5_000_000), Read("""{ "folder": "logs", "megabytes": 5 }"""));
        Assert.Contains("megabytes", Assert.Throws<InputException>(() => Read("""{ "folder": "a", "megabytes": 0 }""")).Message);
    }

    public void Dispose() => _folder.Dispose();

    private static byte[] Stretch(int number, int length) => [.. Mark, .. Enumerable.Repeat((byte)number, length)];

    private RecordFolder Open() => new(new RecordSettings(_folder.PathOf("logs"), Limit), _warnings.Add);
}
