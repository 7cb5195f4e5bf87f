namespace CellBench.Circuit;

internal sealed class ZenerClamp(double zenerVolts) : Clamp
{
    /// <summary>A switch with no clamp breaks down so far above its working voltage that it takes the leakage energy and no more.</summary>
    public const double AvalancheVolts = 1e6;

    public override double VoltsAgainst(in TurnOff turnOff, Interval interval) => zenerVolts;

    public override double AmpsFrom(double volts, double siemens, double seconds, out double clampVolts)
    {
        clampVolts = zenerVolts;
        return volts > zenerVolts ? (volts - zenerVolts) * siemens : 0;
    }

    public override double Absorb(double watts) => watts;
}
