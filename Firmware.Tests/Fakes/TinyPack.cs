using System;
using CellBalancer.Drivers;

namespace CellBalancer.Tests
{
    /// <summary>The circuit of <see cref="BoardText.FourCells"/> without loss: capacitors, flybacks, amplifiers and the ADC.</summary>
    internal sealed class TinyPack : IGates, IAnalogInputs
    {
        private const double Farads = 25;
        private const double TurnsRatio = 4;
        private const double CellSideHenriesTimesHertz = 10e-6 * 20000;

        public readonly double[] Volts = { 2.4, 2.3, 2.2, 2.1 };
        public readonly int[] Duty = new int[4];
        public double Gain = 0.5;
        public bool Answers = true;
        public bool Throws;

        /// <summary>What the second converter makes of its duty: 0 when it is dead, and -1 with its gate wires swapped.</summary>
        public int SecondConverter = 1;

        private readonly IClock _clock;
        private long _drivenAt;

        public TinyPack(IClock clock) => _clock = clock;

        public bool IsDriven => (Duty[0] | Duty[1] | Duty[2] | Duty[3]) != 0;

        public void Drive(int[] duty)
        {
            duty.CopyTo(Duty, 0);
            _drivenAt = _clock.Microseconds;
        }

        public void Mute()
        {
            double seconds = (_clock.Microseconds - _drivenAt) / 1e6;
            double pack = Volts[0] + Volts[1] + Volts[2] + Volts[3];
            double wattsFromPack = 0;
            Duty[1] *= SecondConverter;
            for (int cell = 0; cell < Duty.Length; cell++)
            {
                double voltsTimesDuty = (Duty[cell] > 0 ? pack / TurnsRatio : Volts[cell]) * Duty[cell] / 10000;
                double watts = voltsTimesDuty * voltsTimesDuty / (2 * CellSideHenriesTimesHertz) * (Duty[cell] > 0 ? 1 : -1);
                Volts[cell] += watts / Volts[cell] * seconds / Farads;
                wattsFromPack += watts;
                Duty[cell] = 0;
            }

            for (int cell = 0; cell < Duty.Length; cell++)
            {
                Volts[cell] -= wattsFromPack / pack * seconds / Farads;
            }
        }

        public bool Sample(int[] microvolts)
        {
            for (int cell = 0; cell < microvolts.Length; cell++)
            {
                microvolts[cell] = (int)(Volts[cell] * Gain * 1e6);
            }

            return Throws ? throw new InvalidOperationException("no bus") : Answers;
        }
    }
}
