using System.CommandLine;
using CellBench.Simulation;

namespace CellBench.Cli;

internal static class ReportCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new ExampleCommand("report", "Draws a logged CSV over the simulation of the same board", "cellbench report bench.csv supercap-4s --report bench.html");
        var logPath = new Argument<string>("LOG") { Description = $"A CSV that --trace wrote, also as a spreadsheet saves it again; up to {LogFile.MostMegabytes} MB" };
        var pagePath = new Option<string>("--report") { HelpName = "FILE.html", Description = "Writes the page; without it, only the differences are printed" };
        command.Add(logPath);
        var options = new ScenarioOptions(command);
        command.Add(pagePath);
        command.SetAction((parsed, cancellation) =>
        {
            LogFile file = LogFile.Open(parsed.GetRequiredValue(logPath));
            Scenario scenario = options.Read(parsed);
            using OutputFile? page = OutputFile.Reserve(pagePath.Name, parsed.GetValue(pagePath), scenario.File, file.Bytes);
            return Task.FromResult(Run(terminal, new LoggedRun(file, scenario), scenario, page, cancellation));
        });
        return command;
    }

    private static int Run(Terminal terminal, LoggedRun log, Scenario scenario, OutputFile? page, CancellationToken cancellation)
    {
        foreach (string note in log.Notes)
        {
            terminal.Complain($"warning: {note}");
        }

        var overlay = new Overlay(log, scenario, cancellation);
        if (cancellation.IsCancellationRequested)
        {
            terminal.Complain("Interrupted: nothing was written.");
            return ExitStatus.Failure;
        }

        if (page is not null)
        {
            OverlayPage.Write(page.Begin(), overlay);
        }

        terminal.Output.WriteLine(OverlayPage.Summary(overlay));
        if (OverlayPage.DifferenceRows(overlay) is { Length: > 0 } rows)
        {
            var table = new PlainTable(words: 1, OverlayPage.DifferenceHeader);
            Array.ForEach(rows, row => table.Add(row));
            table.Write(terminal);
        }

        return ExitStatus.Success;
    }
}
