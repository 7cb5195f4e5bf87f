namespace CellBench.Circuit;

/// <summary>A capacitor whose dQ/dV is a straight line in the size of its voltage.</summary>
internal sealed class CapacitorCell : Cell
{
    // Fitted to two 25 F cells in Hnandreas, "Supercapacitor Discharge Measurements 25F and 50F DUT-Sets",
    // doi:10.5281/zenodo.19221698 (CC BY 4.0). Both are shares of the nominal capacitance.
    private const double SupercapShareAtZeroVolts = 0.87;
    private const double SupercapShareGainedAtRatedVolts = 0.30;

    private readonly double faradsPerVolt;

    public CapacitorCell(CellSpec spec)
        : base(spec)
    {
        LeastFarads = Require.Positive(spec.Farads);
        Require.Positive(spec.RatedVolts);
        if (spec.Kind == CellKind.Supercap)
        {
            LeastFarads *= SupercapShareAtZeroVolts;
            faradsPerVolt = spec.Farads * SupercapShareGainedAtRatedVolts / spec.RatedVolts;
        }

        FullCoulombs = CoulombsAt(spec.RatedVolts);
    }

    private protected override double FullCoulombs { get; }

    private protected override double LeastFarads { get; }

    private protected override double VoltsAt(double coulombs) =>
        2 * coulombs / (LeastFarads + Math.Sqrt((LeastFarads * LeastFarads) + (2 * faradsPerVolt * Math.Abs(coulombs))));

    private protected override double CoulombsAt(double volts) =>
        volts * (LeastFarads + (faradsPerVolt * Math.Abs(volts) / 2));

    private protected override double JoulesAt(double coulombs)
    {
        double volts = Math.Abs(VoltsAt(coulombs));
        return volts * volts * ((LeastFarads / 2) + (faradsPerVolt * volts / 3));
    }
}
