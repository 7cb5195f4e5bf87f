using CellBench.Simulation;

namespace CellBench.Tests.ClosedLoop;

/// <summary>The real firmware on a shipped board.</summary>
internal static class Loop
{
    public static Scenario On(string board, RunOptions options = null) => Scenario.Load(BoardFile.Shipped(board), options);

    public static RunResult Run(string board, RunOptions options = null) => Simulator.Run(On(board, options));

    public static RunResult Supercaps(RunOptions options) => Run("supercap-4s", options);

    public static void AssertBalanced(RunResult result)
    {
        Assert.Empty(result.Faults);
        Assert.True(result.Balanced, $"{result.Strategy} ended as {result.State}");
        Assert.Equal(0, result.CcmPeriods);
        Assert.Equal(0, result.ShootThroughPeriods);
    }

    public static RaisedFault AssertOnlyFault(RunResult result, string name, int? cell)
    {
        RaisedFault fault = Assert.Single(result.Faults);
        Assert.Equal((name, cell), (fault.Name, fault.Cell));
        return fault;
    }
}
