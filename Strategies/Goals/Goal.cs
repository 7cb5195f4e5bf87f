namespace CellBalancer.Strategies
{
    /// <summary>How a strategy measures imbalance, and at which amounts it starts and stops. The unit is the goal's own.</summary>
    public abstract class Goal
    {
        public abstract int Imbalance(Pack pack);

        public abstract int StartAbove(Tuning tuning);

        public abstract int StopBelow(Tuning tuning);
    }
}
