namespace CellBench.Circuit;

/// <summary>
/// Modules that tie their cells in turn to one capacitor. The bus settles hundreds of times faster than the cells,
/// so each step is backward Euler on its energy.
/// </summary>
internal sealed class BusCapacitorBalancer(Wiring wiring) : Balancer
{
    /// <summary>While the bus moves faster than this in a step, steps shrink to a share of its time constant.</summary>
    private const double SettledDriftVolts = 0.01;

    private const int StepsPerTimeConstant = 8;

    private readonly double farads = wiring.Parts.BusFarads;
    private readonly double[] cellVolts = new double[wiring.CellCount];
    private readonly BusModule[] modules =
        [.. Enumerable.Range(0, wiring.CellCount / SwitchTable.CellsPerModule).Select(module => new BusModule(wiring, module))];

    private double proposedVolts;
    private double settledDuty;

    /// <summary>The proposed step's duty if it leaves the bus settled, and otherwise zero.</summary>
    private double proposedSettledDuty;

    public override double StoredJoules => (farads * BusVolts * BusVolts / 2) + modules.Sum(module => module.StoredJoules);

    public override void Propose(ReadOnlySpan<double> volts, GateDrive drive, double seconds, Flow flow)
    {
        proposedVolts = BusVolts;
        proposedSettledDuty = 0;
        if (drive.PulseDuty == 0 && Array.TrueForAll(modules, module => module.StoredJoules == 0))
        {
            Array.ForEach(modules, module => module.ProposeRest());
            return;
        }

        volts.CopyTo(cellVolts);
        var interval = new Interval(seconds, drive.PeriodSeconds);

        // The first periods see the bus as it is now, and have the highest peak.
        double amps = BusAmps(BusVolts, drive.PulseDuty, interval with { Seconds = Math.Min(seconds, 4 * drive.PeriodSeconds) });
        foreach (BusModule module in modules)
        {
            module.ReportPeak(flow);
        }

        if (double.IsFinite(seconds))
        {
            // No power enters a capacitor at exactly 0 V, which would be a false root.
            var balance = new ChargeBalance(this, drive.PulseDuty, interval);
            proposedVolts = Root.Find(ref balance, Math.Max(BusVolts / 1000, 1e-9), Math.Max(BusVolts, 1e-3));
            double ampsPerSettledDrift = modules.Length * StiffestSiemens(drive) * SettledDriftVolts;
            proposedSettledDuty = Math.Abs(amps) < ampsPerSettledDrift ? drive.PulseDuty : 0;
        }

        foreach (BusModule module in modules)
        {
            module.Report(flow);
        }
    }

    public override void Commit()
    {
        BusVolts = proposedVolts;
        settledDuty = proposedSettledDuty;
        Array.ForEach(modules, module => module.Commit());
    }

    public override double LongestStepSeconds(GateDrive drive, double wholeSeconds) => drive.PulseDuty == settledDuty
        ? double.PositiveInfinity
        : farads / (modules.Length * StiffestSiemens(drive)) / StepsPerTimeConstant;

    /// <summary>The mean of a ramp through the leakage, per volt between a cell and the bus.</summary>
    public override double StiffestSiemens(GateDrive drive) =>
        drive.PulseDuty * drive.PulseDuty * drive.PeriodSeconds / (2 * modules[0].LeakageHenries);

    private double BusAmps(double busVolts, double duty, Interval interval)
    {
        double amps = 0;
        foreach (BusModule module in modules)
        {
            amps += module.Propose(cellVolts, busVolts, duty, interval);
        }

        return amps;
    }

    private readonly struct ChargeBalance(BusCapacitorBalancer bus, double duty, Interval interval) : IRising
    {
        public double At(double x) =>
            (bus.farads * (x - (bus.BusVolts * bus.BusVolts / x)) / 2 / interval.Seconds) - bus.BusAmps(x, duty, interval);
    }
}
