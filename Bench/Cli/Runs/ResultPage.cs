using CellBalancer.Firmware;
using CellBalancer.Strategies;
using CellBench.Simulation;
using Spectre.Console;

namespace CellBench.Cli;

/// <summary>Finished runs for people, in 80 columns.</summary>
internal static class ResultPage
{
    public static void WriteComparison(Terminal terminal, IReadOnlyList<Run> runs)
    {
        WriteOutcomes(terminal, runs);
        WriteNotes(terminal, runs.SelectMany(run => Notes(run).Select(note => (run.Strategy, note)))
            .GroupBy(each => each.note, each => each.Strategy)
            .Select(same => $"{string.Join(", ", same)}: {same.Key}"));
    }

    public static void WriteSingle(Terminal terminal, Run run)
    {
        WriteOutcomes(terminal, [run]);
        RunResult result = run.Result!;
        var cells = new PlainTable(1, "Cell", "Start", "End", "Start SoC", "End SoC");
        foreach ((int cell, double volts) in run.StartVolts.Index())
        {
            cells.Add($"{cell + 1}", $"{volts:0.000} V", $"{result.FinalVolts[cell]:0.000} V", $"{run.StartSocPercent[cell]:0.0} %", $"{result.FinalSocPercent[cell]:0.0} %");
        }

        terminal.Output.WriteLine();
        cells.Write(terminal);
        WriteNotes(terminal, [.. Notes(run).DefaultIfEmpty($"{result.State} ({result.Reason})")]);
    }

    private static void WriteOutcomes(Terminal terminal, IReadOnlyList<Run> runs)
    {
        double[] start = runs[0].StartVolts;
        terminal.Heading(runs[0].Scenario.Title);
        terminal.Paragraph($"{start.Length} cells from {start.Min():0.000} to {start.Max():0.000} V, simulated with {(runs[0].Scenario.Options.Ideal ? "ideal" : "real")} parts");
        terminal.Output.WriteLine();

        var table = new PlainTable(2, "Strategy", "Outcome", "Time", "Spread", "Loss", "Peak", "CCM", "Starts");
        foreach (Run run in runs)
        {
            RunResult result = run.Result!;
            table.Add(
                new Text(result.Strategy),
                Outcome(run, result),
                new Text(Figure.Seconds(result.Seconds)),
                new Text(Figure.Of(result.SpreadMillivolts, "mV")),
                new Text(Figure.Joules(result.JoulesLost)),
                new Text(Figure.Of(result.PeakAmps, "A")),
                new Text(result.CcmPeriods < 1000 ? $"{result.CcmPeriods}" : "999+", result.CcmPeriods > 0 ? Color.Red : Color.Default),
                new Text($"{result.Starts}"));
        }

        table.Write(terminal);
    }

    private static Text Outcome(Run run, RunResult result) => result switch
    {
        { Hung: true } => new Text("hung", Color.Red),
        { FaultStands: true } => new Text("fault", Color.Red),
        { Balanced: true } => new Text("balanced", Color.Green),
        _ => new Text(run.WasInterrupted ? "stopped" : run.Scenario.Options.Seconds is null ? "gave up" : "time up", Color.Yellow),
    };

    private static IEnumerable<string> Notes(Run run)
    {
        RunResult result = run.Result!;
        if (result.Hung)
        {
            yield return $"the program hung; its last state was {result.State}";
        }
        else if (!result.Succeeded)
        {
            yield return result.FaultStands ? result.Reason : $"{result.State} ({result.Reason})";
        }
        else if (run.Scenario.Design.Strategy.Goal is not EqualVoltage && result.SpreadMillivolts > run.Scenario.Firmware[Keys.Stop])
        {
            yield return result.Starts == 0 ? "never started, since the pack is within its own start rule" : "stops by its own rule, not at stop_mv";
        }

        foreach (RaisedFault fault in result.Faults)
        {
            string place = fault.Cell is null ? "" : $", {fault.Place} {fault.Cell},";
            yield return $"raised {fault.Name}{place} at {Figure.Seconds(fault.Seconds)}";
        }

        if (result.CcmPeriods > 0)
        {
            yield return $"a core failed to reset in {result.CcmPeriods} periods (CCM)";
        }

        if (result.ShootThroughPeriods > 0)
        {
            yield return $"both switches of a converter were on in {result.ShootThroughPeriods} periods";
        }
    }

    private static void WriteNotes(Terminal terminal, IEnumerable<string> notes)
    {
        foreach ((int index, string note) in notes.Index())
        {
            terminal.Output.Write(index == 0 ? Environment.NewLine : "");
            terminal.Paragraph(note);
        }
    }
}
