using System.CommandLine;
using CellBench.Simulation;

namespace CellBench.Cli;

/// <summary>The list of commands, and the one place where bad input becomes exit status 2.</summary>
internal static class App
{
    public static async Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancellation = default)
    {
        var root = new RootCommand("Runs the cell balancer's firmware on a simulated pack, and talks to a real board.")
        {
            CompareCommand.Create(terminal),
            SimulateCommand.Create(terminal),
        };

        // An argument that starts with @ is not a response file.
        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            if (parsed.Errors.Count > 0)
            {
                throw new BadInputException([.. parsed.Errors.Select(error => error.Message), "Add --help for the options and an example."]);
            }

            var configuration = new InvocationConfiguration { Output = terminal.Output, Error = terminal.Error, EnableDefaultExceptionHandler = false };
            return await parsed.InvokeAsync(configuration, cancellation);
        }
        catch (BadInputException problem)
        {
            terminal.Complain(problem.Message);
            return ExitStatus.BadInput;
        }
    }
}
