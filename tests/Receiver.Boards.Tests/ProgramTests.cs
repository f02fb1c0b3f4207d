using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;
using Receiver.Benchmarks.Board;

namespace Receiver.Boards.Tests;

/// <summary>The program as a process. RECEIVER_PROGRAM names a native build to test in place of the ordinary one.</summary>
public sealed class ProgramTests : IDisposable
{
    internal static readonly string ProgramPath =
        Environment.GetEnvironmentVariable("RECEIVER_PROGRAM") ?? Path.Combine(AppContext.BaseDirectory, "tpeg-receiver");

    private readonly TempFolder _folder = new();

    [LinuxFact]
    [Trait("Speed", "Slow")]
    public void Setting_outlasts_a_reboot_and_a_killed_process()
    {
        using (RunningProgram first = Start())
        {
            Assert.Contains("state=new", first.Greeting);
            first.Ask("config save-seconds 77");
            first.Ask("reboot");
            Assert.Contains("state=restored", first.Ask("version"));
        }

        using RunningProgram second = Start();
        Assert.Contains("77", second.Ask("config save-seconds"));
        Assert.Equal(0, second.Finish());
    }

    [LinuxFact]
    public void Head_unit_gets_an_injected_message_again_on_request_and_a_summary_at_the_end()
    {
        using var headUnit = new FarEnd(_folder.PathOf("head-unit"));
        using RunningProgram program = Start("--head-unit", _folder.PathOf("head-unit"));

        program.Inject([Traffic.Roadworks(7, 1, Traffic.Never, "Straße\n\u001b[2J")]);
        Assert.Contains(@"""string"":""Straße\n\u001B[2J""", headUnit.ReadLineWith("\"messageID\":7"));
        Assert.Contains("Straße", program.Ask("messages"));

        headUnit.Write("\0ÿresend\r\n");
        Assert.Contains("\"reason\":\"requested\",\"messages\":1", headUnit.ReadLineWith("\"start\""));
        headUnit.ReadLineWith("\"messageID\":7");

        Process.Start("/bin/sh", ["-c", $"kill -TERM {program.Process.Id}"]).WaitForExit();
        Assert.Contains("\"messages\":2", headUnit.ReadLineWith("\"summary\""));
        Assert.Equal(0, program.Finish());
    }

    [LinuxFact]
    [Trait("Speed", "Slow")]
    public void Time_from_a_satellite_receiver_that_is_plugged_in_late_expires_a_message()
    {
        using var headUnit = new FarEnd(_folder.PathOf("head-unit"));
        using RunningProgram program = Start("--head-unit", _folder.PathOf("head-unit"), "--nmea", _folder.PathOf("nmea"));
        Assert.Contains("nmea does not exist. Plug the adapter in", program.Process.StandardError.ReadLine());
        program.Inject([Traffic.Roadworks(7, 1, expiry: 1772352000, "until eight")]);
        headUnit.ReadLineWith("until eight");

        using var satellites = new FarEnd(_folder.PathOf("nmea"));
        satellites.Write(NmeaTests.Sentence("GPRMC,080001,A,5230.0,N,01324.0,E,10.5,90.0,010326,3.1,E") + "\r\n");

        Assert.Contains("\"reason\":\"expired\"", headUnit.ReadLineWith("\"removed\""));
    }

    [GpsdFact]
    public async Task Time_from_a_real_gpsd_that_starts_late_expires_a_message()
    {
        // gpsd cannot take a free port itself, so one is found for it.
        using var satellites = new TcpListener(IPAddress.Loopback, 0);
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        satellites.Start();
        probe.Start();
        int port = ((IPEndPoint)probe.LocalEndpoint).Port;
        probe.Stop();
        using var headUnit = new FarEnd(_folder.PathOf("head-unit"));
        using RunningProgram program = Start("--head-unit", _folder.PathOf("head-unit"), "--gpsd", $"127.0.0.1:{port}");
        Assert.Contains("sudo systemctl start gpsd", await program.Process.StandardError.ReadLineAsync());
        program.Inject([Traffic.Roadworks(7, 1, expiry: 1772352000, "until eight")]);
        headUnit.ReadLineWith("until eight");

        using var gpsd = Process.Start(
            GpsdFactAttribute.Program, ["-N", "-n", "-b", "-S", $"{port}", $"tcp://{satellites.LocalEndpoint}"]);
        try
        {
            using Socket feed = await satellites.AcceptSocketAsync().WaitAsync(TimeSpan.FromMinutes(2));
            Task<string> removal = Task.Run(() => headUnit.ReadLineWith("\"removed\""));
            for (var time = new TimeOnly(8, 0, 1); !removal.IsCompleted; time = time.Add(TimeSpan.FromSeconds(1)))
            {
                string sentence = NmeaTests.Sentence($"GPRMC,{time:HHmmss},A,5230.0,N,01324.0,E,10.5,90.0,010326,3.1,E,A");
                feed.Send(Encoding.ASCII.GetBytes(sentence + "\r\n"));
                await Task.Delay(100);
            }

            Assert.Contains("\"reason\":\"expired\"", await removal);
        }
        finally
        {
            gpsd.Kill();
        }
    }

    [LinuxFact]
    public void Console_has_the_commands_for_bring_up()
    {
        using RunningProgram program = Start();

        Assert.Matches("(?s)(?=.*selftest)(?=.*tpeg flash)", program.Ask("help"));
    }

    [LinuxTheory]
    [InlineData("", "3 1, 5 3, 7 1, 15 1")]
    [InlineData("""  "applications": ["tec 3", " EAW ", "aid 20  1"],  """, "5 3, 15, 20 1")]
    public void Board_file_says_what_the_head_unit_reads_and_otherwise_the_store_does(string key, string expected)
    {
        using var program = new RunningProgram(ProgramPath, _folder.PathOf(""), [], keys: key);

        IEnumerable<string> listed = Regex.Matches(program.Ask("applications"), @"applicationID=(\d+)(?:.* majorVersion=(\d+))?")
            .Select(line => $"{line.Groups[1]} {line.Groups[2]}".Trim());

        Assert.Equal(expected, string.Join(", ", listed));
    }

    [LinuxFact]
    public void Systemd_is_told_of_the_start_and_its_watchdog_is_fed()
    {
        using var systemd = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified) { ReceiveTimeout = 120_000 };
        systemd.Bind(new UnixDomainSocketEndPoint(_folder.PathOf("notify")));
        using var program = new RunningProgram(
            ProgramPath, _folder.PathOf(""), [], new() { ["NOTIFY_SOCKET"] = _folder.PathOf("notify"), ["WATCHDOG_USEC"] = "200000" });

        byte[] buffer = new byte[64];
        IEnumerable<string> notes = Enumerable.Range(0, 3).Select(_ => Encoding.ASCII.GetString(buffer, 0, systemd.Receive(buffer)));

        Assert.Equal(["READY=1", "WATCHDOG=1", "WATCHDOG=1"], notes.ToArray());
    }

    [LinuxFact]
    [Trait("Speed", "Slow")]
    public void Second_receiver_on_the_same_folder_runs_without_saving_and_says_so()
    {
        using RunningProgram first = Start();
        using RunningProgram second = Start();

        Assert.Contains("Name a folder of your own with --state", second.Process.StandardError.ReadLine());
        Assert.Contains("storage=false", second.Ask("version"));
    }

    public void Dispose() => _folder.Dispose();

    private RunningProgram Start(params string[] options) => new(ProgramPath, _folder.PathOf(""), options);
}
