namespace CellBalancer.Strategies
{
    /// <summary>Shetti and Patil's mode selection.</summary>
    public sealed class Hybrid : Strategy
    {
        public Hybrid()
            : base("hybrid", "converts large differences and bleeds small ones", Abilities.Discharge | Abilities.Bleed, new EqualCharge())
        {
        }

        public override void Choose(Pack pack, int[] effort)
        {
            bool small = pack.ChargeSpreadPpm < pack.Tuning.BleedBelowPpm;
            effort[pack.Highest] = small ? Effort.Bleed : SocDifference.ProportionalDischarge(pack);
        }
    }
}
