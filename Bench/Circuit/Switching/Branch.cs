namespace CellBench.Circuit;

/// <summary>One winding of <see cref="CoupledWindings"/>, with its switches and diodes. Forward current magnetizes the core.</summary>
internal sealed class Branch(double leakageHenries, double ohms)
{
    public double LeakageHenries => leakageHenries;

    public double Ohms => ohms;

    /// <summary>The voltage that the winding is tied to while its current is forward.</summary>
    public double ForwardVolts { get; private set; }

    /// <summary>The same for reverse current. Between the two voltages, diodes block.</summary>
    public double ReverseVolts { get; private set; }

    /// <summary>Whether closed switches let the current through zero.</summary>
    public bool IsSwitchedOn => ForwardVolts == ReverseVolts;

    public double Amps { get; set; }

    /// <summary>Since the last <see cref="Tie"/>.</summary>
    public double ForwardCoulombs { get; private set; }

    /// <summary>Since the last <see cref="Tie"/>; not negative.</summary>
    public double ReverseCoulombs { get; private set; }

    /// <summary>Since the last <see cref="Tie"/>.</summary>
    public double PeakAmps { get; private set; }

    public void Tie(double forwardVolts, double reverseVolts)
    {
        ForwardVolts = Math.Min(forwardVolts, reverseVolts);
        ReverseVolts = reverseVolts;
        ForwardCoulombs = ReverseCoulombs = PeakAmps = 0;
    }

    public void RampTo(double amps, double seconds)
    {
        double coulombs = (Amps + amps) / 2 * seconds;
        ForwardCoulombs += Math.Max(coulombs, 0);
        ReverseCoulombs += Math.Max(-coulombs, 0);
        PeakAmps = Math.Max(PeakAmps, Math.Abs(amps));
        Amps = amps;
    }
}
