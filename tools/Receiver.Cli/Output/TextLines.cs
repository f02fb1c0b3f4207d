using System.Text;
using Receiver.Core.Text;
using Spectre.Console;

namespace Receiver.Cli.Output;

internal enum Tone
{
    Plain,
    Quiet,
    Good,
    Warning,
    Bad,
}

/// <summary>
/// Lines of a label and a text: coloured and wrapped on a screen, plain in a pipe. All readable output passes through
/// here, where control characters are replaced and nothing is taken as markup.
/// </summary>
internal sealed class TextLines : IDisposable
{
    private const int LabelWidth = 10;
    private const int MostIndent = 20;

    private readonly StreamWriter _writer;
    private readonly IAnsiConsole? _screen;

    public TextLines(Terminal terminal)
    {
        _writer = new StreamWriter(terminal.Output, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        if (terminal.OutputIsScreen)
        {
            var output = new AnsiConsoleOutput(_writer);
            _screen = AnsiConsole.Create(
                new AnsiConsoleSettings { Out = output, Interactive = InteractionSupport.No, Ansi = Ansi() });
            _screen.Profile.Width = Math.Max(AnsiConsole.Profile.Width, 60);
        }
    }

    /// <summary>Gives what stands before each label, such as the time in a drive.</summary>
    public Func<string>? Prefix { get; set; }

    /// <summary>The first text stands beside the label, and the others below it.</summary>
    public void Write(Tone tone, string label, params IEnumerable<string> texts)
    {
        string head = TextDecoder.Printable(Prefix?.Invoke() + label.PadRight(LabelWidth - 1) + " ");
        foreach (string text in texts.Select(TextDecoder.Printable))
        {
            if (_screen == null)
            {
                _writer.WriteLine((head + text).TrimEnd());
            }
            else
            {
                // The indent belongs to the first column, since wrapping would drop it.
                string body = text.TrimStart(' ');
                int width = head.Length + Math.Min(text.Length - body.Length, MostIndent);
                Grid row = new Grid().AddColumn(new GridColumn { Width = width, Padding = new Padding(0), NoWrap = true });
                Style style = tone == Tone.Quiet ? StyleOf(tone) : Style.Plain;
                _screen.Write(row.AddColumn().AddRow(new Text(head, StyleOf(tone)), new Text(body, style)));
            }

            head = new string(' ', head.Length);
        }
    }

    public void Flush() => _writer.Flush();

    public void Dispose() => _writer.Dispose();

    private static AnsiSupport Ansi() => AnsiConsole.Profile.Capabilities.Ansi ? AnsiSupport.Yes : AnsiSupport.No;

    private static Style StyleOf(Tone tone) => tone switch
    {
        Tone.Quiet => new Style(Color.Grey),
        Tone.Good => new Style(Color.Green, decoration: Decoration.Bold),
        Tone.Warning => new Style(Color.Yellow),
        Tone.Bad => new Style(Color.Red, decoration: Decoration.Bold),
        _ => new Style(Color.Teal),
    };
}
