using Receiver.Core.Boards;
using Receiver.Core.Following;
using Receiver.Core.Sni;

namespace Receiver.Core.Shell;

/// <summary>The console's unsolicited lines.</summary>
internal sealed class EventLines(ConsoleOutput output)
{
    private const int BytesPerLine = 48;

    public TraceLevel Level { get; set; }

    public bool IsCapturing { get; set; }

    public long StartedAtMs { get; set; }

    public long NowMs { get; set; }

    public void Ready(string board, string state)
    {
        // The terminal may still show a prompt from before the restart.
        output.Writer.Raw("\r\n");
        output.BeginEvent("ready").Text("version", Firmware.Version).Text("board", board).Text("state", state);
        output.EndEvent();
    }

    public void Decision(Decision decision)
    {
        if (Level >= TraceLevel.Decisions)
        {
            Begin(decision.KindName).Number("tuner", decision.Tuner).Sid("sid", decision.Sid).Place(decision.Channel)
                .Text("reason", decision.Text);
            output.EndEvent();
        }
    }

    public void Scanned(int stations)
    {
        if (Level >= TraceLevel.Decisions)
        {
            Begin("scanned").Number("stations", stations);
            output.EndEvent();
        }
    }

    public void Fault(string reason)
    {
        if (Level >= TraceLevel.Decisions)
        {
            Begin("fault").Text("reason", reason);
            output.EndEvent();
        }
    }

    public void Table(SniComponent table)
    {
        if (Level >= TraceLevel.Frames)
        {
            Begin("sni").Sid("sid", table.Sid).Text("name", SniComponent.NameOf(table.Id)).Number("id", (int)table.Id);
            output.EndEvent();
        }
    }

    public void Component(Component component)
    {
        if (Level >= TraceLevel.Frames)
        {
            Begin("component").Sid("sid", component.Sid).Number("scid", component.Scid).Number("length", component.Length)
                .Application(component.ApplicationId);
            output.EndEvent();
        }
    }

    public void Problem(Problem problem, int sid, int detail)
    {
        if (Level >= TraceLevel.Frames)
        {
            ConsoleWriter line = Begin("problem").Sid("sid", sid).Text("reason", ProblemText.Of(problem));
            string? name = ProblemText.DetailName(problem);
            if (name != null)
            {
                line.Number(name, detail);
            }

            output.EndEvent();
        }
    }

    public void Bus(string device, string action, byte[] data, int offset, int count)
    {
        if (Level >= TraceLevel.Bus)
        {
            ConsoleWriter line = Begin("bus").Text("device", device).Text("action", action);
            if (count > 0)
            {
                line.Number("length", count).Hex(data, offset, Numbers.Min(count, BytesPerLine));
            }

            output.EndEvent();
        }
    }

    public void Capture(byte[] data, int offset, int count)
    {
        for (int done = 0; IsCapturing && done < count; done += BytesPerLine)
        {
            output.BeginEvent("capture").Hex(data, offset + done, Numbers.Min(count - done, BytesPerLine));
            output.EndEvent();
        }
    }

    private ConsoleWriter Begin(string kind) => output.BeginEvent(kind).Seconds("t", NowMs - StartedAtMs);
}
