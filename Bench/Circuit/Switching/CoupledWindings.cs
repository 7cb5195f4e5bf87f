namespace CellBench.Circuit;

/// <summary>
/// Windings that conduct at the same time, all referred to one number of turns: each is a leakage inductance and a
/// resistance into a common magnetizing inductance. They are integrated from one diode's turn-off to the next by the
/// trapezoidal rule, which neither makes nor loses energy.
/// </summary>
/// <param name="sharedOhms">The lead that each branch shares with the next, and passes in the opposite direction.</param>
internal sealed class CoupledWindings(double magnetizingHenries, Branch[] branches, double[] sharedOhms)
{
    /// <summary>The least number of steps in a <see cref="Run"/> where resistance bends the ramps.</summary>
    private const int LeastSteps = 12;

    private const int MostSteps = 1000;

    /// <summary>The time constant of the leakage, which sets the first step after an edge.</summary>
    private readonly double settlingSeconds = branches.Average(branch => branch.LeakageHenries) / branches.Max(branch => branch.Ohms);

    /// <summary>1 or -1 for a branch that conducts through the step, and 0 for one that blocks.</summary>
    private readonly int[] direction = new int[branches.Length];

    private readonly double[] change = new double[branches.Length];
    private readonly double[] changePerVolt = new double[branches.Length];
    private readonly double[] upper = new double[branches.Length];

    public double StoredJoules
    {
        get
        {
            double amps = 0;
            double joules = 0;
            foreach (Branch branch in branches)
            {
                amps += branch.Amps;
                joules += branch.LeakageHenries * branch.Amps * branch.Amps / 2;
            }

            return joules + (magnetizingHenries * amps * amps / 2);
        }
    }

    /// <summary>Starts with this much energy, all of it as current of one sign in one branch.</summary>
    public void Start(double joules, Branch carrier, int sign)
    {
        foreach (Branch branch in branches)
        {
            branch.Amps = 0;
        }

        carrier.Amps = sign * Math.Sqrt(2 * joules / (magnetizingHenries + carrier.LeakageHenries));
    }

    /// <returns>The joules of heat in the resistances.</returns>
    public double Run(double seconds)
    {
        double heatJoules = 0;
        double longest = Math.Max(seconds / LeastSteps, settlingSeconds / LeastSteps);
        double step = Math.Min(longest, settlingSeconds / 2);
        for (int i = 0; seconds > 0 && i < MostSteps; i++)
        {
            double taken = Math.Min(step, seconds);
            if (!Solve(taken))
            {
                break;
            }

            var turnOff = new DiodeTurnOff(this);
            if (Overshoot() > 0)
            {
                taken = Root.Find(ref turnOff, taken * 1e-12, taken);
            }

            heatJoules += Take(taken);
            seconds -= taken;
            step = Math.Min(longest, step * 1.5);
        }

        return heatJoules;
    }

    /// <summary>Works out each current's change over a step, turning on one by one the diodes that the step biases forward.</summary>
    /// <returns>Whether anything conducts.</returns>
    private bool Solve(double seconds)
    {
        bool conducts = false;
        for (int k = 0; k < branches.Length; k++)
        {
            direction[k] = branches[k].IsSwitchedOn ? 1 : Math.Sign(branches[k].Amps);
            conducts |= direction[k] != 0;
        }

        while (TurnOnMostBiased(SolveConducting(seconds)))
        {
            conducts = true;
        }

        return conducts;
    }

    /// <summary>The shared leads make the equations tridiagonal. One sweep solves them for the sources and for a volt on the core.</summary>
    /// <returns>The voltage on the magnetizing inductance.</returns>
    private double SolveConducting(double seconds)
    {
        for (int k = 0; k < branches.Length; k++)
        {
            if (direction[k] == 0)
            {
                change[k] = changePerVolt[k] = upper[k] = 0;
                continue;
            }

            Branch branch = branches[k];
            double diagonal = (branch.LeakageHenries / seconds) + (branch.Ohms / 2);
            double volts = (direction[k] > 0 ? branch.ForwardVolts : branch.ReverseVolts) - (branch.Ohms * branch.Amps);
            double perVolt = 1;
            if (k > 0)
            {
                double lower = sharedOhms[k - 1] / 2;
                diagonal -= lower * upper[k - 1];
                volts += (sharedOhms[k - 1] * branches[k - 1].Amps) + (lower * change[k - 1]);
                perVolt += lower * changePerVolt[k - 1];
            }

            bool last = k == branches.Length - 1;
            upper[k] = last ? 0 : sharedOhms[k] / 2 / diagonal;
            change[k] = (volts + (last ? 0 : sharedOhms[k] * branches[k + 1].Amps)) / diagonal;
            changePerVolt[k] = perVolt / diagonal;
        }

        double sum = change[^1];
        double sumPerVolt = changePerVolt[^1];
        for (int k = branches.Length - 2; k >= 0; k--)
        {
            sum += change[k] += upper[k] * change[k + 1];
            sumPerVolt += changePerVolt[k] += upper[k] * changePerVolt[k + 1];
        }

        double coreVolts = sum / (sumPerVolt + (seconds / magnetizingHenries));
        for (int k = 0; k < branches.Length; k++)
        {
            change[k] -= coreVolts * changePerVolt[k];
        }

        return coreVolts;
    }

    private bool TurnOnMostBiased(double coreVolts)
    {
        (double Volts, int Branch, int Direction) most = (1e-9, 0, 0);
        for (int k = 0; k < branches.Length; k++)
        {
            if (direction[k] == 0)
            {
                double volts = coreVolts - NeighbourVolts(k);
                double forward = branches[k].ForwardVolts - volts;
                double reverse = volts - branches[k].ReverseVolts;
                most = forward > most.Volts ? (forward, k, 1) : reverse > most.Volts ? (reverse, k, -1) : most;
            }
        }

        direction[most.Branch] += most.Direction;
        return most.Direction != 0;
    }

    /// <summary>How far the step takes a diode's current past zero, as a share of where it began.</summary>
    private double Overshoot()
    {
        double most = -1;
        for (int k = 0; k < branches.Length; k++)
        {
            most = Math.Max(most, Overshoot(k));
        }

        return most;
    }

    private double Overshoot(int k) =>
        branches[k].IsSwitchedOn || branches[k].Amps == 0 ? -1 : -1 - (change[k] / branches[k].Amps);

    private double Take(double seconds)
    {
        double watts = 0;
        for (int k = 0; k < branches.Length; k++)
        {
            watts += MeanAmps(k) * ((branches[k].Ohms * MeanAmps(k)) - NeighbourVolts(k));
        }

        for (int k = 0; k < branches.Length; k++)
        {
            double amps = branches[k].Amps + change[k];
            bool blocks = !branches[k].IsSwitchedOn && (amps * direction[k] < 0 || Overshoot(k) > -1e-8);
            branches[k].RampTo(blocks ? 0 : amps, seconds);
        }

        return watts * seconds;
    }

    private double MeanAmps(int k) => branches[k].Amps + (change[k] / 2);

    private double NeighbourVolts(int k) =>
        (k > 0 ? sharedOhms[k - 1] * MeanAmps(k - 1) : 0) + (k < sharedOhms.Length ? sharedOhms[k] * MeanAmps(k + 1) : 0);

    private readonly struct DiodeTurnOff(CoupledWindings windings) : IRising
    {
        public double At(double x)
        {
            windings.Solve(x);
            return windings.Overshoot();
        }
    }
}
