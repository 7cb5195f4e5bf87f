namespace CellBench.Circuit;

/// <summary>A topology with a flyback from each cell to the pack.</summary>
internal abstract class FlybackBalancer(Parts parts) : Balancer
{
    private const int StepsPerSnubberTimeConstant = 4;

    /// <summary>Enough, because a snubber that would need more has settled within the first.</summary>
    private const int MostSnubberSteps = 8;

    private readonly List<Flyback> flybacks = [];
    private readonly List<RcdSnubber> snubbers = [];

    public override double StoredJoules =>
        flybacks.Sum(flyback => flyback.StoredJoules) + snubbers.Sum(snubber => snubber.StoredJoules);

    public sealed override void Propose(ReadOnlySpan<double> volts, GateDrive drive, double seconds, Flow flow)
    {
        foreach (RcdSnubber snubber in snubbers)
        {
            snubber.BeginStep();
        }

        Convert(volts, drive, new Interval(seconds, drive.PeriodSeconds), flow);
        foreach (RcdSnubber snubber in snubbers)
        {
            flow.HeatWatts += snubber.EndStep(seconds);
        }
    }

    public sealed override void Commit()
    {
        foreach (Flyback flyback in flybacks)
        {
            flyback.Commit();
        }

        foreach (RcdSnubber snubber in snubbers)
        {
            snubber.Commit();
        }
    }

    public sealed override double LongestStepSeconds(GateDrive drive, double wholeSeconds) =>
        snubbers.Count > 0 && drive.IsSwitching
            ? Math.Max(parts.SnubberOhms * parts.SnubberFarads / StepsPerSnubberTimeConstant, wholeSeconds / MostSnubberSteps)
            : double.PositiveInfinity;

    protected abstract void Convert(ReadOnlySpan<double> volts, GateDrive drive, Interval interval, Flow flow);

    protected Winding CellWinding(Wiring wiring, int cell, int transformer) => new(
        IsPackSide: false, cell, wiring.CellSideHenries(transformer), parts.CellSideOhms, wiring.CellLoopOhms(cell),
        FitClamp(parts.ClampVolts / parts.TurnsRatio));

    /// <param name="switched">A winding behind a plain rectifier has no switch to protect, and so no clamp.</param>
    protected Winding PackWinding(Wiring wiring, int cell, int transformer, bool switched) => new(
        IsPackSide: true, cell, wiring.PackSideHenries(transformer), parts.PackSideOhms, wiring.PackLoopOhms,
        switched ? FitClamp(parts.ClampVolts) : null);

    protected Flyback Fit(Flyback flyback)
    {
        flybacks.Add(flyback);
        return flyback;
    }

    private Clamp FitClamp(double zenerVolts) => parts.Clamp switch
    {
        ClampKind.Rcd => FitSnubber(),
        ClampKind.Zener => new ZenerClamp(zenerVolts),
        _ => new ZenerClamp(ZenerClamp.AvalancheVolts),
    };

    private RcdSnubber FitSnubber()
    {
        snubbers.Add(new RcdSnubber(parts.SnubberOhms, parts.SnubberFarads));
        return snubbers[^1];
    }
}
