using CellBench.Circuit;
using CellBench.Simulation;

namespace CellBench.Cli;

/// <summary>The model's mean cell currents beside ngspice's. In snake case, these are the JSON fields.</summary>
/// <param name="DifferencePercent">The largest, as a share of ngspice's largest current; null when no gate is driven.</param>
/// <param name="State">The firmware's, which says why when it drives no gate.</param>
internal sealed record SpiceVerdict(double[] ModelAmps, double[] SpiceAmps, double? DifferencePercent, bool CoreReset, string State)
{
    public const double MostPercent = 5;

    public bool Agrees => !(DifferencePercent > MostPercent);

    /// <exception cref="SpiceException">ngspice is missing, or failed.</exception>
    public static SpiceVerdict Of(OperatingPoint point, CancellationToken cancellation)
    {
        SpiceResult spice = NgSpice.Run(point.Circuit, point.Drive, cancellation);
        double[] model = point.Circuit.MeanCellAmps(point.Drive);
        double difference = 100 * spice.Disagreement(model);
        return new SpiceVerdict(model, spice.CellAmps, point.Drive.IsOff || !double.IsFinite(difference) ? null : difference, spice.CoreReset, point.State.Name);
    }
}
