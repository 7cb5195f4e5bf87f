namespace CellBalancer.Strategies
{
    /// <summary>
    /// Loss goes with the charge moved, and the median is the level that the least charge reaches. Every cell that
    /// is not yet close to it moves at full power, so that a clamp's or a snubber's fixed loss is paid only briefly.
    /// </summary>
    public sealed class LeastLoss : Strategy
    {
        public LeastLoss()
            : base("least-loss", "moves only the cells that lie off the median", Abilities.BothWaysAtOnce, new EqualVoltage())
        {
        }

        public override void Choose(Pack pack, int[] effort)
        {
            int median = pack.MedianNearest(pack.MeetingMillivolts);

            // Two cells this close to the median, one on each side, are still well inside the stop spread.
            int close = Integers.Min(pack.Tuning.StopMillivolts, pack.SpreadMillivolts) / 3;
            for (int cell = 0; cell < effort.Length; cell++)
            {
                int distance = median - pack.Millivolts[cell];
                if (Integers.Abs(distance) > close)
                {
                    effort[cell] = distance > 0 ? Effort.Charge : Effort.Discharge;
                }
            }
        }
    }
}
