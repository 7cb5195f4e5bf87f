namespace CellBench.Circuit;

/// <summary>How a <see cref="TurnOff"/> ends.</summary>
/// <param name="ClampAmps">Zero, unless the period ended first.</param>
/// <param name="HeatJoules">In the resistances and the clamp's diode.</param>
internal readonly record struct Commutation(
    double Seconds, double ClampAmps, double OutputAmps, double ClampCoulombs, double OutputCoulombs, double HeatJoules);
