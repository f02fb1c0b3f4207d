using System.Text;
using System.Text.Json;
using Receiver.Core.Text;
using Receiver.Messages.Json;
using Receiver.Rig.Running;

namespace Receiver.Rig.Reports;

/// <summary>A line for each test as it ends, and the totals.</summary>
internal sealed class ResultPrinter(Stream output, bool asJson)
{
    public void Print(TestResult result)
    {
        string outcome = NameOf(result.Outcome);
        string reason = result.Reason.Length == 0
            ? ""
            : result.Outcome == Outcome.Failed ? $"\n         {result.Reason}" : $" ({result.Reason})";
        string label = result.Outcome == Outcome.Failed ? "FAILED" : outcome;
        Write("test", $"{label,-8} {TextDecoder.Printable(result.Test.Name)}{reason}", json =>
        {
            json.WriteString("file", result.Test.File);
            json.WriteString("name", result.Test.Name);
            json.WriteString("outcome", outcome);
            json.WriteNumber("seconds", Math.Round(result.Duration.TotalSeconds, 3));
            if (result.Reason.Length > 0)
            {
                json.WriteString("reason", result.Reason);
            }
        });
    }

    public void PrintSummary(IReadOnlyList<TestResult> results)
    {
        List<(string Name, int Count)> totals = [.. Enum.GetValues<Outcome>()
            .Select(outcome => (NameOf(outcome), results.Count(result => result.Outcome == outcome)))];
        Write("summary", string.Join(", ", totals.Select(total => $"{total.Count} {total.Name}")), json =>
            totals.ForEach(total => json.WriteNumber(total.Name, total.Count)));
    }

    private static string NameOf(Outcome outcome) => outcome.ToString().ToLowerInvariant();

    private void Write(string eventName, string text, Action<Utf8JsonWriter> writeFields)
    {
        if (asJson)
        {
            using var lines = new JsonLines(output);
            writeFields(lines.Begin(eventName));
            lines.End();
        }
        else
        {
            output.Write(Encoding.UTF8.GetBytes(text + "\n"));
            output.Flush();
        }
    }
}
