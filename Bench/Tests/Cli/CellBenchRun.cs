using System.Text;
using CellBench.Cli;

namespace CellBench.Tests;

/// <summary>One run of cellbench, inside the test's process.</summary>
internal sealed record CellBenchRun(int Status, string Output, string Error)
{
    public static Task<CellBenchRun> Of(params string[] args) => WithInput("", args);

    public static async Task<CellBenchRun> WithInput(string input, params string[] args)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(input));
        int status = await App.RunAsync(args, new Terminal(stream, output, error));
        return new CellBenchRun(status, output.ToString(), error.ToString());
    }
}
