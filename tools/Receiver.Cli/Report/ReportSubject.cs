using Receiver.Simulation.Scenarios;

namespace Receiver.Cli.Report;

/// <summary>The drive that a report is about: its heading, the line below that, and the route if that is known.</summary>
internal sealed record ReportSubject(string Title, string Description, Route? Route)
{
    public static ReportSubject Of(Scenario scenario) => new(
        scenario.Title == "" ? "Drive report" : scenario.Title,
        $"{scenario.Seconds} s from {scenario.Start.UtcDateTime:u} with {string.Join(" and ", scenario.Tuners)}, "
            + "on chip models in simulated time",
        scenario.Route);
}
