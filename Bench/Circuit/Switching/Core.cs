namespace CellBench.Circuit;

/// <summary>A transformer, and the energy that it carries from one period into the next when it fails to reset.</summary>
internal abstract class Core
{
    private double proposedJoules;

    public double StoredJoules { get; private set; }

    /// <summary>Whether the proposed step runs in CCM.</summary>
    public bool FailsToReset => proposedJoules > 0;

    public void ProposeRest() => proposedJoules = 0;

    public void Commit() => StoredJoules = proposedJoules;

    /// <summary>Runs one period from this much stored energy, and keeps what else it finds for the caller.</summary>
    /// <returns>The energy left in the core at the period's end.</returns>
    protected abstract double RunPeriod(double startJoules);

    /// <summary>Leaves the last <see cref="RunPeriod"/> as the one that stands for all of a step's periods.</summary>
    protected void ProposePeriods(double periods)
    {
        // In DCM, whatever an earlier step left behind is shared out over this one's periods.
        proposedJoules = RunPeriod(StoredJoules / periods);
        if (proposedJoules > 0)
        {
            var balance = new EnergyBalance(this, periods);
            double rootJoules = Root.Find(ref balance, 0, Math.Sqrt(StoredJoules + proposedJoules));
            proposedJoules = rootJoules * rootJoules;
        }
    }

    /// <summary>Backward Euler on the stored energy, whose square root goes as the current: stable, and makes no energy.</summary>
    private readonly struct EnergyBalance(Core core, double periods) : IRising
    {
        public double At(double x)
        {
            double joules = x * x;
            return joules - core.StoredJoules - (periods * (core.RunPeriod(joules) - joules));
        }
    }
}
