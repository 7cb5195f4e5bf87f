namespace CellBench.Circuit;

/// <param name="CellAmps">The balancer's mean current into each cell, to set beside <see cref="PackCircuit.MeanCellAmps"/>.</param>
/// <param name="CoreReset">Whether every core was empty at the end of its periods.</param>
public sealed record SpiceResult(double[] CellAmps, bool CoreReset)
{
    /// <summary>The largest difference from the model's currents, as a share of ngspice's largest current.</summary>
    public double Disagreement(IReadOnlyList<double> modelAmps) =>
        CellAmps.Zip(modelAmps, (spice, model) => Math.Abs(spice - model)).Max() / CellAmps.Max(Math.Abs);
}
