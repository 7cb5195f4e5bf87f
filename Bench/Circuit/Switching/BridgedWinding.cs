namespace CellBench.Circuit;

/// <summary>A winding that a <see cref="Bridge"/> ties across capacitors or cells in series.</summary>
/// <param name="ratio">Its turns over those to which <paramref name="branch"/> is referred.</param>
internal sealed class BridgedWinding(Bridge bridge, Branch branch, double ratio, double diodeVolts, int stages)
{
    private Switches closed;

    public Branch Branch => branch;

    /// <summary>Tap 0 stays at 0 V.</summary>
    public double[] TapVolts { get; } = new double[stages + 1];

    /// <summary>Into each cell or capacitor, since <see cref="Clear"/>.</summary>
    public double[] Coulombs { get; } = new double[stages];

    public double DiodeJoules { get; private set; }

    public double PeakAmps { get; private set; }

    public void Clear()
    {
        Array.Clear(Coulombs);
        DiodeJoules = PeakAmps = 0;
    }

    public void Close(Switches switches)
    {
        closed = switches;
        branch.Tie(Volts(forward: true), Volts(forward: false));
    }

    /// <summary>Books what has flowed since <see cref="Close"/>.</summary>
    public void Tally()
    {
        Tally(forward: true, branch.ForwardCoulombs / ratio);
        Tally(forward: false, -branch.ReverseCoulombs / ratio);
        PeakAmps = Math.Max(PeakAmps, branch.PeakAmps / ratio);
    }

    private double Volts(bool forward)
    {
        (int dotted, int undotted, int diodes) = bridge.Path(closed, forward);
        return (TapVolts[dotted] - TapVolts[undotted] + ((forward ? -diodes : diodes) * diodeVolts)) / ratio;
    }

    private void Tally(bool forward, double coulombs)
    {
        (int dotted, int undotted, int diodes) = bridge.Path(closed, forward);
        for (int stage = Math.Min(dotted, undotted); stage < Math.Max(dotted, undotted); stage++)
        {
            Coulombs[stage] += dotted > undotted ? -coulombs : coulombs;
        }

        DiodeJoules += diodes * diodeVolts * Math.Abs(coulombs);
    }
}
