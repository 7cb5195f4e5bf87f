namespace CellBench.Circuit;

internal sealed class LithiumCell : Cell
{
    private const double CoulombsPerMilliampHour = 3.6;

    private readonly SocCurve curve;
    private readonly double coulombsPerPercent;

    public LithiumCell(CellSpec spec)
        : base(spec)
    {
        curve = spec.Kind == CellKind.Lfp ? LithiumCurves.Lfp : LithiumCurves.Nmc;
        FullCoulombs = Require.Positive(spec.MilliampHours) * CoulombsPerMilliampHour;
        coulombsPerPercent = FullCoulombs / 100;
        LeastFarads = coulombsPerPercent / curve.SteepestVoltsPerPercent;
    }

    private protected override double FullCoulombs { get; }

    private protected override double LeastFarads { get; }

    private protected override double VoltsAt(double coulombs) => curve.VoltsAt(coulombs / coulombsPerPercent);

    private protected override double CoulombsAt(double volts) => curve.PercentAt(volts) * coulombsPerPercent;

    private protected override double JoulesAt(double coulombs) =>
        curve.VoltPercentsUpTo(coulombs / coulombsPerPercent) * coulombsPerPercent;

    private protected override double BranchVoltsAt(double coulombs) => Spec.Kind == CellKind.Lfp
        ? LithiumCurves.LfpHysteresis.VoltsAt(Math.Clamp(coulombs / coulombsPerPercent, 0, 100)) / 2
        : 0;
}
