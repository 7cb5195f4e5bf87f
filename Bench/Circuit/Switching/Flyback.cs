namespace CellBench.Circuit;

/// <summary>
/// One direction of a flyback converter: the on-time, the turn-off into the clamp, and the reset into the output.
/// Half the leakage lies in each winding. Fields are referred to the driven one.
/// </summary>
internal sealed class Flyback : Core
{
    private readonly double diodeVolts;

    /// <summary>Output turns over source turns.</summary>
    private readonly double ratio;

    private readonly double leakageHenries;
    private readonly double selfHenries;

    private Interval interval;
    private double onSeconds;
    private double onVolts;
    private double resetVolts;
    private double sourceOhms;
    private double outputOhms;

    private double startAmps;
    private Ramp on;
    private double clampVolts;
    private Commutation commutation;
    private Ramp reset;

    public Flyback(Parts parts, Winding source, Winding output)
    {
        Source = source;
        Output = output;
        diodeVolts = parts.DiodeVolts;
        ratio = source.IsPackSide ? 1 / parts.TurnsRatio : parts.TurnsRatio;
        leakageHenries = source.Henries * parts.WoundLeakageFraction / 2;
        selfHenries = source.Henries + leakageHenries;
    }

    public Winding Source { get; }

    public Winding Output { get; }

    public double SeriesDiodeVolts { get; init; }

    /// <summary>The clamps of other windings on this core, with as many turns as the driven one.</summary>
    public Clamp[] Bystanders { get; init; } = [];

    public Pulse SourcePulse => Pulse.Between(0, on.Seconds, -startAmps, -on.EndAmps);

    public Pulse OutputPulse =>
        Pulse.Between(onSeconds + commutation.Seconds, reset.Seconds, commutation.OutputAmps / ratio, reset.EndAmps / ratio);

    /// <returns>Whether any current can flow, so that <see cref="Run"/> and <see cref="Report"/> must follow.</returns>
    public bool Drive(double sourceVolts, double outputVolts, double duty, Interval step)
    {
        // A reversed cell drives current through the rectifier, with no gate on.
        if (duty == 0 && StoredJoules == 0 && outputVolts + diodeVolts >= 0)
        {
            ProposeRest();
            return false;
        }

        interval = step;
        onSeconds = duty * step.PeriodSeconds;
        onVolts = sourceVolts - SeriesDiodeVolts;
        resetVolts = (outputVolts + diodeVolts) / ratio;
        return true;
    }

    /// <summary>Works out the step, with what <see cref="Crosstalk"/> adds to each side's resistance.</summary>
    public void Run(double extraSourceOhms, double extraOutputOhms)
    {
        sourceOhms = Math.Max(0, Source.OwnOhms + Source.LoopOhms + extraSourceOhms);
        outputOhms = Math.Max(0, Output.OwnOhms + Output.LoopOhms + extraOutputOhms) / (ratio * ratio);
        ProposePeriods(interval.Periods);
    }

    public void Report(Flow flow)
    {
        double hertz = 1 / interval.PeriodSeconds;
        double sourceAmps = on.Coulombs * hertz;
        double outputAmps = (commutation.OutputCoulombs + reset.Coulombs) * hertz;
        flow.HeatWatts += ((on.HeatJoules + commutation.HeatJoules + reset.HeatJoules) * hertz)
            + Source.Clamp!.Absorb(clampVolts * commutation.ClampCoulombs * hertz);

        if (Output.Clamp is not null && leakageHenries > 0 && onSeconds > 0)
        {
            sourceAmps += FeedIdleClamp(Output.Clamp, flow);
        }

        outputAmps -= FeedBystanders(outputAmps, flow);
        outputAmps /= ratio;
        Source.Deliver(-sourceAmps, flow);
        Output.Deliver(outputAmps, flow);
        flow.HeatWatts += (SeriesDiodeVolts * sourceAmps) + (diodeVolts * outputAmps);
        flow.NotePeak(Math.Max(on.EndAmps, Math.Max(commutation.OutputAmps, reset.EndAmps) / ratio));
        flow.CcmPeriodsPerSecond += FailsToReset && onSeconds > 0 ? hertz : 0;
    }

    protected override double RunPeriod(double startJoules)
    {
        double offSeconds = interval.PeriodSeconds - onSeconds;
        startAmps = Math.Sqrt(2 * startJoules / selfHenries);
        on = Ramp.Rectified(onSeconds, selfHenries, sourceOhms, onVolts, startAmps);

        if (onSeconds > 0)
        {
            var turnOff = new TurnOff(
                on.EndAmps, Source.Henries, leakageHenries, diodeVolts, Source.OwnOhms, resetVolts, outputOhms, offSeconds);
            clampVolts = Source.Clamp!.VoltsAgainst(turnOff, interval);
            commutation = turnOff.Against(clampVolts);
        }
        else
        {
            commutation = new Commutation { OutputAmps = startAmps };
        }

        reset = Ramp.Rectified(offSeconds - commutation.Seconds, selfHenries, outputOhms, -resetVolts, commutation.OutputAmps);
        double clampAmps = commutation.ClampAmps;
        return (selfHenries * ((clampAmps * clampAmps) + (reset.EndAmps * reset.EndAmps)) / 2)
            + (Source.Henries * clampAmps * reset.EndAmps);
    }

    /// <summary>During the on-time the transformer works forward, through its leakage, into the output's clamp.</summary>
    /// <returns>The mean current that this takes from the source.</returns>
    private double FeedIdleClamp(Clamp clamp, Flow flow)
    {
        // The magnetizing current sags the winding's voltage as it rises; the charge of a ramp weighs that sag by a third.
        double coupling = Source.Henries / selfHenries;
        double openVolts = (coupling * (onVolts - (sourceOhms * on.EndAmps / 3)) * ratio) - diodeVolts;
        if (clamp.AmpsFrom(openVolts, 1, interval.Seconds, out _) == 0)
        {
            return 0;
        }

        double loopOhms = sourceOhms + (Output.OwnOhms / (ratio * ratio));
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

        double siemens = Ramp.For(reset.Seconds, 2 * leakageHenries, Source.OwnOhms + outputOhms, 1, 0).Coulombs / interval.PeriodSeconds;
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
