using CellBalancer.Drivers;
using CellBalancer.Firmware;
using CellBalancer.Strategies;
using CellBench.Circuit;
using CellBench.Simulation;

namespace CellBench.Cli;

/// <summary>A converter across the cells' range. The firmware's own board gives the duty, and the circuit model the currents.</summary>
internal sealed class ConverterRange(Scenario scenario, MeasuringError? error)
{
    private const int Steps = 3;

    private readonly BoardDesign _design = scenario.Design;

    private bool SteersItself => _design.Topology.Can(Abilities.SelfSteering);

    public IEnumerable<ConverterPoint> Points() =>
        from charging in (bool[])[true, false]
        where charging ? SteersItself || _design.Topology.Can(Abilities.Charge) : _design.Topology.Can(Abilities.Discharge)
        from pack in Packs(charging)
        select At(charging, pack.Cell, pack.Others);

    private static IEnumerable<int> Between(int from, int to) => Enumerable.Range(0, Steps + 1).Select(step => from + ((to - from) * step / Steps));

    private IEnumerable<(int Cell, int Others)> Packs(bool charging)
    {
        if (error is null)
        {
            int[] worst = _design.WorstPack().Millivolts;
            return scenario.Firmware.Has(Keys.WorstMean)
                ? Between(worst[0], scenario.Firmware[Keys.WorstMean]).Select(cell => (cell, (worst.Sum() - cell) / (worst.Length - 1)))
                : Between(worst[0], worst[1]).Select(cell => (cell, worst[1]));
        }

        (int empty, int full) = (scenario.Firmware[Keys.CellMin], scenario.Firmware[Keys.CellMax]);
        if (SteersItself)
        {
            return Between(empty, full).Select(cell => (cell, full));
        }

        // Level packs first; then the one that is hardest on a core.
        int low = Math.Max(empty, full / (Steps + 1));
        return [.. Between(low, full).Select(level => (level, level)), charging ? (empty, full) : (full, low)];
    }

    private ConverterPoint At(bool charging, int cellMillivolts, int othersMillivolts)
    {
        CellBounds bounds = Bounds(cellMillivolts, othersMillivolts);
        int duty = Duty(charging, bounds, _ => { });
        string setBy =
            duty == scenario.Firmware[Keys.Duty] ? "ceiling"
            : Duty(charging, bounds, spec => spec.TotalLimitMilliamps = 0) > duty ? "total"
            : Duty(charging, bounds, spec => spec.PeakLimitMilliamps *= 2) > duty ? "peak"
            : "DCM";

        var drive = new GateDrive(scenario.Cells) { FrequencyHz = scenario.Firmware[Keys.Frequency], PulseDuty = SteersItself ? (double)duty / Effort.Full : 0 };
        (charging ? drive.ChargeDuty : drive.DischargeDuty)[0] = SteersItself ? 0 : (double)duty / Effort.Full;

        double[] volts = [cellMillivolts / 1000.0, .. Enumerable.Repeat(othersMillivolts / 1000.0, scenario.Cells - 1)];
        PackCircuit circuit = PackBuilder.Build(Scenario.Load(scenario.File, scenario.Options with { Volts = volts, SocPercent = null }));
        circuit.BusVolts = volts.Average();
        double meanAmps = circuit.MeanCellAmps(drive)[0];
        circuit.Advance(1 / drive.FrequencyHz, drive);

        var stress = SwitchStress.Of(circuit.Parts, charging, volts, circuit.PeakAmps, drive.FrequencyHz);
        return new ConverterPoint(
            SteersItself ? "pulse" : charging ? "charge" : "discharge",
            volts[0], volts[1], duty / 100.0, setBy, meanAmps, circuit.PeakAmps, stress.SwitchVolts, stress.SpikeVolts, stress.RectifierVolts);
    }

    /// <summary>As the firmware takes them: each reading widened by its error, or else the declared worst pack.</summary>
    private CellBounds Bounds(int cellMillivolts, int othersMillivolts)
    {
        if (error is null)
        {
            return _design.WorstPack();
        }

        var bounds = CellBounds.Of(scenario.Cells, cellMillivolts, othersMillivolts);
        for (int cell = 0; cell < scenario.Cells; cell++)
        {
            int doubt = error.At(bounds.Millivolts[cell]);
            bounds.Widen(cell, doubt, doubt);
        }

        return bounds;
    }

    /// <summary>Once the converter has proved its direction and any soft start is over. Easing one limit shows whether it binds.</summary>
    private int Duty(bool charging, CellBounds bounds, Action<ConverterSpec> ease)
    {
        ConverterSpec spec = _design.Converter();
        spec.SoftStartMilliseconds = 0;
        ease(spec);
        Board board = BoardReview.PlanningBoard(_design.Topology, spec);
        board.Prove(0);
        int[] effort = new int[scenario.Cells];
        effort[0] = charging ? Effort.Charge : Effort.Discharge;
        board.Plan(effort, bounds);
        return Math.Abs(board.DutyOf(0));
    }
}
