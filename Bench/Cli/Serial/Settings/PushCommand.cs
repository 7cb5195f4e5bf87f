using System.CommandLine;
using CellBalancer.Firmware;
using CellBench.Simulation;

namespace CellBench.Cli;

internal static class PushCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new ExampleCommand("push", "Replaces a board's settings with a board file's, and saves them", "cellbench push my.board --port /dev/ttyUSB1");
        var board = new Argument<string>("BOARD") { Description = "A board file, or a shipped board's name" };
        var set = new Option<string[]>("--set") { HelpName = "KEY=VALUE", Description = "Overrides a board key; repeatable" };
        command.Add(board);
        var port = new PortOptions(command);
        command.Add(set);
        command.SetAction((parsed, cancellation) =>
        {
            Scenario scenario = Scenario.Load(BoardFile.Open(parsed.GetRequiredValue(board)), new RunOptions { Set = parsed.GetValue(set) ?? [] });
            return port.TalkAsync(parsed, terminal, link => Push(scenario, link, terminal, cancellation), cancellation);
        });
        return command;
    }

    private static int Push(Scenario scenario, BoardLink link, Terminal terminal, CancellationToken cancellation)
    {
        string[] settings = scenario.Firmware.ToBoardFile().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        new SettingsChange(link, cancellation).Replace(settings, cancellation);
        terminal.Output.WriteLine(Terminal.Plain($"Saved {settings.Length} settings from {scenario.File.Name} on {link.Port.Name}."));

        // A board names a strategy only while its settings fit the hardware that it opened.
        BoardStatus status = link.SettledStatus(CancellationToken.None);
        if (status.Strategy is null)
        {
            terminal.Output.WriteLine("The wiring changed, so the board restarts.");
            link.Order("restart", CancellationToken.None);
            link.Greet(CancellationToken.None);
            status = link.SettledStatus(CancellationToken.None);
        }

        terminal.Output.WriteLine(string.Join('\n', status.Explanation));
        return status.HasFault || status.State == States.NoSettings.Name ? ExitStatus.Failure : ExitStatus.Success;
    }
}
