using System.CommandLine;
using Receiver.Cli.Output;
using Receiver.Maps;

namespace Receiver.Cli.Commands;

/// <summary>The options that say how a drive is shown, whether it is simulated or replayed.</summary>
internal sealed class DriveOptions(Terminal terminal, Func<LocationTables>? usualTables = null)
{
    private readonly CommonOptions _common = new();
    private readonly LocationsOption _locations = new();

    public Option<bool> Json => _common.Json;

    public Option<string> Report { get; } =
        new Option<string>("--report") { Description = "Also write the drive as one HTML page.", HelpName = "FILE" }.Writes();

    public void AddTo(Command command)
    {
        _common.AddTo(command);
        _locations.AddTo(command);
        command.Options.Add(Report);
    }

    public T Show<T>(ParseResult call, Func<DriveOutput, T> run)
    {
        Atlas? atlas = _locations.Load(call, terminal, usualTables);
        PrintOptions chosen = atlas == null ? _common.Read(call) : LocationsOption.Placing(_common.Read(call), atlas);
        using Printer printer = _common.CreatePrinter(call, terminal, chosen);
        T result = run(new DriveOutput(printer, call.GetValue(Report), atlas ?? new Atlas(), chosen.Zone));
        if (atlas != null)
        {
            LocationsOption.Report(printer.Store, chosen, atlas, terminal);
        }

        return result;
    }
}
