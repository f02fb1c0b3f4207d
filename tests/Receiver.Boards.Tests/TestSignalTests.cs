using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using Receiver.Core.Following;

namespace Receiver.Boards.Tests;

/// <summary>The board in real time, with <c>tpeg encode</c> as the program of its eti tuner.</summary>
public sealed class TestSignalTests : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(4);

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [LinuxFact]
    [Trait("Speed", "Slow")]
    public void Board_follows_the_link_in_the_sni_from_one_carousel_to_another()
    {
        File.Copy(Repository.PathOf("samples/rig/air/north.jsonc"), _folder.PathOf("service.json"));

        string reason = FollowLink("service.json --fec --eid $([ $1 = 5C ] && echo 4284 || echo 4286)");

        Assert.Equal(ReasonText.Of(Reason.Linked), reason);
    }

    [LinuxFact]
    [Trait("Speed", "Slow")]
    public void Board_follows_the_link_in_the_fic_from_one_transmitter_of_a_scenario_to_another()
    {
        _folder.Write("service.json", """{ "application": "TEC", "messageID": 1, "trafficEvent": "slow traffic" }""");
        _folder.Write("air.json", """
            { "seconds": 1, "transmitters": [
              { "bearer": "dab", "frequencyKHz": 178352, "ecc": 224, "eid": 4284, "stream": "service.json",
                "otherEnsembles": [{ "eid": 4286, "frequencyKHz": 222064 }] },
              { "bearer": "dab", "frequencyKHz": 222064, "ecc": 224, "eid": 4286, "stream": "service.json" } ] }
            """);

        Assert.Equal(ReasonText.Of(Reason.OtherEnsemble), FollowLink("air.json --transmitter $1"));
    }

    private static IEnumerable<JsonNode> LinesOf(Process board)
    {
        while (board.StandardOutput.ReadLine() is string line)
        {
            if (line != "")
            {
                yield return JsonNode.Parse(line);
            }
        }
    }

    // The first message may come before the FIC has named the other ensemble.
    private static void WaitForLink(Process board)
    {
        board.StandardInput.WriteLine("hello");
        JsonNode[] Answer() => [.. LinesOf(board).TakeWhile(line => (string)line["event"] != "reply")];
        while (!Answer().Any(line => (string)line["event"] == "link" && (int?)line["frequencyKHz"] == 222064))
        {
            Thread.Sleep(200);
            board.StandardInput.WriteLine("links");
        }
    }

    /// <summary>
    /// Gives the board's reason for going from 5C to 11D. That block comes on air only when 5C ends, so no scan has found it.
    /// </summary>
    /// <param name="arguments">For the encoder, with $1 for the block.</param>
    private string FollowLink(string arguments)
    {
        _folder.Write("5C.on", "");
        using Process board = StartBoard(arguments);
        using var deadline = new Timer(_ => board.Kill(), null, Patience, Timeout.InfiniteTimeSpan);
        JsonNode Next(string name) => LinesOf(board).First(line => (string)line["event"] == name);
        try
        {
            Assert.Equal(178352, (int)Next("following")["frequencyKHz"]);
            Assert.Equal(1, (int)Next("message")["messageID"]);
            WaitForLink(board);

            File.Move(_folder.PathOf("5C.on"), _folder.PathOf("11D.on"));
            Process.Start("/bin/sh", ["-c", $"kill -KILL {File.ReadAllText(_folder.PathOf("5C.id"))}"]).WaitForExit();

            JsonNode following = Next("following");
            Assert.Equal(222064, (int)following["frequencyKHz"]);
            return (string)following["reason"];
        }
        finally
        {
            board.Kill();
            board.WaitForExit();
        }
    }

    private Process StartBoard(string arguments)
    {
        string[] command =
        [
            "sh", "-c", $"cd \"$0\"; [ -e $1.on ] || exit 1; echo $$ > $1.id; exec dotnet \"$2\" encode --eti {arguments}",
            _folder.PathOf(""), "{block}", Path.Combine(AppContext.BaseDirectory, "tpeg.dll"),
        ];
        string file = _folder.Write("board.json", $$"""
            { "version": 1, "name": "bench", "headUnit": "-", "stateFolder": "state", "tuners": [
              { "chip": "eti", "command": {{JsonSerializer.Serialize(command)}}, "blocks": ["5C", "11D"],
                "timeoutSeconds": 600 } ] }
            """);
        string program =
            Environment.GetEnvironmentVariable("RECEIVER_PROGRAM") ?? Path.Combine(AppContext.BaseDirectory, "tpeg-receiver");
        return Process.Start(
            new ProcessStartInfo(program, ["--board", file]) { RedirectStandardInput = true, RedirectStandardOutput = true });
    }
}
