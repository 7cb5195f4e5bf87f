namespace CellBench.Circuit;

/// <summary>What stands behind the diode across a winding.</summary>
internal abstract class Clamp
{
    /// <summary>The voltage at which the clamp takes a switch's turn-off current, all through a step.</summary>
    public abstract double VoltsAgainst(in TurnOff turnOff, Interval interval);

    /// <summary>The mean current that the clamp draws through a step, from a voltage behind a conductance.</summary>
    public abstract double AmpsFrom(double volts, double siemens, double seconds, out double clampVolts);

    /// <summary>Hands the clamp its mean power for the step.</summary>
    /// <returns>The watts that turn into heat at once.</returns>
    public abstract double Absorb(double watts);
}
