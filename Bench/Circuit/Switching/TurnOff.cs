namespace CellBench.Circuit;

/// <summary>
/// The moment after a flyback's switch opens, referred to the driven winding. The leakage keeps the current in the
/// clamp while the output's builds up. Each resistance drops what its mean current would.
/// </summary>
/// <param name="LeakageHenries">Of each of the two windings.</param>
/// <param name="OutputVolts">With the rectifier's drop.</param>
/// <param name="MostSeconds">The rest of the period.</param>
internal readonly record struct TurnOff(
    double Amps, double MagnetizingHenries, double LeakageHenries, double DiodeVolts, double ClampOhms,
    double OutputVolts, double OutputOhms, double MostSeconds)
{
    public Commutation Against(double clampVolts)
    {
        if (LeakageHenries == 0 || Amps == 0)
        {
            return new Commutation { OutputAmps = Amps };
        }

        double mutual = MagnetizingHenries;
        double self = MagnetizingHenries + LeakageHenries;
        double clampDrop = DiodeVolts + (ClampOhms * Amps / 2);
        double opposing = clampVolts + clampDrop;

        // Both windings' volt-seconds over the same time give a quadratic in the current that the output ends with.
        // A clamp below the reflected voltage leaves it none.
        double a = OutputOhms * mutual / 2;
        double b = (opposing * self) - (OutputVolts * mutual) + (OutputOhms * self * Amps / 2);
        double c = Amps * ((opposing * mutual) - (OutputVolts * self));
        double outputAmps = c > 0 ? 2 * c / (b + Math.Sqrt((b * b) - (4 * a * c))) : 0;
        double seconds = ((self * Amps) - (mutual * outputAmps)) / opposing;

        double done = seconds > MostSeconds ? MostSeconds / seconds : 1;
        seconds = Math.Min(seconds, MostSeconds);
        double clampCoulombs = Amps * (1 - (done / 2)) * seconds;
        double outputCoulombs = outputAmps * done / 2 * seconds;
        return new Commutation(
            seconds, Amps * (1 - done), outputAmps * done, clampCoulombs, outputCoulombs,
            HeatJoules: (clampDrop * clampCoulombs) + (OutputOhms * outputAmps / 2 * outputCoulombs));
    }
}
