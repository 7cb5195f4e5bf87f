namespace CellBalancer.Strategies
{
    /// <summary>The spread between the highest and the lowest cell, in millivolts.</summary>
    public sealed class EqualVoltage : Goal
    {
        public override int Imbalance(Pack pack) => pack.SpreadMillivolts;

        public override int StartAbove(Tuning tuning) => tuning.StartMillivolts;

        public override int StopBelow(Tuning tuning) => tuning.StopMillivolts;
    }
}
