namespace CellBalancer.Strategies
{
    /// <summary>Shetti and Patil's active mode: duty = K (Vmax - Vmin) on the fuller cell.</summary>
    public sealed class SocDifference : Strategy
    {
        public SocDifference()
            : base("soc-difference", "discharges the fullest cell, at a duty in step with the spread", Abilities.Discharge, new EqualCharge())
        {
        }

        public override void Choose(Pack pack, int[] effort) => effort[pack.Highest] = ProportionalDischarge(pack);

        internal static int ProportionalDischarge(Pack pack)
        {
            // Power falls with the square of duty, so without a least duty the law would never finish.
            Tuning tuning = pack.Tuning;
            int duty = (int)((long)tuning.DutyPerVolt * pack.SpreadMillivolts / 1000);
            duty = Integers.Min(Integers.Max(duty, tuning.LeastDuty), tuning.DutyCeiling);

            int share = duty * Effort.Full / tuning.DutyCeiling;
            return -(share * share / Effort.Full);
        }
    }
}
