namespace CellBench.Circuit;

/// <summary>
/// A capacitor with a resistor across it. It fills in a few periods and drains over hundreds, so a step that feeds it
/// is backward Euler on its energy, and a step that does not is the exact decay.
/// </summary>
internal sealed class RcdSnubber(double ohms, double farads) : Clamp
{
    /// <summary>Below this the decay would only go on into denormal numbers, which are slow.</summary>
    private const double EmptyJoules = 1e-30;

    private double proposedJoules;
    private double fedWatts;

    public double StoredJoules { get; private set; }

    public double Volts => Math.Sqrt(2 * StoredJoules / farads);

    public override double VoltsAgainst(in TurnOff turnOff, Interval interval)
    {
        // No power enters a capacitor at exactly 0 V, which would be a false root.
        double unfedVolts = Math.Max(UnfedVolts(interval.Seconds), 1e-6);
        var balance = new PowerBalance(this, turnOff, interval);
        return Root.Find(ref balance, unfedVolts, (1.5 * unfedVolts) + 1);
    }

    public override double AmpsFrom(double volts, double siemens, double seconds, out double clampVolts)
    {
        clampVolts = UnfedVolts(seconds);
        if (volts <= clampVolts)
        {
            return 0;
        }

        // WattsToReach(v) = v · siemens · (volts − v), a quadratic in v.
        double a = DrainSiemens(seconds) + siemens;
        double b = siemens * volts;
        clampVolts = (b + Math.Sqrt((b * b) + (4 * a * StoredJoules / seconds))) / (2 * a);
        return siemens * (volts - clampVolts);
    }

    public override double Absorb(double watts)
    {
        fedWatts += watts;
        return 0;
    }

    public void BeginStep() => fedWatts = 0;

    /// <returns>The resistor's mean watts.</returns>
    public double EndStep(double seconds)
    {
        if (fedWatts > 0)
        {
            double squareVolts = (fedWatts + (StoredJoules / seconds)) / DrainSiemens(seconds);
            proposedJoules = farads * squareVolts / 2;
            return squareVolts / ohms;
        }

        double kept = StoredJoules > EmptyJoules ? Math.Exp(-2 * seconds / (ohms * farads)) : 0;
        proposedJoules = StoredJoules * kept;
        return StoredJoules * (1 - kept) / seconds;
    }

    public void Commit() => StoredJoules = proposedJoules;

    private double DrainSiemens(double seconds) => (1 / ohms) + (farads / 2 / seconds);

    private double UnfedVolts(double seconds) => Math.Sqrt(StoredJoules / seconds / DrainSiemens(seconds));

    private double WattsToReach(double volts, double seconds) => (volts * volts * DrainSiemens(seconds)) - (StoredJoules / seconds);

    private readonly struct PowerBalance(RcdSnubber snubber, TurnOff turnOff, Interval interval) : IRising
    {
        public double At(double x) =>
            (snubber.WattsToReach(x, interval.Seconds) / x) - (turnOff.Against(x).ClampCoulombs / interval.PeriodSeconds);
    }
}
