namespace CellBalancer.Strategies
{
    /// <summary>MX&amp;MNB of Wang et al., Batteries 2025, 11, 168.</summary>
    public sealed class Combined : Strategy
    {
        public Combined()
            : base("combined", "discharges the highest cell and charges the lowest", Abilities.BothWaysAtOnce, new EqualVoltage())
        {
        }

        public override void Choose(Pack pack, int[] effort)
        {
            effort[pack.Highest] = Effort.Discharge;
            effort[pack.Lowest] = Effort.Charge;
        }
    }
}
