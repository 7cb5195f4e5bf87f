namespace CellBalancer.Strategies
{
    /// <summary>Shetti and Patil's passive mode: the fuller cell's excess becomes heat.</summary>
    public sealed class Passive : Strategy
    {
        public Passive()
            : base("passive", "bleeds the fullest cell through its resistor", Abilities.Bleed, new EqualCharge())
        {
        }

        public override void Choose(Pack pack, int[] effort) => effort[pack.Highest] = Effort.Bleed;
    }
}
