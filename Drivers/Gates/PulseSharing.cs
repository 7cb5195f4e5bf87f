using CellBalancer.Strategies;

namespace CellBalancer.Drivers
{
    /// <summary>On a long string all converters share two pulses, so effort becomes a share of control steps.</summary>
    internal sealed class PulseSharing
    {
        private readonly int[] _owed;
        private readonly int[] _owedAfterStep;

        public PulseSharing(int cells)
        {
            _owed = new int[cells];
            _owedAfterStep = new int[cells];
        }

        /// <summary>Full effort or none, whichever leaves the cell nearer to what has been asked for it so far.</summary>
        public int Turn(int cell, int effort)
        {
            int owed = _owed[cell] + effort;
            int given = 0;
            if (effort > 0 && owed >= Effort.Charge / 2)
            {
                given = Effort.Charge;
            }
            else if (effort < 0 && owed <= Effort.Discharge / 2)
            {
                given = Effort.Discharge;
            }

            _owedAfterStep[cell] = owed - given;
            return given;
        }

        public void EndStep() => _owedAfterStep.CopyTo(_owed, 0);

        /// <summary>Holds each pulse to the strictest limit among its cells. A cell that may not run at all is left out.</summary>
        public void TakeStrictest(int[] duty, int[] limit)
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
                    limit[cell] = duty[cell] > 0 ? charge : discharge;
                    duty[cell] = duty[cell] > 0 ? charge : -discharge;
                }
            }
        }
    }
}
