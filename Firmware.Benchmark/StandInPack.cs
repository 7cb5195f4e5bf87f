using System;
using CellBalancer.Drivers;

namespace CellBalancer.Benchmark
{
    /// <summary>Capacitors between 2.0 and 2.5 V on lossless flybacks. They move only in <see cref="Advance"/>, outside the timed step.</summary>
    internal sealed class StandInPack : IGates, IAnalogInputs
    {
        private const double StepSeconds = 0.095;
        private const double CellSideHenriesTimesHertz = 10e-6 * 20000;
        private const double PinMicrovoltsPerVolt = 0.5e6;

        private readonly int[] _pinMicrovolts;
        private readonly int[] _duty;
        private readonly int _farads;

        public StandInPack(int cells, int farads)
        {
            _pinMicrovolts = new int[cells];
            _duty = new int[cells];
            _farads = farads;
            for (int cell = 0; cell < cells; cell++)
            {
                _pinMicrovolts[cell] = 1000000 + (cell * 7 % cells * 250000 / (cells - 1));
            }
        }

        public void Drive(int[] duty) => duty.CopyTo(_duty, 0);

        public void Mute() => Array.Clear(_duty, 0, _duty.Length);

        public bool Sample(int[] microvolts)
        {
            _pinMicrovolts.CopyTo(microvolts, 0);
            return true;
        }

        public void Advance()
        {
            double packVolts = 0;
            foreach (int microvolts in _pinMicrovolts)
            {
                packVolts += microvolts / PinMicrovoltsPerVolt;
            }

            double wattsFromPack = 0;
            for (int cell = 0; cell < _duty.Length; cell++)
            {
                double volts = _pinMicrovolts[cell] / PinMicrovoltsPerVolt;
                double voltsTimesDuty = (_duty[cell] > 0 ? packVolts / _duty.Length : volts) * _duty[cell] / 10000;
                double watts = voltsTimesDuty * voltsTimesDuty / (2 * CellSideHenriesTimesHertz) * (_duty[cell] > 0 ? 1 : -1);
                Charge(cell, watts / volts);
                wattsFromPack += watts;
            }

            for (int cell = 0; cell < _duty.Length; cell++)
            {
                Charge(cell, -wattsFromPack / packVolts);
            }
        }

        private void Charge(int cell, double amps) => _pinMicrovolts[cell] += (int)(amps * StepSeconds / _farads * PinMicrovoltsPerVolt);
    }
}
