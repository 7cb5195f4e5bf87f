using System.Text;
using Spectre.Console;

namespace CellBench.Cli;

/// <summary>Results go to the output; progress and errors go to the error stream. Only a real terminal gets colour.</summary>
internal sealed class Terminal(Stream input, TextWriter output, TextWriter error, bool outputIsScreen = false, bool errorIsScreen = false)
{
    public const int PageWidth = 80;

    private const int PipedWidth = 160;

    public Stream Input => input;

    public TextWriter Output => output;

    public TextWriter Error => error;

    public bool ErrorIsScreen => errorIsScreen;

    public IAnsiConsole Screen => field ??= ConsoleOn(output, outputIsScreen);

    public IAnsiConsole ErrorScreen => field ??= ConsoleOn(error, errorIsScreen);

    public static Terminal OfProcess()
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return new Terminal(Console.OpenStandardInput(), Console.Out, Console.Error, !Console.IsOutputRedirected, !Console.IsErrorRedirected);
    }

    /// <summary>Somebody's text, with nothing left in it that a terminal would obey.</summary>
    public static string Plain(string text) => string.Concat(text.Select(character => char.IsControl(character) && character != '\n' ? '\uFFFD' : character));

    public void Complain(string message) => error.WriteLine(Plain(message));

    public void Heading(string text)
    {
        Screen.Write(new Text(Plain(text), new Style(decoration: Decoration.Bold)));
        output.WriteLine();
    }

    /// <summary>Breaks between words, and indents what follows a break.</summary>
    public void Paragraph(string text, int indent = 2)
    {
        string line = "";
        foreach (string word in Plain(text).Split(' '))
        {
            if (line.Length > 0 && line.Length + word.Length > PageWidth)
            {
                output.WriteLine(line.TrimEnd());
                line = new string(' ', indent);
            }

            line += word + " ";
        }

        output.WriteLine(line.TrimEnd());
    }

    private static IAnsiConsole ConsoleOn(TextWriter writer, bool isScreen)
    {
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = isScreen ? AnsiSupport.Detect : AnsiSupport.No,
            ColorSystem = isScreen ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            Interactive = isScreen ? InteractionSupport.Detect : InteractionSupport.No,

            // Otherwise a build server's variables turn colour back on in a pipe.
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        if (!isScreen)
        {
            console.Profile.Width = PipedWidth;
        }

        return console;
    }
}
