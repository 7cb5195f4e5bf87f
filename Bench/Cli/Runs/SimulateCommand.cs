using System.CommandLine;

namespace CellBench.Cli;

internal static class SimulateCommand
{
    public static Command Create(Terminal terminal) => new ExampleCommand("simulate", "Runs one strategy", "cellbench simulate supercap-4s");
}
