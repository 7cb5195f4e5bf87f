namespace CellBalancer.Strategies
{
    /// <summary>MNVC of Wang et al., Batteries 2025, 11, 168.</summary>
    public sealed class MinCharge : Strategy
    {
        public MinCharge()
            : base("min-charge", "charges the lowest cell from the pack", Abilities.Charge, new EqualVoltage())
        {
        }

        public override void Choose(Pack pack, int[] effort) => effort[pack.Lowest] = Effort.Charge;
    }
}
