using CellBalancer.Drivers;
using CellBalancer.Strategies;

namespace CellBalancer.Firmware
{
    /// <summary>
    /// Finds a leak that a load, or a second leak, hides from the <see cref="LeakWatch"/>: from one balance to the next,
    /// again and again, the same cell has had to be given more than the others.
    /// </summary>
    internal sealed class RefillWatch
    {
        // No single run counts for more than one budget, since it may have found an imbalance that was there all along.
        private const int Budgets = 4;

        // Unequal cells need feeding as a load moves them: a small one on the way down, and a large one on the way up.
        private const int ExplainedByFallPercent = 60;
        private const int ExplainedByRisePercent = 300;

        private readonly Readings _readings;
        private readonly CellScale _scale;
        private readonly long[] _givenMicrocoulombs;
        private readonly long[] _unexplainedMicrocoulombs;
        private long _explainedMicrocoulombs;
        private long _meanThen;
        private int _meanMillivoltsThen;
        private long _balancedAt = -1;
        private bool _ran;

        public RefillWatch(Readings readings, CellScale scale)
        {
            _readings = readings;
            _scale = scale;
            _givenMicrocoulombs = new long[readings.Millivolts.Length];
            _unexplainedMicrocoulombs = new long[readings.Millivolts.Length];
        }

        public void Account(ChargeFlow flow, long microseconds)
        {
            _ran = true;
            for (int cell = 0; cell < _givenMicrocoulombs.Length; cell++)
            {
                _givenMicrocoulombs[cell] += CellScale.Microcoulombs(flow.OwnMicroamps[cell], microseconds);
            }
        }

        /// <summary>Takes in new readings, to follow the whole pack up and down.</summary>
        public void Update()
        {
            int cells = _givenMicrocoulombs.Length;
            int millivolts = 0;
            long charge = 0;
            for (int cell = 0; cell < cells; cell++)
            {
                millivolts += _readings.SteadyMillivolts[cell];
                charge += _readings.Microcoulombs[cell];
            }

            if (Integers.Abs((millivolts / cells) - _meanMillivoltsThen) > _scale.NoiseBandMillivolts)
            {
                long rise = (charge / cells) - _meanThen;
                _explainedMicrocoulombs += rise / 100 * (rise > 0 ? ExplainedByRisePercent : -ExplainedByFallPercent);
                _meanThen = charge / cells;
                _meanMillivoltsThen = millivolts / cells;
            }
        }

        /// <summary>The pack is balanced. Returns a cell that has spent its budgets, or <see cref="FaultLog.NoCell"/>.</summary>
        public int Settle(long now)
        {
            if (!_ran && _balancedAt >= 0)
            {
                return FaultLog.NoCell;
            }

            long least = long.MaxValue;
            foreach (long given in _givenMicrocoulombs)
            {
                least = given < least ? given : least;
            }

            for (int cell = 0; cell < _givenMicrocoulombs.Length; cell++)
            {
                long extra = _balancedAt < 0 ? 0 : _givenMicrocoulombs[cell] - least - _explainedMicrocoulombs - _scale.SelfDischarge(now - _balancedAt);
                long total = _unexplainedMicrocoulombs[cell] + (extra < _scale.LeakBudgetMicrocoulombs ? extra : _scale.LeakBudgetMicrocoulombs);
                _unexplainedMicrocoulombs[cell] = total > 0 ? total : 0;
                _givenMicrocoulombs[cell] = 0;
            }

            _explainedMicrocoulombs = 0;
            _balancedAt = now;
            _ran = false;
            return Worst();
        }

        private int Worst()
        {
            int worst = 0;
            for (int cell = 1; cell < _unexplainedMicrocoulombs.Length; cell++)
            {
                worst = _unexplainedMicrocoulombs[cell] > _unexplainedMicrocoulombs[worst] ? cell : worst;
            }

            return _unexplainedMicrocoulombs[worst] > Budgets * _scale.LeakBudgetMicrocoulombs ? worst : FaultLog.NoCell;
        }
    }
}
