namespace CellBench.Circuit;

/// <summary>Three cells' transformer, referred to the cell side. Its period is the whole <see cref="SwitchTable"/>.</summary>
internal sealed class BusModule : Core
{
    /// <summary>The paper puts the leakage on the cell side. The equations need a trace of it on the other.</summary>
    private const double BusSideLeakageShare = 1e-6;

    private readonly int firstCell;
    private readonly BridgedWinding cellSide;
    private readonly BridgedWinding busSide;
    private readonly CoupledWindings windings;

    private double onSeconds;
    private double offSeconds;

    private double heatJoules;
    private int unresetPeriods;

    public BusModule(Wiring wiring, int module)
    {
        Parts parts = wiring.Parts;
        firstCell = module * SwitchTable.CellsPerModule;
        LeakageHenries = wiring.CellSideHenries(module) * parts.WoundLeakageFraction;
        double loopOhms = Enumerable.Range(firstCell, SwitchTable.CellsPerModule).Average(wiring.CellLoopOhms);
        var cellBranch = new Branch(LeakageHenries, parts.CellSideOhms + loopOhms);
        var busBranch = new Branch(LeakageHenries * BusSideLeakageShare, parts.PackSideOhms / (parts.TurnsRatio * parts.TurnsRatio));
        cellSide = new BridgedWinding(SwitchTable.CellBridge, cellBranch, 1, parts.DiodeVolts, SwitchTable.CellsPerModule);
        busSide = new BridgedWinding(SwitchTable.BusBridge, busBranch, parts.TurnsRatio, parts.DiodeVolts, stages: 1);
        windings = new CoupledWindings(wiring.CellSideHenries(module), [cellBranch, busBranch], [0]);
    }

    public double LeakageHenries { get; }

    private double CycleSeconds => SwitchTable.Periods.Count * (onSeconds + offSeconds);

    /// <returns>The mean current into the bus.</returns>
    public double Propose(ReadOnlySpan<double> volts, double busVolts, double duty, Interval interval)
    {
        for (int i = 0; i < SwitchTable.CellsPerModule; i++)
        {
            cellSide.TapVolts[i + 1] = cellSide.TapVolts[i] + volts[firstCell + i];
        }

        busSide.TapVolts[1] = busVolts;
        onSeconds = duty * interval.PeriodSeconds;
        offSeconds = interval.PeriodSeconds - onSeconds;
        ProposePeriods(interval.Periods / SwitchTable.Periods.Count);
        return busSide.Coulombs[0] / CycleSeconds;
    }

    /// <summary>Adds the last proposal to the flow.</summary>
    public void Report(Flow flow)
    {
        for (int i = 0; i < SwitchTable.CellsPerModule; i++)
        {
            flow.CellAmps[firstCell + i] += cellSide.Coulombs[i] / CycleSeconds;
        }

        flow.HeatWatts += (heatJoules + cellSide.DiodeJoules + busSide.DiodeJoules) / CycleSeconds;
        flow.CcmPeriodsPerSecond += onSeconds > 0 ? unresetPeriods / CycleSeconds : 0;
        ReportPeak(flow);
    }

    public void ReportPeak(Flow flow) => flow.NotePeak(Math.Max(cellSide.PeakAmps, busSide.PeakAmps));

    protected override double RunPeriod(double startJoules)
    {
        cellSide.Clear();
        busSide.Clear();
        heatJoules = 0;
        unresetPeriods = 0;

        // The table's last period magnetizes the core in reverse.
        windings.Start(startJoules, busSide.Branch, sign: -1);
        for (int i = 0; i < SwitchTable.Periods.Count; i++)
        {
            Run(SwitchTable.Periods[i].OnTime, onSeconds);
            Run(onSeconds > 0 ? SwitchTable.Periods[i].OffTime : Switches.None, offSeconds);
            unresetPeriods += windings.StoredJoules > 0 ? 1 : 0;
        }

        return windings.StoredJoules;
    }

    private void Run(Switches closed, double seconds)
    {
        cellSide.Close(closed);
        busSide.Close(closed);
        heatJoules += windings.Run(seconds);
        cellSide.Tally();
        busSide.Tally();
    }
}
