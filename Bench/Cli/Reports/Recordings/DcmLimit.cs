using CellBench.Circuit;

namespace CellBench.Cli;

/// <summary>The duty at which a core just resets, by volt-second balance. It shares nothing with the firmware's own limit.</summary>
internal static class DcmLimit
{
    /// <summary>Clamp diodes reset a core against the very voltage that set it.</summary>
    private const double ClampedPercent = 50;

    public static double Percent(Parts parts, GateUse use, double cellVolts, double packVolts)
    {
        double reflectedVolts = parts.TurnsRatio * (cellVolts + parts.DiodeVolts);
        return parts.Topology switch
        {
            TopologyKind.BusCapacitor => ClampedPercent,

            // Every cell has the same pulse, so the lowest cell's limit is the one that is kept.
            TopologyKind.SharedFlux => Math.Min(ClampedPercent, Balance(packVolts, reflectedVolts)),
            _ when use == GateUse.Charge => Balance(packVolts, reflectedVolts),
            _ => Balance(parts.TurnsRatio * cellVolts, packVolts + parts.DiodeVolts),
        };
    }

    private static double Balance(double setVolts, double resetVolts) =>
        resetVolts <= 0 ? 0 : 100 * resetVolts / (resetVolts + Math.Max(setVolts, 0));
}
