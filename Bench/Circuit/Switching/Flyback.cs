namespace CellBench.Circuit;

/// <summary>
/// One direction of a flyback converter: the on-time, the turn-off into the clamp, and the reset into the output.
/// Half the leakage lies in each winding. Fields are referred to the driven one.
/// </summary>
internal sealed class Flyback : Core
{
    private readonly Winding source;
    private readonly Winding output;
    private readonly double diodeVolts;

    /// <summary>Output turns over source turns.</summary>
    private readonly double ratio;

    private readonly double leakageHenries;
    private readonly double selfHenries;
    private readonly double sourceOhms;
    private readonly double outputOhms;

    private Interval interval;
    private double onSeconds;
    private double onVolts;
    private double resetVolts;

    private Ramp on;
    private double clampVolts;
    private Commutation commutation;
    private Ramp reset;

    public Flyback(Parts parts, Winding source, Winding output)
    {
        this.source = source;
        this.output = output;
        diodeVolts = parts.DiodeVolts;
        ratio = source.IsPackSide ? 1 / parts.TurnsRatio : parts.TurnsRatio;
        leakageHenries = source.Henries * parts.WoundLeakageFraction / 2;
        selfHenries = source.Henries + leakageHenries;
        sourceOhms = source.OwnOhms + source.LoopOhms;
        outputOhms = (output.OwnOhms + output.LoopOhms) / (ratio * ratio);
    }

    public double SeriesDiodeVolts { get; init; }

    /// <summary>The clamps of other windings on this core, with as many turns as the driven one.</summary>
    public Clamp[] Bystanders { get; init; } = [];

    public void Propose(double sourceVolts, double outputVolts, double duty, Interval step, Flow flow)
    {
        // A reversed cell drives current through the rectifier, with no gate on.
        if (duty == 0 && StoredJoules == 0 && outputVolts + diodeVolts >= 0)
        {
            ProposeRest();
            return;
        }

        interval = step;
        onSeconds = duty * step.PeriodSeconds;
        onVolts = sourceVolts - SeriesDiodeVolts;
        resetVolts = (outputVolts + diodeVolts) / ratio;
        ProposePeriods(step.Periods);

        double hertz = 1 / step.PeriodSeconds;
        double sourceAmps = on.Coulombs * hertz;
        double outputAmps = (commutation.OutputCoulombs + reset.Coulombs) * hertz;
        flow.HeatWatts += ((on.HeatJoules + commutation.HeatJoules + reset.HeatJoules) * hertz)
            + source.Clamp!.Absorb(clampVolts * commutation.ClampCoulombs * hertz);

        if (output.Clamp is not null && leakageHenries > 0 && onSeconds > 0)
        {
            sourceAmps += FeedIdleClamp(output.Clamp, flow);
        }

        outputAmps -= FeedBystanders(outputAmps, flow);
        outputAmps /= ratio;
        source.Deliver(-sourceAmps, flow);
        output.Deliver(outputAmps, flow);
        flow.HeatWatts += (SeriesDiodeVolts * sourceAmps) + (diodeVolts * outputAmps);
        flow.NotePeak(Math.Max(on.EndAmps, Math.Max(commutation.OutputAmps, reset.EndAmps) / ratio));
        flow.CcmPeriodsPerSecond += FailsToReset && duty > 0 ? hertz : 0;
    }

    protected override double RunPeriod(double startJoules)
    {
        double offSeconds = interval.PeriodSeconds - onSeconds;
        double startAmps = Math.Sqrt(2 * startJoules / selfHenries);
        on = Ramp.Rectified(onSeconds, selfHenries, sourceOhms, onVolts, startAmps);

        if (onSeconds > 0)
        {
            var turnOff = new TurnOff(
                on.EndAmps, source.Henries, leakageHenries, diodeVolts, source.OwnOhms, resetVolts, outputOhms, offSeconds);
            clampVolts = source.Clamp!.VoltsAgainst(turnOff, interval);
            commutation = turnOff.Against(clampVolts);
        }
        else
        {
            commutation = new Commutation { OutputAmps = startAmps };
        }

        reset = Ramp.Rectified(offSeconds - commutation.Seconds, selfHenries, outputOhms, -resetVolts, commutation.OutputAmps);
        double clampAmps = commutation.ClampAmps;
        return (selfHenries * ((clampAmps * clampAmps) + (reset.EndAmps * reset.EndAmps)) / 2)
            + (source.Henries * clampAmps * reset.EndAmps);
    }

    /// <summary>During the on-time the transformer works forward, through its leakage, into the output's clamp.</summary>
    /// <returns>The mean current that this takes from the source.</returns>
    private double FeedIdleClamp(Clamp clamp, Flow flow)
    {
        // The magnetizing current sags the winding's voltage as it rises; the charge of a ramp weighs that sag by a third.
        double coupling = source.Henries / selfHenries;
        double openVolts = (coupling * (onVolts - (sourceOhms * on.EndAmps / 3)) * ratio) - diodeVolts;
        if (clamp.AmpsFrom(openVolts, 1, interval.Seconds, out _) == 0)
        {
            return 0;
        }

        double loopOhms = sourceOhms + (output.OwnOhms / (ratio * ratio));
        Ramp perVolt = Ramp.For(onSeconds, leakageHenries * (1 + coupling), loopOhms, 1 / ratio, 0);
        double amps = clamp.AmpsFrom(openVolts, perVolt.Coulombs / ratio / interval.PeriodSeconds, interval.Seconds, out double volts);
        if (clamp is RcdSnubber snubber)
        {
            flow.NoteInrush(perVolt.EndAmps * (openVolts - snubber.Volts));
        }
        else
        {
            flow.NotePeak(on.EndAmps + (perVolt.EndAmps * (openVolts - volts)));
        }

        flow.HeatWatts += (((onVolts * ratio) - volts) * amps) + clamp.Absorb(volts * amps);
        return amps * ratio;
    }

    /// <summary>Every winding on the core sees the reset voltage, and its clamp takes a share ahead of the output.</summary>
    /// <returns>The mean current that the output goes without.</returns>
    private double FeedBystanders(double outputAmps, Flow flow)
    {
        if (Bystanders.Length == 0 || leakageHenries == 0 || reset.Seconds == 0)
        {
            return 0;
        }

        double siemens = Ramp.For(reset.Seconds, 2 * leakageHenries, source.OwnOhms + outputOhms, 1, 0).Coulombs / interval.PeriodSeconds;
        double taken = 0;
        foreach (Clamp clamp in Bystanders)
        {
            double wanted = clamp.AmpsFrom(resetVolts - diodeVolts, siemens, interval.Seconds, out double volts);
            double amps = Math.Min(wanted, outputAmps / Bystanders.Length);
            flow.HeatWatts += ((resetVolts - volts) * amps) + clamp.Absorb(volts * amps);
            taken += amps;
        }

        return taken;
    }
}
