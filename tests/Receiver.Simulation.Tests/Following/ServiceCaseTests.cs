using System.Text.Json.Nodes;
using Receiver.Messages;
using Receiver.Simulation.Scenarios;

namespace Receiver.Simulation.Tests.Following;

/// <summary>
/// The drives in Cases/services, among several services. Each rule of a drive's expect.json counts the application components
/// that have certain fields and lie in a span of time, or their messages, and wants at least or at most so many.
/// </summary>
public class ServiceCaseTests
{
    private static readonly string Folder = Repository.PathOf("tests/Receiver.Simulation.Tests/Cases/services");

    public static TheoryData<string> Names => [.. Directory.GetDirectories(Folder).Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Names))]
    [Trait("Speed", "Slow")]
    public void Driver_gets_what_the_case_expects(string name)
    {
        var trip = Trip.Of(ScenarioReader.Load(Path.Combine(Folder, name, "scenario.json")));

        JsonArray rules = JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, name, "expect.json"))).AsArray();
        Assert.NotEmpty(rules);
        Assert.All(rules, rule => Assert.InRange(
            trip.Content.Where(delivery => Counts(delivery, rule)).Sum(delivery => rule["of"] == null ? 1 : delivery.Messages),
            (int?)rule["least"] ?? 0,
            (int?)rule["most"] ?? int.MaxValue));
    }

    private static bool Counts(Delivery delivery, JsonNode rule) =>
        delivery.Seconds >= (double)rule["from"] && delivery.Seconds <= ((double?)rule["to"] ?? double.MaxValue)
        && rule["where"].AsObject().All(field => field.Value.ToString() == field.Key switch
        {
            "sid" => ServiceId.Format(delivery.Sid),
            "contentID" => $"{delivery.ContentId}",
            "frequencyKHz" => $"{delivery.FrequencyKHz}",
            _ => throw new InvalidDataException(field.Key),
        });
}
