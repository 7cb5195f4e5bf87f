using System.CommandLine;
using CellBench.Simulation;

namespace CellBench.Cli;

internal static class PlotCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new ExampleCommand("plot", "Draws the cell voltages under some strategies as one picture", "cellbench plot bidirectional-4s combined fastest --ideal --svg balancing.svg");
        var options = new ScenarioOptions(command);
        var strategies = new Argument<string[]>("STRATEGY") { Arity = ArgumentArity.ZeroOrMore, Description = "A panel for each; without any, the board's" };
        var svgPath = new Option<string>("--svg") { HelpName = "FILE.svg", Description = "Where the picture goes", Required = true };
        command.Add(strategies);
        command.Add(svgPath);
        command.SetAction((parsed, cancellation) =>
        {
            Scenario scenario = options.Read(parsed);
            Scenario[] panels = [.. (parsed.GetValue(strategies) ?? []).Select(scenario.WithStrategy).DefaultIfEmpty(scenario)];
            using OutputFile picture = OutputFile.Reserve(svgPath.Name, parsed.GetRequiredValue(svgPath), scenario.File)!;
            (RunResult Result, Recording)[] runs = [.. panels.Select(panel => Record(panel, cancellation))];
            if (cancellation.IsCancellationRequested)
            {
                terminal.Complain("Interrupted: nothing was written.");
                return Task.FromResult(ExitStatus.Failure);
            }

            VoltagePicture.Write(picture.Begin(), scenario, runs);
            return Task.FromResult(runs.All(run => run.Result.Succeeded) ? ExitStatus.Success : ExitStatus.Failure);
        });
        return command;
    }

    private static (RunResult, Recording) Record(Scenario scenario, CancellationToken cancellation)
    {
        var recording = new Recording(scenario);
        return (new Simulator(scenario).Run(recording.Observe, cancellation), recording);
    }
}
