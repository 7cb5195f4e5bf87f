using System.CommandLine;

namespace CellBench.Cli;

internal static class SimulateCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new ExampleCommand("simulate", "Runs one strategy", "cellbench simulate supercap-4s");
        var scenario = new ScenarioOptions(command);
        command.SetAction(parsed => terminal.Output.WriteLine(Simulation.Simulator.Run(scenario.Read(parsed)).State));
        return command;
    }
}
