using System.Diagnostics;
using System.Net.Sockets;
using Receiver.Benchmarks.Board;

namespace Receiver.Boards.Tests;

/// <summary>The program as a process, with ports that come and go.</summary>
public sealed class HeadUnitPortProgramTests : IDisposable
{
    private static readonly string ProgramPath =
        Environment.GetEnvironmentVariable("RECEIVER_PROGRAM") ?? Path.Combine(AppContext.BaseDirectory, "tpeg-receiver");

    private readonly TempFolder _folder = new();

    private string Port => _folder.PathOf("head-unit");

    [LinuxFact]
    [Trait("Speed", "Slow")]
    public void Head_unit_that_opens_its_named_pipe_again_gets_a_start_and_all_messages()
    {
        Process.Start("mkfifo", [Port]).WaitForExit();
        using RunningProgram program = Start();
        program.Inject([Traffic.Roadworks(7, 1, Traffic.Never, "first"), Traffic.Roadworks(8, 1, Traffic.Never, "second")]);

        // At once, which the pipe itself does not show to its writer, and after a pause.
        foreach (int pauseMs in new[] { 0, 0, 1200 })
        {
            Thread.Sleep(pauseMs);
            using var pipe = new StreamReader(new FileStream(Port, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));

            Assert.Matches("^{\"event\":\"start\",.*\"messages\":2,", pipe.ReadLine());
            Assert.Contains("first", pipe.ReadLine());
            Assert.Contains("second", pipe.ReadLine());
        }
    }

    [LinuxFact]
    public void Serial_port_that_appears_late_outside_dev_gets_all_messages_and_is_listened_to()
    {
        using RunningProgram program = Start();
        program.Inject([Traffic.Roadworks(7, 1, Traffic.Never, "waiting")]);

        using var headUnit = new FarEnd(Port);
        Assert.Matches("^{\"event\":\"start\",.*\"messages\":1,", headUnit.ReadLine());
        Assert.Contains("waiting", headUnit.ReadLine());

        headUnit.Write("resend\n");
        Assert.Contains("\"reason\":\"requested\"", headUnit.ReadLine());
        Assert.Contains("waiting", headUnit.ReadLine());
    }

    [LinuxFact]
    public void Session_allocates_nothing_in_either_form()
    {
        using var headUnit = new FarEnd(Port);
        using RunningProgram program = Start();
        program.Inject([Traffic.Roadworks(7, 1, Traffic.Never, "Straße")]);
        long Converse()
        {
            foreach (string form in new[] { "json", "compact" })
            {
                headUnit.Write($"hello {form}\nposition 52.5 13.4\nstatus\n");
                headUnit.ReadLineWith("\"synced\"");
            }

            return program.Stat("allocatedBytes");
        }

        // Only the native program has all its code ready from the start.
        long before = Environment.GetEnvironmentVariable("RECEIVER_PROGRAM") == null ? Converse() : 0;

        Assert.Equal(before, Converse());
    }

    [LinuxFact]
    public void Socket_serves_one_client_after_the_other_and_each_starts_without_a_session()
    {
        using RunningProgram program = Start("unix:");
        program.Inject([Traffic.Roadworks(7, 1, Traffic.Never, "waiting")]);
        using StreamReader first = Connect("hello\nposition 52.5 13.4\n");
        using StreamReader second = Connect("");

        Assert.Contains(LinesUntil("\"synced\"", first), line => line.Contains("waiting", StringComparison.Ordinal));
        first.Dispose();

        Assert.Matches("^{\"event\":\"start\",.*\"messages\":1,\"following\":false}$", second.ReadLine());
        Assert.Contains("waiting", second.ReadLine());
        Assert.Contains("latitude=52.5", program.Ask("position"));
        Assert.Equal(0, program.Finish());
        Assert.Contains("\"summary\"", second.ReadToEnd());
        Assert.False(Path.Exists(Port));
    }

    [LinuxFact]
    public void Socket_that_a_killed_board_has_left_is_replaced()
    {
        Start("unix:").Dispose();
        Assert.True(Path.Exists(Port));

        using RunningProgram program = Start("unix:");

        using StreamReader client = Connect("hello\n");
        Assert.Contains("\"protocol\":1", LinesUntil("\"hello\"", client)[^1]);
    }

    [LinuxFact]
    [Trait("Speed", "Slow")]
    public void File_or_living_socket_of_the_same_name_is_left_alone()
    {
        const string Complaint = "another program listens there, or a file that is no socket has the name";
        File.WriteAllText(Port, "precious");
        using (RunningProgram overFile = Start("unix:"))
        {
            overFile.Finish();
            Assert.Contains(Complaint, overFile.Process.StandardError.ReadToEnd());
            Assert.Equal("precious", File.ReadAllText(Port));
        }

        File.Delete(Port);
        using RunningProgram first = Start("unix:");
        using RunningProgram second = Start("unix:");
        second.Finish();

        Assert.Contains(Complaint, second.Process.StandardError.ReadToEnd());
        using StreamReader client = Connect("");
        Assert.Contains("\"start\"", client.ReadLine());
    }

    public void Dispose() => _folder.Dispose();

    private static List<string> LinesUntil(string text, StreamReader reader)
    {
        List<string> lines = [];
        do
        {
            lines.Add(reader.ReadLine());
        }
        while (!lines[^1].Contains(text, StringComparison.Ordinal));
        return lines;
    }

    private RunningProgram Start(string prefix = "") => new(ProgramPath, _folder.PathOf(""), ["--head-unit", prefix + Port]);

    private StreamReader Connect(string commands)
    {
        var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified) { ReceiveTimeout = 120_000 };
        socket.Connect(new UnixDomainSocketEndPoint(Port));
        socket.Send(System.Text.Encoding.ASCII.GetBytes(commands));
        return new StreamReader(new NetworkStream(socket, ownsSocket: true));
    }
}
