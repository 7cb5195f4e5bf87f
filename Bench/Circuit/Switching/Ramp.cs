namespace CellBench.Circuit;

/// <summary>The exact current in an inductance and a resistance, driven by a constant voltage.</summary>
internal readonly record struct Ramp(double EndAmps, double Coulombs, double HeatJoules, double Seconds)
{
    /// <summary>Below this many time constants the closed forms cancel badly, and their series take over.</summary>
    private const double SeriesBelow = 0.005;

    public static Ramp For(double seconds, double henries, double ohms, double volts, double startAmps)
    {
        double x = ohms * seconds / henries;
        double end, mean, meanSquare;
        if (x < SeriesBelow)
        {
            mean = 0.5 - (x * ((1.0 / 6) - (x * ((1.0 / 24) - (x / 120)))));
            meanSquare = (1.0 / 3) - (x * (0.25 - (x * ((7.0 / 60) - (x / 24)))));
            end = 1 - (x * mean);
        }
        else
        {
            double decay = Math.Exp(-x);
            end = (1 - decay) / x;
            mean = (1 - end) / x;
            meanSquare = (1 - (end * (3 - decay) / 2)) / (x * x);
        }

        // The three shapes above are in units of the rise that the first slope would give.
        double rise = (volts - (ohms * startAmps)) * seconds / henries;
        double squareAmps = (startAmps * (startAmps + (2 * rise * mean))) + (rise * rise * meanSquare);
        return new(startAmps + (rise * end), (startAmps + (rise * mean)) * seconds, ohms * squareAmps * seconds, seconds);
    }

    /// <summary>The same through a diode, which ends the ramp early if the current reaches zero.</summary>
    public static Ramp Rectified(double seconds, double henries, double ohms, double volts, double startAmps)
    {
        if (volts < 0)
        {
            double y = ohms * startAmps / -volts;
            double secondsToZero = henries * startAmps / -volts * (y < 1e-5 ? 1 - (y / 2) : Math.Log(1 + y) / y);
            if (secondsToZero <= seconds)
            {
                return For(secondsToZero, henries, ohms, volts, startAmps) with { EndAmps = 0 };
            }
        }

        return For(seconds, henries, ohms, volts, startAmps);
    }
}
