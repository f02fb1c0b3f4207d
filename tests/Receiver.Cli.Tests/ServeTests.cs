using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Receiver.Cli.Tests;

public sealed class ServeTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    [Trait("Speed", "Slow")]
    public async Task Bytes_and_json_lines_give_what_decode_does_and_serving_outlasts_them(bool asJsonLines)
    {
        string[] options = ["--locations", Repository.PathOf("samples/maps/table"), "--zone", "UTC"];
        byte[] town = Call.Tpeg("encode", Repository.PathOf("samples/maps/town.jsonc")).OutputBytes;
        using var server = Process.Start(
            new ProcessStartInfo("dotnet", [typeof(Tool).Assembly.Location, "serve", "-", "--port", "0", .. options])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            });
        try
        {
            string url = await server.StandardOutput.ReadLineAsync().WaitAsync(Patience);
            server.StandardInput.BaseStream.Write(asJsonLines ? Call.Tpeg(town, "decode", "-", "--json").OutputBytes : town);
            server.StandardInput.Close();
            Assert.Contains("has ended; still serving", await server.StandardError.ReadLineAsync().WaitAsync(Patience));

            using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
            Assert.Equal(
                FeaturesIn(Call.Tpeg(town, ["decode", "-", "--geojson", .. options]).Output),
                FeaturesIn(await client.GetStringAsync($"{url}/messages.geojson")));
        }
        finally
        {
            server.Kill();
        }
    }

    [Theory]
    [InlineData("--port", "65536")]
    [InlineData("--listen", "8080")]
    [InlineData("--at", "soon")]
    public void Wrong_value_is_named(string option, string value) =>
        Assert.Contains($"{option} is \"{value}\"; expected", Call.Tpeg("serve", "-", option, value).Error);

    private static string[] FeaturesIn(string geoJson) =>
        [.. JsonNode.Parse(geoJson)["features"].AsArray().Select(feature => feature.ToJsonString()).Order()];
}
