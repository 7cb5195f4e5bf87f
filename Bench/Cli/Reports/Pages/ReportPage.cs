using CellBench.Simulation;

namespace CellBench.Cli;

/// <summary>The page of one run, or of several strategies on the same pack.</summary>
internal static class ReportPage
{
    private const int Narrow = HtmlPage.NarrowPixels;

    public static void Write(TextWriter writer, Scenario scenario, IReadOnlyList<(RunResult Result, Recording Recording)> runs)
    {
        var page = new HtmlPage(writer);
        page.Begin(scenario);
        page.Table(["Strategy", "Outcome", "Time", "Loss", "Spread", "Peak", "CCM"], runs.Select(run => Summary(run.Result)));
        if (runs is [var only])
        {
            WriteAlone(page, scenario, only.Result, only.Recording);
        }
        else if (runs.Count > 1)
        {
            WriteBars(page, [.. runs.Select(run => run.Result)]);
            WriteSideBySide(page, scenario, runs);
        }
    }

    private static string[] Summary(RunResult result) =>
    [
        result.Strategy,
        result.Hung ? "hung" : result.Succeeded ? "balanced" : result.State,
        Figure.Seconds(result.Seconds),
        Figure.Joules(result.JoulesLost),
        Figure.Of(result.SpreadMillivolts, "mV"),
        Figure.Of(result.PeakAmps, "A"),
        $"{result.CcmPeriods}",
    ];

    private static void WriteOutcome(HtmlPage page, RunResult result, IReadOnlyList<Mark> marks)
    {
        if (!result.Succeeded)
        {
            page.Text("p", result.Hung ? "The firmware had hung when the run ended." : $"At the end: {result.Reason}");
        }

        page.Marks(marks);
    }

    private static void WriteAlone(HtmlPage page, Scenario scenario, RunResult result, Recording recording)
    {
        IReadOnlyList<Mark> marks = Mark.Of(scenario, result);
        WriteOutcome(page, result, marks);
        page.Text("h2", "Cell voltages");
        page.CellKey(scenario.Cells);
        page.DrawAcross(width => CellChart.OfVolts(recording).Draw(new TimeFrame(result.Seconds, marks, width), 260, recording));
        page.Text("h2", "Gates and duty");
        page.Text("p", $"{ChartKeys.GateWords} {ChartKeys.DutyWords}");
        page.GateKey(recording);
        page.DrawAcross(width => GateChart.Draw(new TimeFrame(result.Seconds, marks, width), recording));
        page.DrawAcross(width => DutyChart.Draw(new TimeFrame(result.Seconds, marks, width), recording));
    }

    private static void WriteBars(HtmlPage page, RunResult[] results)
    {
        page.Text("h2", "Time and loss by strategy");
        if (!results.All(result => result.Succeeded))
        {
            page.Text("p", "A hollow bar is a run that ended unbalanced, or on a fault.");
        }

        page.Grid([StrategyBars.Time(results, Narrow), StrategyBars.Loss(results, Narrow)], page.Draw);
    }

    private static void WriteSideBySide(HtmlPage page, Scenario scenario, IReadOnlyList<(RunResult Result, Recording Recording)> runs)
    {
        CellChart volts = CellChart.OfVolts(runs.Select(run => run.Recording));
        double longest = runs.Max(run => run.Result.Seconds);
        page.Text("h2", "Cell voltages, on shared axes");
        page.CellKey(scenario.Cells);
        page.Grid(runs, run =>
        {
            page.Text("h3", run.Result.Strategy);
            page.Draw(volts.Draw(new TimeFrame(longest, Mark.Of(scenario, run.Result), Narrow), 170, run.Recording));
        });

        page.Text("h2", "Gates and duty, each on its own time axis");
        page.Text("p", $"{ChartKeys.GateWords} {ChartKeys.DutyWords}");
        page.GateKey(runs.Select(run => run.Recording));
        page.Grid(runs, run =>
        {
            var frame = new TimeFrame(run.Result.Seconds, Mark.Of(scenario, run.Result), Narrow);
            page.Text("h3", run.Result.Strategy);
            page.Draw(volts.Draw(frame, 130, run.Recording));
            page.Draw(GateChart.Draw(frame, run.Recording));
            page.Draw(DutyChart.Draw(frame, run.Recording));
            WriteOutcome(page, run.Result, frame.Marks);
        });
    }
}
