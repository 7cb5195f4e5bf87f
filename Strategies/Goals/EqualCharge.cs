namespace CellBalancer.Strategies
{
    /// <summary>The spread in state of charge, in parts per million.</summary>
    public sealed class EqualCharge : Goal
    {
        public override int Imbalance(Pack pack) => pack.ChargeSpreadPpm;

        public override int StartAbove(Tuning tuning) => tuning.ChargeStartPpm;

        public override int StopBelow(Tuning tuning) => tuning.ChargeStopPpm;
    }
}
