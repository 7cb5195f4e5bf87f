using CellBalancer.Drivers;
using CellBalancer.Strategies;

namespace CellBalancer.Firmware
{
    /// <summary>
    /// A reading that has not changed may be frozen. Until it moves, the cell's bounds widen by the charge that has
    /// gone through it, so the limits hold whether it is frozen or not.
    /// </summary>
    internal sealed class StillnessWatch : IWatch
    {
        // The cell may have only half of the declared capacity.
        private const int SmallCellFactor = 2;

        // A cell that is driven to and fro need not move, but it must not go unconfirmed for ever.
        private const int MostWindowsUnconfirmed = 10;

        private readonly Readings _readings;
        private readonly CellScale _scale;
        private readonly CellBounds _bounds;
        private readonly int[] _stillAtMillivolts;
        private readonly int[] _packThenMillivolts;
        private readonly long[] _leastMicrocoulombs;
        private readonly long[] _mostMicrocoulombs;

        public StillnessWatch(Readings readings, CellScale scale, CellBounds bounds)
        {
            int cells = readings.Millivolts.Length;
            _readings = readings;
            _scale = scale;
            _bounds = bounds;
            _stillAtMillivolts = new int[cells];
            _packThenMillivolts = new int[cells];
            _leastMicrocoulombs = new long[cells];
            _mostMicrocoulombs = new long[cells];
        }

        /// <summary>The suspect is held at a limit that it may be nowhere near.</summary>
        public bool IsUrgent { get; private set; }

        public void Account(ChargeFlow flow, long microseconds)
        {
            for (int cell = 0; cell < _stillAtMillivolts.Length; cell++)
            {
                _leastMicrocoulombs[cell] += CellScale.Microcoulombs(flow.LeastMicroamps[cell], microseconds);
                _mostMicrocoulombs[cell] += CellScale.Microcoulombs(flow.MostMicroamps[cell], microseconds);
            }
        }

        public int Update()
        {
            int suspect = FaultLog.NoCell;
            IsUrgent = false;
            for (int cell = 0; cell < _stillAtMillivolts.Length; cell++)
            {
                int steady = _readings.SteadyMillivolts[cell];
                if (Integers.Abs(steady - _stillAtMillivolts[cell]) > _scale.NoiseBandMillivolts)
                {
                    Acquit(cell);
                }

                int fall = _leastMicrocoulombs[cell] < 0 ? steady - Unseen(cell, _leastMicrocoulombs[cell]) : 0;
                int rise = _mostMicrocoulombs[cell] > 0 ? Unseen(cell, _mostMicrocoulombs[cell]) - steady : 0;
                _bounds.Widen(cell, fall, rise);
                bool blocked = (rise > _scale.WindowMillivolts && _bounds.HighMillivolts[cell] > _scale.HighestMillivolts)
                    || (fall > _scale.WindowMillivolts && _bounds.LowMillivolts[cell] < _scale.LowestMillivolts);
                if (blocked || (!IsUrgent && fall + rise > _scale.WindowMillivolts && IsOverdue(cell)))
                {
                    suspect = cell;
                    IsUrgent = blocked;
                }
            }

            return suspect;
        }

        public void Acquit(int cell)
        {
            _stillAtMillivolts[cell] = _readings.SteadyMillivolts[cell];
            _packThenMillivolts[cell] = _bounds.PackMillivolts;
            _leastMicrocoulombs[cell] = 0;
            _mostMicrocoulombs[cell] = 0;
        }

        /// <summary>For a cell whose widened bounds leave no room to test it: what its stillness alone shows, or null.</summary>
        public Fault Verdict(int cell)
        {
            bool packMoved = Integers.Abs(_bounds.PackMillivolts - _packThenMillivolts[cell]) > _scale.NoiseBandMillivolts * _stillAtMillivolts.Length;

            // No curve is flat for a third of the way down to its limit.
            int steady = _readings.SteadyMillivolts[cell];
            bool mustHaveFallen = _bounds.LowMillivolts[cell] < _scale.LowestMillivolts
                && steady - _scale.MillivoltsAt(_readings.Microcoulombs[cell] + _mostMicrocoulombs[cell]) > _scale.WindowMillivolts / 2;
            return !mustHaveFallen && !MustHaveMoved(cell, _scale.WindowAt(steady)) ? null : packMoved ? Faults.StuckReading : Faults.DeadConverter;
        }

        private bool MustHaveMoved(int cell, long window) => _leastMicrocoulombs[cell] > window / 2 || _mostMicrocoulombs[cell] < -window / 2;

        private int Unseen(int cell, long microcoulombs) => _scale.MillivoltsAt(_readings.Microcoulombs[cell] + (SmallCellFactor * microcoulombs));

        private bool IsOverdue(int cell)
        {
            long window = _scale.WindowAt(_readings.SteadyMillivolts[cell]);
            return MustHaveMoved(cell, window) || _mostMicrocoulombs[cell] - _leastMicrocoulombs[cell] > MostWindowsUnconfirmed * window;
        }
    }
}
