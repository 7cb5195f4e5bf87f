namespace CellBench.Circuit;

/// <summary>One step of the simulation, and the switching period that repeats through it.</summary>
internal readonly record struct Interval(double Seconds, double PeriodSeconds)
{
    /// <summary>Stands in for an infinite step, in which a lossless core in CCM would never settle.</summary>
    private const double SettlingPeriods = 10_000;

    public double Periods => double.IsFinite(Seconds) ? Seconds / PeriodSeconds : SettlingPeriods;
}
