namespace CellBench.Circuit;

/// <param name="Branch">From -1 on the discharge branch of the hysteresis loop to 1 on the charge branch.</param>
/// <param name="HysteresisVolts">What that branch adds to <paramref name="OpenCircuitVolts"/>.</param>
internal readonly record struct CellState(
    double Coulombs, double OpenCircuitVolts, double PolarizationVolts, double Branch, double HysteresisVolts)
{
    /// <summary>The voltage behind the series resistance.</summary>
    public double Volts => OpenCircuitVolts + HysteresisVolts + PolarizationVolts;
}
