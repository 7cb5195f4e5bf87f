namespace CellBalancer.Strategies
{
    /// <summary>The multi-winding flyback paper's rule: a fixed duty on the cell whose energy stands out above the mean.</summary>
    public sealed class ThresholdVsAverage : Strategy
    {
        public ThresholdVsAverage()
            : base("threshold-vs-average", "discharges a cell whose energy is well above the mean", Abilities.Discharge, new EnergyNearMean())
        {
        }

        // Energy rises with voltage, so the highest cell is the fullest.
        public override void Choose(Pack pack, int[] effort) => effort[pack.Highest] = Effort.Discharge;
    }
}
