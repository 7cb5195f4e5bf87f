using CellBalancer.Strategies;

namespace CellBalancer.Drivers
{
    /// <summary>Reads every cell: oversamples, drops spikes, and undoes the front end.</summary>
    public sealed class CellSensor
    {
        public readonly int[] Millivolts;

        /// <summary>The last reading as the ADC saw it, before any calibration.</summary>
        public readonly int[] PinMicrovolts;

        /// <summary>The first channel that was at the ADC's ceiling, or -1.</summary>
        public int SaturatedChannel = -1;

        private readonly IAnalogInputs _inputs;
        private readonly FrontEnd _frontEnd;
        private readonly int[][] _samples;
        private readonly int _spikeMicrovolts;

        public CellSensor(IAnalogInputs inputs, FrontEnd frontEnd, int oversample)
        {
            int cells = frontEnd.GainPpm.Length;
            Millivolts = new int[cells];
            PinMicrovolts = new int[cells];
            _inputs = inputs;
            _frontEnd = frontEnd;
            _samples = new int[oversample][];
            for (int round = 0; round < oversample; round++)
            {
                _samples[round] = new int[cells];
            }

            // One sample is noisier than their mean, by the root of their number; this is never less.
            _spikeMicrovolts = frontEnd.NoiseMillivolts * (4 + (oversample / 4)) * (frontEnd.GainPpm[0] / 1000);
        }

        /// <summary>False if the ADC did not answer soundly; the last readings then stay.</summary>
        public bool Read()
        {
            // Channel by channel within each round, so that one burst of interference cannot take all of a cell's samples.
            for (int round = 0; round < _samples.Length; round++)
            {
                if (!_inputs.Sample(_samples[round]))
                {
                    return false;
                }
            }

            SaturatedChannel = -1;
            int tapBelow = 0;
            for (int channel = 0; channel < Millivolts.Length; channel++)
            {
                int pin = MeanWithoutSpikes(channel);
                PinMicrovolts[channel] = pin;
                if (SaturatedChannel < 0 && pin >= _frontEnd.Adc.SaturatedMillivolts * 1000)
                {
                    SaturatedChannel = channel;
                }

                int input = _frontEnd.InputMillivolts(channel, pin);
                Millivolts[channel] = input - tapBelow;
                tapBelow = _frontEnd.Dividers ? input : 0;
            }

            return true;
        }

        private int MeanWithoutSpikes(int channel)
        {
            int rounds = _samples.Length;
            int typical = Integers.Median(_samples[0][channel], _samples[rounds / 2][channel], _samples[rounds - 1][channel]);
            int sum = 0;
            int kept = 0;
            for (int round = 0; round < rounds; round++)
            {
                int difference = _samples[round][channel] - typical;
                if (difference <= _spikeMicrovolts && difference >= -_spikeMicrovolts)
                {
                    sum += difference;
                    kept++;
                }
            }

            return typical + (sum / kept);
        }
    }
}
