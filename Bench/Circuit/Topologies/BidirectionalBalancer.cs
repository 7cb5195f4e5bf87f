namespace CellBench.Circuit;

/// <summary>A transformer per cell with a switch on each side. The body diode of the idle switch rectifies.</summary>
internal sealed class BidirectionalBalancer : FlybackBalancer
{
    private readonly (Flyback Charge, Flyback Discharge)[] converters;

    public BidirectionalBalancer(Wiring wiring)
        : base(wiring.Parts)
    {
        converters = new (Flyback, Flyback)[wiring.CellCount];
        for (int cell = 0; cell < converters.Length; cell++)
        {
            Winding packSide = PackWinding(wiring, cell, transformer: cell, switched: true);
            Winding cellSide = CellWinding(wiring, cell, transformer: cell);
            converters[cell] = (Fit(new(wiring.Parts, packSide, cellSide)), Fit(new(wiring.Parts, cellSide, packSide)));
        }
    }

    protected override void Convert(ReadOnlySpan<double> volts, GateDrive drive, Interval interval, Flow flow)
    {
        double packVolts = Sum(volts);
        for (int cell = 0; cell < converters.Length; cell++)
        {
            converters[cell].Charge.Propose(packVolts, volts[cell], drive.ChargeDuty[cell], interval, flow);
            converters[cell].Discharge.Propose(volts[cell], packVolts, drive.DischargeDuty[cell], interval, flow);
            if (drive.ChargeDuty[cell] > 0 && drive.DischargeDuty[cell] > 0)
            {
                flow.ShootThroughPeriodsPerSecond += drive.FrequencyHz;
            }
        }
    }
}
