using System.Text;
using System.Text.Json.Nodes;

namespace Receiver.Cli.Tests;

/// <summary>One run of the tool, in this process.</summary>
internal sealed record Call(int ExitCode, byte[] OutputBytes, string Error)
{
    public string Output => Encoding.UTF8.GetString(OutputBytes);

    public List<JsonNode> Lines => [.. Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonNode.Parse(line))];

    public JsonNode Summary => Lines[^1];

    public static Call Tpeg(params string[] arguments) => Tpeg(Stream.Null, arguments);

    public static Call Tpeg(byte[] input, params string[] arguments) => Tpeg(new MemoryStream(input), arguments);

    public static Call Tpeg(Stream input, string[] arguments, bool screen = false)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        int exitCode = Tool.Run(arguments, new Terminal(input, output, error, screen));
        return new Call(exitCode, output.ToArray(), error.ToString());
    }

    public List<JsonNode> Events(string name) => [.. Lines.Where(line => (string)line["event"] == name)];
}
