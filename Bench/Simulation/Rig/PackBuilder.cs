using CellBalancer.Drivers;
using CellBalancer.Firmware;
using CellBench.Circuit;

namespace CellBench.Simulation;

/// <summary>Builds the circuit that a scenario describes.</summary>
public static class PackBuilder
{
    private const double DiodeTolerance = 0.1;
    private const double ResistanceTolerance = 0.2;

    public static PackCircuit Build(Scenario scenario)
    {
        // Seeds that lie close together start Random on streams that do too, so the seed is scrambled first.
        Random? random = scenario.Options is { Ideal: false, Seed: int seed } ? new Random(unchecked(seed * -1640531535)) : null;
        double Spread(double tolerance) => 1 + (tolerance * ((2 * random?.NextDouble()) - 1 ?? 0));

        Parts parts = PartsOf(scenario);
        parts = scenario.Options.Ideal ? parts.Idealized() : parts with
        {
            DiodeVolts = parts.DiodeVolts * Spread(DiodeTolerance),
            PackSideOhms = parts.PackSideOhms * Spread(ResistanceTolerance),
            CellSideOhms = parts.CellSideOhms * Spread(ResistanceTolerance),
            LeadOhms = parts.LeadOhms * Spread(ResistanceTolerance),
        };

        double inductanceTolerance = scenario.Firmware.Number(Keys.InductanceTolerance) / 100;
        IEnumerable<int> cells = Enumerable.Range(0, scenario.Cells);
        return new PackCircuit(parts, [.. cells.Select(cell => CellOf(scenario, cell))], [.. cells.Select(_ => Spread(inductanceTolerance))])
        {
            LoadAmps = scenario.Options.LoadAmps,
        };
    }

    /// <summary>The power stage with nominal values.</summary>
    public static Parts PartsOf(Scenario scenario)
    {
        Settings firmware = scenario.Firmware;
        Settings bench = scenario.Bench;
        TopologyKind topology = scenario.Design.Topology.Id switch
        {
            TopologyId.MultiWinding => TopologyKind.MultiWinding,
            TopologyId.Hybrid => TopologyKind.Hybrid,
            TopologyId.SharedFlux => TopologyKind.SharedFlux,
            TopologyId.BusCapacitor => TopologyKind.BusCapacitor,
            _ => TopologyKind.Bidirectional,
        };
        double microhenries = bench.Optional(BenchKeys.Inductance) ?? firmware.Number(Keys.Inductance);
        double magnetizing = topology == TopologyKind.BusCapacitor ? Math.Max(bench.Number(BenchKeys.Magnetizing), 5 * microhenries) : microhenries;
        double turns = firmware.Number(Keys.TurnsRatio);
        return new Parts
        {
            Topology = topology,
            TurnsRatio = turns,
            MagnetizingHenries = magnetizing * 1e-6,
            LeakageFraction = topology == TopologyKind.BusCapacitor ? microhenries / magnetizing : bench.Number(BenchKeys.Leakage) / 100,
            DiodeVolts = firmware.Number(Keys.Diode) / 1000,
            PackSideOhms = bench.Number(BenchKeys.PackSideOhms),
            CellSideOhms = bench.Number(BenchKeys.CellSideOhms),
            LeadOhms = bench.Number(BenchKeys.LeadOhms),
            Clamp = bench.Text(BenchKeys.Clamp) == "rcd" ? ClampKind.Rcd : ClampKind.Zener,
            SnubberOhms = bench.Number(BenchKeys.SnubberOhms),
            SnubberFarads = bench.Number(BenchKeys.SnubberMicrofarads) * 1e-6,
            ClampVolts = bench.Optional(BenchKeys.ClampVolts) ?? (2 * Math.Max(turns, scenario.Cells) * firmware.Number(Keys.CellMax) / 1000),
            BleedOhms = firmware.Optional(Keys.Bleed) ?? 0,
            BusFarads = bench.Number(BenchKeys.BusMicrofarads) * 1e-6,
        };
    }

    private static Cell CellOf(Scenario scenario, int cell)
    {
        double? Given(Setting setting) => scenario.Bench.PerCell(setting, scenario.Cells)?[cell];

        CellKind kind = scenario.Design.Chemistry switch
        {
            Chemistry.Nmc => CellKind.Nmc,
            Chemistry.Lfp => CellKind.Lfp,
            _ => scenario.Bench.Text(BenchKeys.Linear) == "yes" ? CellKind.Capacitor : CellKind.Supercap,
        };
        double size = kind is CellKind.Nmc or CellKind.Lfp
            ? Given(BenchKeys.MilliampHours) ?? scenario.Firmware.Number(Keys.MilliampHours)
            : Given(BenchKeys.Farads) ?? scenario.Firmware.Number(Keys.Farads);
        CellSpec spec = CellSpec.Typical(kind, size, scenario.Firmware.Number(Keys.CellMax) / 1000);
        spec = scenario.Options.Ideal ? spec.Idealized() : spec;
        spec = spec with { SeriesOhms = Given(BenchKeys.Ohms) ?? spec.SeriesOhms };

        // A board file that gives no pack gets an even slope.
        return Given(BenchKeys.Volts) is double volts
            ? Cell.AtVolts(spec, volts)
            : Cell.AtSoc(spec, Given(BenchKeys.Soc) ?? (85 - (15.0 * cell / (scenario.Cells - 1))));
    }
}
