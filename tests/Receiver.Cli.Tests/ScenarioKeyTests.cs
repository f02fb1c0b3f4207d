namespace Receiver.Cli.Tests;

/// <summary>Mistakes in the keys for several services, held tuners and encryption.</summary>
public sealed class ScenarioKeyTests : IDisposable
{
    private const string Ensemble = """ "transmitters": [{ "bearer": "dab", "frequencyKHz": 178352, """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("""["0.200.1"]""", """is "0.200.1"; expected an object""")]
    [InlineData("""[{ "sid": "0.200.1" }, {}]""", "lacks \"sid\"")]
    [InlineData("""[{ "sid": "0.200.1" }, { "sid": "0.200" }]""", "expected a service id such as")]
    [InlineData("""[{ "sid": "0.200.1" }, { "frequencyKHz": 178352 }]""", "needs a \"sid\" for each service after the first")]
    [InlineData("""[{ "sid": "0.200.1" }, { "sid": "0.200.1" }]""", "names 0.200.1 twice")]
    public void Mistake_in_the_list_of_services_is_named(string list, string message) =>
        AssertRefused($""" "transmitters": [], "follow": {list}""", message);

    [Fact]
    public void Too_many_services_are_refused()
    {
        string list = string.Join(", ", Enumerable.Range(1, 40).Select(n => $$"""{ "sid": "0.200.{{n}}" }"""));

        AssertRefused($""" "transmitters": [], "follow": [{list}]""", "may name at most 8 services");
    }

    [Theory]
    [InlineData("\"warning\"")]
    [InlineData("true")]
    [InlineData("1")]
    [InlineData("[\"all\"]")]
    public void Wrong_alongside_lists_the_right_words(string value) =>
        AssertRefused($""" "transmitters": [], "alongside": {value}""", "expected one of none, warnings, all");

    [Theory]
    [InlineData("""{ "at": 1 }""", "\"hold\" is an object; expected a list")]
    [InlineData("""[{ "tuner": 0 }]""", "\"hold\" lacks \"at\"")]
    [InlineData("""[{ "at": -1 }]""", "\"at\" is -1; expected a number from 0")]
    [InlineData("""[{ "at": 1, "tuner": 2 }]""", "\"tuner\" is 2; expected a whole number from 0 to 1")]
    [InlineData("""[{ "at": 1, "bearer": "dab" }]""", "lacks \"frequencyKHz\"")]
    [InlineData("""[{ "at": 1, "frequencyKHz": 178.352 }]""", "is 178.352; expected a whole number from 168160 to 239200")]
    [InlineData("""[{ "at": 1, "frequency": 178352 }]""", "\"frequency\" is not a known key")]
    [InlineData("""[{ "at": 1, "tuner": 1, "bearer": "hd-fm", "frequencyKHz": 98500 }]""", "tuner 1 (si4684) on hd-fm")]
    [InlineData("""[{ "at": 1, "bearer": "url" }]""", "cannot keep tuner 0 (si4689) on url")]
    public void Mistake_in_a_hold_is_named(string hold, string message) =>
        AssertRefused($""" "transmitters": [], "tuners": ["si4689", "si4684"], "hold": {hold}""", message);

    [Theory]
    [InlineData(""" "stream": "noise.tpeg", "encrypt": true }]""", "\"encrypt\" is true; expected one of frames, components")]
    [InlineData(""" "encrypt": "frames" }]""", "\"encrypt\" needs a \"stream\"")]
    [InlineData(""" "stream": "noise.tpeg", "encrypt": "frames" }]""", "has no TPEG frames to encrypt in noise.tpeg")]
    public void Mistake_in_the_encryption_is_named(string keys, string message)
    {
        _folder.Write("noise.tpeg", [1, 2, 3]);

        AssertRefused(Ensemble + keys, message);
    }

    private void AssertRefused(string keys, string message)
    {
        var call = Call.Tpeg("drive", _folder.Write("wrong.json", "{ \"seconds\": 1,\n" + keys + "}"));

        Assert.Equal((1, ""), (call.ExitCode, call.Output));
        Assert.Contains("wrong.json, line 2: ", call.Error);
        Assert.Contains(message, call.Error);
    }
}
