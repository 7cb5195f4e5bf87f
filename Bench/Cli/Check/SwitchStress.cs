using CellBench.Circuit;

namespace CellBench.Cli;

/// <summary>The textbook voltages that a converter's switches must block. Ringing comes on top.</summary>
internal readonly record struct SwitchStress(double SwitchVolts, double? SpikeVolts, double? RectifierVolts)
{
    /// <param name="peakAmps">In the cell-side winding.</param>
    public static SwitchStress Of(Parts parts, bool charging, IReadOnlyList<double> volts, double peakAmps, double frequencyHz)
    {
        (double cell, double pack, double turns, double diode) = (volts[0], volts.Sum(), parts.TurnsRatio, parts.DiodeVolts);
        if (parts.Topology == TopologyKind.BusCapacitor)
        {
            // Each leg of the cells' bridge spans two cells.
            return new SwitchStress(2 * volts.Max(), (2 * volts.Max()) + diode, null);
        }

        if (parts.Topology == TopologyKind.SharedFlux)
        {
            // Two switches share the winding's voltage, and a diode holds each to the pack.
            return new SwitchStress(Math.Min((pack + (turns * (cell + diode))) / 2, pack + diode), pack + diode, volts.Max() + (pack / turns));
        }

        (double supply, double reflected, double rectifier, double zener) = charging
            ? (pack, turns * (cell + diode), cell + (pack / turns), parts.ClampVolts)
            : (cell, (pack + diode) / turns, pack + (turns * cell), parts.ClampVolts / turns);
        double leakageWatts = parts.LeakageFraction * parts.MagnetizingHenries * Math.Pow(peakAmps / turns, 2) * frequencyHz / 2;
        double? clamp = parts.Clamp switch
        {
            ClampKind.Zener => zener,

            // The snubber settles where its resistor burns all that comes in: V² / R = P V / (V - reflected).
            ClampKind.Rcd => (reflected + Math.Sqrt((reflected * reflected) + (4 * parts.SnubberOhms * leakageWatts))) / 2,
            _ => null,
        };
        return new SwitchStress(supply + Math.Min(reflected, clamp + diode ?? reflected), supply + clamp + diode, rectifier);
    }
}
