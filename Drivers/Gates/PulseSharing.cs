using CellBalancer.Strategies;

namespace CellBalancer.Drivers
{
    /// <summary>On a long string all converters share two pulses, so a weaker effort becomes a share of control steps.</summary>
    internal sealed class PulseSharing
    {
        private readonly int[] _owed;
        private readonly int[] _owedAfterStep;
        private int _charge;
        private int _discharge;

        public PulseSharing(int cells)
        {
            _owed = new int[cells];
            _owedAfterStep = new int[cells];
        }

        /// <summary>Each pulse runs at the strongest effort that is asked of it.</summary>
        public void BeginPlan(int[] effort)
        {
            _charge = 0;
            _discharge = 0;
            for (int cell = 0; cell < _owed.Length; cell++)
            {
                _charge = Integers.Clamp(effort[cell], _charge, Effort.Charge);
                _discharge = effort[cell] == Effort.Bleed ? _discharge : Integers.Clamp(effort[cell], Effort.Discharge, _discharge);
            }
        }

        /// <summary>The pulse's effort or none, whichever leaves the cell nearer to what has been asked for it so far.</summary>
        public int Turn(int cell, int effort)
        {
            int owed = _owed[cell] + effort;
            int given = 0;
            if (effort > 0 && (effort == _charge || owed >= _charge / 2))
            {
                given = _charge;
            }
            else if (effort < 0 && (effort == _discharge || owed <= _discharge / 2))
            {
                given = _discharge;
            }

            _owedAfterStep[cell] = owed - given;
            return given;
        }

        public void EndStep() => _owedAfterStep.CopyTo(_owed, 0);

        /// <summary>Holds each pulse to the strictest limit among its cells. A cell that may not run at all is left out.</summary>
        public void TakeStrictest(int[] duty)
        {
            int charge = Effort.Full;
            int discharge = Effort.Full;
            for (int cell = 0; cell < _owed.Length; cell++)
            {
                if (duty[cell] > 0)
                {
                    charge = Integers.Min(charge, duty[cell]);
                }
                else if (duty[cell] < 0)
                {
                    discharge = Integers.Min(discharge, -duty[cell]);
                }
            }

            for (int cell = 0; cell < _owed.Length; cell++)
            {
                if (duty[cell] != 0)
                {
                    duty[cell] = duty[cell] > 0 ? charge : -discharge;
                }
            }
        }
    }
}
