using System.Text;
using System.Text.Json;
using CellBench.Cli;

namespace CellBench.Tests;

/// <summary>One run of cellbench, inside the test's process.</summary>
internal sealed record CellBenchRun(int Status, string Output, string Error)
{
    public static Task<CellBenchRun> Of(params string[] args) => WithInput("", args);

    /// <summary>From arguments that hold no blank.</summary>
    public static Task<CellBenchRun> Typed(string line, params string[] more) => Of([.. line.Split(' '), .. more]);

    public static Task<CellBenchRun> WithInput(string input, params string[] args) => Run(input, args, CancellationToken.None);

    public static Task<CellBenchRun> Until(string[] args, CancellationToken interruption) => Run("", args, interruption);

    public JsonElement Json() => JsonElement.Parse(Output);

    public string[] Lines() => Output.ReplaceLineEndings("\n").Split('\n');

    private static async Task<CellBenchRun> Run(string input, string[] args, CancellationToken interruption)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(input));
        int status = await App.RunAsync(args, new Terminal(stream, output, error), interruption);
        return new CellBenchRun(status, output.ToString(), error.ToString());
    }
}
