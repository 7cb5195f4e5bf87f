namespace CellBalancer.Strategies
{
    /// <summary>
    /// The spread closes no faster than the two outer cells move. They run at full power, and every other cell
    /// just hard enough to arrive with them. A cell that lags becomes an outer one, which corrects for its capacity.
    /// </summary>
    public sealed class Fastest : Strategy
    {
        public Fastest()
            : base("fastest", "moves all cells at once, to meet as soon as possible", Abilities.BothWaysAtOnce, new EqualVoltage())
        {
        }

        public override void Choose(Pack pack, int[] effort)
        {
            int meeting = pack.MeetingMillivolts;
            int fall = Integers.Max(1, pack.Millivolts[pack.Highest] - meeting);
            int rise = Integers.Max(1, meeting - pack.Millivolts[pack.Lowest]);
            for (int cell = 0; cell < effort.Length; cell++)
            {
                int distance = meeting - pack.Millivolts[cell];
                effort[cell] = distance * Effort.Full / (distance > 0 ? rise : fall);
            }
        }
    }
}
