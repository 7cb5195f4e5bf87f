namespace CellBalancer.Strategies
{
    /// <summary>How far the fullest cell's energy lies above the pack's mean, in parts per million of that mean.</summary>
    public sealed class EnergyNearMean : Goal
    {
        private const long MostPpm = 100L * ChargeCurve.FullPpm;

        public override int Imbalance(Pack pack)
        {
            long total = 0;
            for (int cell = 0; cell < pack.Millivolts.Length; cell++)
            {
                total += pack.Curve.Energy(pack.Millivolts[cell]);
            }

            long mean = total / pack.Millivolts.Length;
            long excess = pack.Curve.Energy(pack.Millivolts[pack.Highest]) - mean;
            long ppm = mean > 0 ? excess * ChargeCurve.FullPpm / mean : 0;
            return (int)(ppm < MostPpm ? ppm : MostPpm);
        }

        public override int StartAbove(Tuning tuning) => tuning.EnergyStartPpm;

        public override int StopBelow(Tuning tuning) => tuning.EnergyStopPpm;
    }
}
