using System.CommandLine;
using CellBench.Simulation;

namespace CellBench.Cli;

/// <summary>What simulate and compare share: running, watching, and the files that they write.</summary>
internal sealed class RunOutputs
{
    private readonly Option<bool> _json;
    private readonly Option<string> _trace = new("--trace") { HelpName = "FILE.csv", Description = "Writes every control step: voltages, duties and their limits" };
    private readonly Option<string> _report = new("--report") { HelpName = "FILE.html", Description = "Writes one self-contained page of plots" };
    private readonly bool _compares;

    public RunOutputs(Command command, bool compares)
    {
        _compares = compares;
        _json = Json.OptionOf(command);
        command.Add(_trace);
        command.Add(_report);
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
        using OutputFile? report = OutputFile.Reserve(_report.Name, parsed.GetValue(_report), first.File);
        if (report?.IsSameAs(trace) == true)
        {
            throw new BadInputException($"{_trace.Name} and {_report.Name} name the same file; give each its own");
        }

        foreach (string warning in new BoardReview(first).Warnings())
        {
            terminal.Complain($"warning: {warning}");
        }

        if (trace is not null)
        {
            var writer = new TraceWriter(trace.Begin(), first.Cells, withStrategyColumn: _compares);
            Array.ForEach(runs, run => run.Stepped += board => writer.Write(Sample.Of(board), run.Strategy));
        }

        Recording[] recordings = report is null ? [] : [.. runs.Select(Record)];

        // Runs take turns at a trace, so that its rows come in the same order every time.
        await RunProgress.ShowUntil(Execute(runs, atOnce: trace is null ? Environment.ProcessorCount : 1, cancellation), runs, terminal);
        if (report is not null)
        {
            ReportPage.Write(report.Begin(), first, [.. runs.Zip(recordings).Where(each => each.First.Result is not null).Select(each => (each.First.Result!, each.Second))]);
        }

        if (cancellation.IsCancellationRequested)
        {
            terminal.Complain("Interrupted: the results are those reached so far.");
        }

        return [.. runs.Where(run => run.Result is not null)];
    }

    private static Recording Record(Run run)
    {
        var recording = new Recording(run.Scenario);
        run.Stepped += recording.Observe;
        return recording;
    }

    private static Task Execute(Run[] runs, int atOnce, CancellationToken cancellation) =>
        Parallel.ForEachAsync(runs, new ParallelOptions { MaxDegreeOfParallelism = atOnce }, (run, _) =>
        {
            if (run == runs[0] || !cancellation.IsCancellationRequested)
            {
                run.Execute(cancellation);
            }

            return ValueTask.CompletedTask;
        });
}
