using CellBench.Simulation;
using Spectre.Console;

namespace CellBench.Cli;

/// <summary>A line for each run that is still going, on the error stream, and only on a terminal.</summary>
internal static class RunProgress
{
    private static readonly TimeSpan Refresh = TimeSpan.FromMilliseconds(250);

    /// <summary>A shorter wait needs no explaining.</summary>
    private static readonly TimeSpan Quiet = TimeSpan.FromSeconds(1);

    public static async Task ShowUntil(Task work, IReadOnlyList<Run> runs, Terminal terminal)
    {
        if (terminal.ErrorIsScreen && !await EndsWithin(work, Quiet) && terminal.ErrorScreen.Profile.Capabilities.Ansi)
        {
            await terminal.ErrorScreen.Live(Lines(runs)).AutoClear(true).StartAsync(async display =>
            {
                while (!await EndsWithin(work, Refresh))
                {
                    display.UpdateTarget(Lines(runs));
                }
            });
        }

        await work;
    }

    private static async Task<bool> EndsWithin(Task work, TimeSpan time) => await Task.WhenAny(work, Task.Delay(time)) == work;

    private static Grid Lines(IReadOnlyList<Run> runs)
    {
        Grid grid = new Grid().AddColumns(2);
        foreach (Run run in runs)
        {
            grid.AddRow(new Text(run.Strategy), new Text(run.Result is null ? Describe(run.Glance()) : "done"));
        }

        return grid.AddRow(Text.Empty, new Text("Ctrl+C ends here, and keeps the results", Color.Grey));
    }

    private static string Describe(Sample? sample) => sample is null
        ? "waiting"
        : $"{Figure.Seconds(sample.Seconds)} simulated, spread {Figure.Of(1000 * (sample.Volts.Max() - sample.Volts.Min()), "mV")}, {sample.State}";
}
