using System.CommandLine;

namespace CellBench.Cli;

internal static class CompareCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new ExampleCommand("compare", "Runs every strategy that the board can, on the same pack", "cellbench compare supercap-4s");
        var scenario = new ScenarioOptions(command);
        command.SetAction(parsed => terminal.Output.WriteLine(Simulation.Simulator.Run(scenario.Read(parsed)).State));
        return command;
    }
}
