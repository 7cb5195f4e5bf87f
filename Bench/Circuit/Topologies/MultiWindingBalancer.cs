namespace CellBench.Circuit;

/// <summary>One core, with a winding, switch and series diode per cell, and a rectified winding across the pack.</summary>
internal sealed class MultiWindingBalancer : FlybackBalancer
{
    private readonly Flyback[] paths;

    public MultiWindingBalancer(Wiring wiring)
        : base(wiring)
    {
        Winding[] windings = [.. Enumerable.Range(0, wiring.CellCount).Select(cell => CellWinding(cell, transformer: 0))];
        paths = new Flyback[windings.Length];
        foreach (Winding winding in windings)
        {
            Winding packSide = PackWinding(winding.Cell, transformer: 0, switched: false);
            paths[winding.Cell] = Fit(new(wiring.Parts, winding, packSide)
            {
                SeriesDiodeVolts = wiring.Parts.DiodeVolts,
                Bystanders = [.. windings.Where(other => other != winding).Select(other => other.Clamp!)],
            });
        }
    }

    protected override void Convert(ReadOnlySpan<double> volts, GateDrive drive, Interval interval, Flow flow)
    {
        double packVolts = Sum(volts);
        int driven = 0;
        for (int cell = 0; cell < paths.Length; cell++)
        {
            Drive(paths[cell], volts[cell], packVolts, drive.DischargeDuty[cell], interval);
            driven += drive.DischargeDuty[cell] > 0 ? 1 : 0;
        }

        if (driven > 1)
        {
            flow.ShootThroughPeriodsPerSecond += drive.FrequencyHz;
        }
    }
}
