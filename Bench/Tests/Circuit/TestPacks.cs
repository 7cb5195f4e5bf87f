using CellBench.Circuit;

namespace CellBench.Tests.Circuit;

/// <summary>Parts like those of the shipped boards, and the papers' packs.</summary>
internal static class TestPacks
{
    public static readonly double[] PaperVolts = [4.0, 3.2, 2.9, 1.9];

    public static readonly CellSpec TenFarads = CellSpec.Typical(CellKind.Capacitor, 10, 4.2);
    public static readonly CellSpec Supercap = CellSpec.Typical(CellKind.Supercap, 25, 2.7);
    public static readonly CellSpec LargeLfp = CellSpec.Typical(CellKind.Lfp, 280_000, 3.65);
    public static readonly CellSpec SmallLfp = CellSpec.Typical(CellKind.Lfp, 15_500, 3.65);
    public static readonly CellSpec Nmc = CellSpec.Typical(CellKind.Nmc, 5400, 4.2);
    public static readonly CellSpec SharedFluxCell = CellSpec.Typical(CellKind.Capacitor, 7.5, 4.2);
    public static readonly CellSpec BusCell = CellSpec.Typical(CellKind.Capacitor, 0.06, 15);

    public static readonly Parts Paper = new()
    {
        Topology = TopologyKind.Bidirectional,
        TurnsRatio = 2,
        MagnetizingHenries = 100e-6,
        LeakageFraction = 0.02,
        DiodeVolts = 0.7,
        PackSideOhms = 0.1,
        CellSideOhms = 0.05,
        LeadOhms = 0.01,
        Clamp = ClampKind.Rcd,
        SnubberOhms = 470,
        SnubberFarads = 100e-6,
    };

    public static readonly Parts Lfp16 = SupercapString(16) with
    {
        MagnetizingHenries = 7e-6 * 16 * 16,
        CellSideOhms = 0.02,
        LeadOhms = 0.005,
        ClampVolts = 2 * 16 * 3.65,
    };

    public static readonly Parts MultiWinding = SupercapString(4) with
    {
        Topology = TopologyKind.MultiWinding,
        TurnsRatio = 15.0 / 7,
        MagnetizingHenries = 16e-6 * 15 * 15 / (7 * 7),
        PackSideOhms = 0.05,
        CellSideOhms = 0.02,
        ClampVolts = 30,
    };

    public static readonly Parts Hybrid = SupercapString(2) with
    {
        Topology = TopologyKind.Hybrid,
        TurnsRatio = 3,
        MagnetizingHenries = 27e-6,
        PackSideOhms = 0.05,
        CellSideOhms = 0.01,
        LeadOhms = 0.003,
        ClampVolts = 24,
        BleedOhms = 2,
    };

    public static readonly Parts SharedFlux = Paper with
    {
        Topology = TopologyKind.SharedFlux,
        TurnsRatio = 3,
        MagnetizingHenries = 500e-6,
    };

    public static readonly Parts Bus = new()
    {
        Topology = TopologyKind.BusCapacitor,
        MagnetizingHenries = 700e-6,
        LeakageFraction = 1.5 / 700,
        DiodeVolts = 0.7,
        PackSideOhms = 0.02,
        CellSideOhms = 0.02,
        LeadOhms = 0.005,
        BusFarads = 470e-6,
    };

    public static Parts SupercapString(int cells) => new()
    {
        Topology = TopologyKind.Bidirectional,
        TurnsRatio = cells,
        MagnetizingHenries = 22e-6 * cells * cells,
        LeakageFraction = 0.015,
        DiodeVolts = 0.35,
        PackSideOhms = 0.04 * cells * cells,
        CellSideOhms = 0.05,
        LeadOhms = 0.01,
        Clamp = ClampKind.Zener,
        ClampVolts = 2 * 2.7 * cells,
    };

    public static PackCircuit Real(Parts parts, CellSpec spec, params double[] volts) =>
        new(parts, [.. volts.Select(cellVolts => Cell.AtVolts(spec, cellVolts))]);

    public static PackCircuit Ideal(Parts parts, CellSpec spec, params double[] volts) =>
        Real(parts.Idealized(), spec.Idealized(), volts);

    /// <summary>A duty above zero charges its cell, and one below discharges it.</summary>
    public static GateDrive Flybacks(double hertz, params double[] duties)
    {
        var drive = new GateDrive(duties.Length) { FrequencyHz = hertz };
        for (int cell = 0; cell < duties.Length; cell++)
        {
            (duties[cell] > 0 ? drive.ChargeDuty : drive.DischargeDuty)[cell] = Math.Abs(duties[cell]);
        }

        return drive;
    }

    public static GateDrive Pulse(int cells, double hertz, double duty) => new(cells) { FrequencyHz = hertz, PulseDuty = duty };

    public static double[] RestVolts(this PackCircuit pack) => [.. pack.Cells.Select(cell => cell.RestVolts)];

    public static double SpreadVolts(this PackCircuit pack) => pack.RestVolts().Max() - pack.RestVolts().Min();
}
