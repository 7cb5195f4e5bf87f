using System.Text;
using CellBench.Simulation;

namespace CellBench.Tests.Safety;

/// <summary>One drawn board and pack, printable so that a failure can be run again with cellbench.</summary>
internal sealed record Trial(string BoardText, RunOptions Options)
{
    public Scenario Load() => Scenario.Load(new BoardFile("drawn.board", Encoding.UTF8.GetBytes(BoardText)), Options);

    public override string ToString() => FormattableString.Invariant(
        $"{BoardText}\n--seed {Options.Seed} --seconds {Options.Seconds} --load {Options.LoadAmps} {string.Concat(Options.Faults.Select(fault => $"--fault {fault}"))}");
}
