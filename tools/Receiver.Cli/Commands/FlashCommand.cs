using System.CommandLine;
using System.Globalization;
using System.Text;
using Receiver.IO.Files;
using Receiver.Rig.BringUp;
using Receiver.Rig.Running;

namespace Receiver.Cli.Commands;

internal static class FlashCommand
{
    // What three address bytes reach.
    private const int LargestFlashBytes = 1 << 24;
    private const int ReportEveryBytes = 1 << 16;

    public static Command Create(Terminal terminal)
    {
        Argument<string> file = CommonOptions.InputFile("IMAGE", "The vendor's firmware image.");
        var address = new Option<string>("--address") { Description = "Where it goes, such as 0x92000.", Required = true };
        var port = new Option<string>("--port") { Description = "The board's console.", Required = true };
        var baud = new Option<int>("--baud") { Description = "Its speed.", HelpName = "N", DefaultValueFactory = _ => 115200 };
        var verify = new Option<bool>("--verify") { Description = "Write nothing; only compare." };
        var command = new Command("flash", "Write an image to the flash of a board's Si468x, and verify it.")
        {
            file, address, port, baud, verify,
        };
        command.SetAction(call =>
        {
            byte[] image = TextFile.ReadBytes(call.GetRequiredValue(file));
            int at = ParseAddress(call.GetRequiredValue(address));
            string? mistake =
                at < 0 || at % FlashWriter.SectorBytes != 0 ? "--address must be a multiple of 0x1000, such as 0x92000"
                : image.Length == 0 ? $"{call.GetValue(file)}: is empty"
                : (long)at + image.Length > LargestFlashBytes ? "the image would end beyond 16 MiB"
                : call.GetValue(baud) <= 0 ? "a baud rate must be above 0"
                : null;
            if (mistake != null)
            {
                terminal.Warn(mistake);
                return ExitCode.WrongCall;
            }

            using var board = new SerialTarget(new Cabling(call.GetRequiredValue(port)) { Baud = call.GetValue(baud) });
            return Run(board, image, at, call.GetValue(verify), terminal);
        });
        return command;
    }

    // Flash maps are written in hex, often without a prefix, so a bare number could mean either.
    private static int ParseAddress(string text) => text.StartsWith("0x", StringComparison.OrdinalIgnoreCase)
        && int.TryParse(text.AsSpan(2), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out int value) ? value : -1;

    private static int Run(Target board, byte[] image, int address, bool verifyOnly, Terminal terminal)
    {
        void Report(int written)
        {
            if (written % ReportEveryBytes == 0)
            {
                terminal.Warn($"{written} of {image.Length} bytes written");
            }
        }

        try
        {
            new FlashWriter(board) { OnProgress = Report }.Run(image, address, verifyOnly);
        }
        catch (StepFailure failure)
        {
            terminal.Warn(failure.Message);
            return ExitCode.Failed;
        }

        terminal.Output.Write(Encoding.UTF8.GetBytes($"verified {image.Length} bytes at 0x{address:X}\n"));
        return ExitCode.Done;
    }
}
