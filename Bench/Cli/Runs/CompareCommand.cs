using System.CommandLine;

namespace CellBench.Cli;

internal static class CompareCommand
{
    public static Command Create(Terminal terminal) => new ExampleCommand("compare", "Runs every strategy that the board can, on the same pack", "cellbench compare supercap-4s");
}
