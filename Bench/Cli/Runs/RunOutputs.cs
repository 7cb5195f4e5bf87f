using System.CommandLine;
using CellBench.Simulation;

namespace CellBench.Cli;

/// <summary>What simulate and compare share: running, watching, and the files that they write.</summary>
internal sealed class RunOutputs
{
    private readonly Option<bool> _json;
    private readonly Option<string> _trace = new("--trace") { HelpName = "FILE.csv", Description = "Writes every control step: voltages, duties and their limits" };
    private readonly bool _compares;

    public RunOutputs(Command command, bool compares)
    {
        _compares = compares;
        _json = Json.OptionOf(command);
        command.Add(_trace);
    }

    public static int StatusOf(IReadOnlyList<Run> runs, CancellationToken cancellation) =>
        !cancellation.IsCancellationRequested && runs.All(run => run.Result!.Succeeded) ? ExitStatus.Success : ExitStatus.Failure;

    public bool WantsJson(ParseResult parsed) => parsed.GetValue(_json);

    /// <summary>The runs that began, in the order given. An interruption leaves at least the first.</summary>
    public async Task<Run[]> RunAsync(ParseResult parsed, Terminal terminal, IEnumerable<Scenario> scenarios, CancellationToken cancellation)
    {
        Run[] runs = [.. scenarios.Select(scenario => new Run(scenario))];
        Scenario first = runs[0].Scenario;
        using OutputFile? trace = OutputFile.Reserve(_trace.Name, parsed.GetValue(_trace), first.File);
        if (trace is not null)
        {
            var writer = new TraceWriter(trace.Begin(), first.Cells, withStrategyColumn: _compares);
            Array.ForEach(runs, run => run.Stepped += board => writer.Write(Sample.Of(board), run.Strategy));
        }

        foreach (string warning in new BoardReview(first).Warnings())
        {
            terminal.Complain($"warning: {warning}");
        }

        // Runs take turns at a trace, so that its rows come in the same order every time.
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = trace is null ? Environment.ProcessorCount : 1 };
        Task work = Parallel.ForEachAsync(runs, parallel, (run, _) =>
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
