using CellBalancer.Strategies;

namespace CellBalancer.Drivers
{
    /// <summary>The worst-case error of a board's readings, from its parts' tolerances.</summary>
    public sealed class MeasuringError
    {
        /// <summary>What calibration leaves of the gain error: a good handheld multimeter's own.</summary>
        public const int MultimeterPpm = 1000;

        /// <summary>Calibration needs every cell at a third of its highest voltage, or more.</summary>
        public const int CalibrationReach = 3;

        /// <summary>The most by which two cells at one voltage, near the top of their range, can read apart.</summary>
        public readonly int SpreadMillivolts;

        private readonly int _fixedMillivolts;
        private readonly int _sharePpm;

        public MeasuringError(FrontEnd frontEnd, int cellMaxMillivolts)
        {
            bool calibrated = frontEnd.CalibrationPpm != null;
            int cells = frontEnd.GainPpm.Length;
            int adcPpm = calibrated ? MultimeterPpm : frontEnd.Adc.GainErrorPpm;
            int leastGainPpm = frontEnd.GainPpm[0];
            for (int cell = 1; cell < cells; cell++)
            {
                leastGainPpm = Integers.Min(leastGainPpm, frontEnd.GainPpm[cell]);
            }

            // Behind dividers a cell is the difference of two channels, whose parts err on nearly the whole pack.
            long linearity = frontEnd.Adc.LinearityMicrovolts * 1000000L / leastGainPpm * (frontEnd.Dividers ? 2 : 1);
            long parts = (long)cellMaxMillivolts * frontEnd.TolerancePpm / 1000 * (frontEnd.Dividers ? (2 * cells) - 1 : 1);
            long noise = frontEnd.NoiseMillivolts * 1000L;
            long offset = frontEnd.OffsetMillivolts * 1000L * adcPpm / leastGainPpm;

            // Calibration trades the parts' error for that of its own reading, scaled up to the top of the range.
            long kept = CalibrationReach * (linearity + (noise / 2));

            // A gain that is too low also shrinks the reading that the error is worked out from.
            _sharePpm = (int)(adcPpm * 1000000L / (1000000 - adcPpm));
            _fixedMillivolts = RoundUp((linearity + noise + offset + (calibrated ? kept : parts)) * (1000000 + _sharePpm) / 1000000);

            // Between two cells on one chip, the chip's own errors cancel.
            long channel = !calibrated ? parts : kept < 4 * parts ? kept : 4 * parts;
            long chip = calibrated ? kept : offset + ((long)cellMaxMillivolts * adcPpm / 1000 * frontEnd.CellsAcross(cells - 1));
            SpreadMillivolts = RoundUp(2 * (channel + noise
                + (cells > frontEnd.Adc.ChannelsPerChip ? chip : 0)
                + (frontEnd.Dividers ? linearity : 0)));
        }

        /// <summary>The most by which the true voltage can differ from this reading.</summary>
        public int At(int millivolts) => _fixedMillivolts + (int)((long)Integers.Abs(millivolts) * _sharePpm / 1000000) + 1;

        private static int RoundUp(long microvolts) => (int)((microvolts + 999) / 1000);
    }
}
