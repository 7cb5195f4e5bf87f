namespace CellBalancer.Strategies
{
    /// <summary>MXVD of Wang et al., Batteries 2025, 11, 168.</summary>
    public sealed class MaxDischarge : Strategy
    {
        public MaxDischarge()
            : base("max-discharge", "discharges the highest cell into the pack", Abilities.Discharge, new EqualVoltage())
        {
        }

        public override void Choose(Pack pack, int[] effort) => effort[pack.Highest] = Effort.Discharge;
    }
}
