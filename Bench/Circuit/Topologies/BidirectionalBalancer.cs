namespace CellBench.Circuit;

/// <summary>A transformer per cell with a switch on each side. The body diode of the idle switch rectifies.</summary>
internal sealed class BidirectionalBalancer : FlybackBalancer
{
    private readonly (Flyback Charge, Flyback Discharge)[] converters;

    public BidirectionalBalancer(Wiring wiring)
        : base(wiring)
    {
        converters = new (Flyback, Flyback)[wiring.CellCount];
        for (int cell = 0; cell < converters.Length; cell++)
        {
            Winding packSide = PackWinding(cell, transformer: cell, switched: true);
            Winding cellSide = CellWinding(cell, transformer: cell);
            converters[cell] = (Fit(new(wiring.Parts, packSide, cellSide)), Fit(new(wiring.Parts, cellSide, packSide)));
        }
    }

    protected override void Convert(ReadOnlySpan<double> volts, GateDrive drive, Interval interval, Flow flow)
    {
        double packVolts = Sum(volts);
        for (int cell = 0; cell < converters.Length; cell++)
        {
            Drive(converters[cell].Charge, packVolts, volts[cell], drive.ChargeDuty[cell], interval);
            Drive(converters[cell].Discharge, volts[cell], packVolts, drive.DischargeDuty[cell], interval);
            if (drive.ChargeDuty[cell] > 0 && drive.DischargeDuty[cell] > 0)
            {
                flow.ShootThroughPeriodsPerSecond += drive.FrequencyHz;
            }
        }
    }
}
