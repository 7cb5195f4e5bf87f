using System.CommandLine;
using CellBench.Simulation;

namespace CellBench.Cli;

/// <summary>What simulate and compare share: running, watching, and the files that they write.</summary>
internal sealed class RunOutputs
{
    private readonly Option<bool> _json = new("--json") { Description = "Prints JSON instead of a table" };

    public RunOutputs(Command command) => command.Add(_json);

    public static int StatusOf(IReadOnlyList<Run> runs, CancellationToken cancellation) =>
        !cancellation.IsCancellationRequested && runs.All(run => run.Result!.Succeeded) ? ExitStatus.Success : ExitStatus.Failure;

    public bool WantsJson(ParseResult parsed) => parsed.GetValue(_json);

    /// <summary>The runs that began, in the order given. An interruption leaves at least the first.</summary>
    public async Task<Run[]> RunAsync(ParseResult parsed, Terminal terminal, IEnumerable<Scenario> scenarios, CancellationToken cancellation)
    {
        Run[] runs = [.. scenarios.Select(scenario => new Run(scenario))];
        _ = WantsJson(parsed);
        foreach (string warning in new BoardReview(runs[0].Scenario).Warnings())
        {
            terminal.Complain($"warning: {warning}");
        }

        Task work = Parallel.ForEachAsync(runs, CancellationToken.None, (run, _) =>
        {
            if (run == runs[0] || !cancellation.IsCancellationRequested)
            {
                run.Execute(cancellation);
            }

            return ValueTask.CompletedTask;
        });
        await RunProgress.ShowUntil(work, runs, terminal);
        if (cancellation.IsCancellationRequested)
        {
            terminal.Complain("Interrupted: the results are those reached so far.");
        }

        return [.. runs.Where(run => run.Result is not null)];
    }
}
