using CellBalancer.Drivers;

namespace CellBalancer.Firmware
{
    /// <summary>The last line against balancing a pack flat: whatever the cause, moving charge must shrink the imbalance.</summary>
    internal sealed class ProgressWatch
    {
        private const int DoubtsInBudget = 32;

        private readonly long _budgetMicrocoulombs;
        private readonly int _riseMillivolts;
        private long _spentMicrocoulombs;
        private long _spentSinceLeast;
        private int _leastImbalance = int.MaxValue;
        private int _bestImbalance = int.MaxValue;
        private int _progressStep;
        private int _lowestPackMillivolts;

        public ProgressWatch(CellScale scale, int cells)
        {
            _budgetMicrocoulombs = scale.CapacityMicrocoulombs * cells / 4;
            _riseMillivolts = scale.WindowMillivolts * cells;
        }

        public void Account(ChargeFlow flow, long microseconds)
        {
            long moved = CellScale.Microcoulombs(flow.GrossMicroamps, microseconds);
            _spentMicrocoulombs += moved;
            _spentSinceLeast += moved;
        }

        /// <summary>The goal was met, so the next imbalance starts a new account.</summary>
        public void Finish()
        {
            _bestImbalance = int.MaxValue;
            _leastImbalance = int.MaxValue;
        }

        /// <summary>True each time that a small part of the budget has been spent without any gain at all.</summary>
        public bool TakeDoubt(int imbalance)
        {
            bool doubt = imbalance >= _leastImbalance && _spentSinceLeast > _budgetMicrocoulombs / DoubtsInBudget;
            if (doubt || imbalance < _leastImbalance)
            {
                _leastImbalance = imbalance;
                _spentSinceLeast = 0;
            }

            return doubt;
        }

        // A pack that is being charged is not being emptied.
        public bool IsStalled(int imbalance, int packMillivolts)
        {
            // Progress is a twentieth of where the run began, so that noise at its end cannot pass for any.
            _progressStep = _bestImbalance == int.MaxValue ? imbalance / 20 : _progressStep;
            if (imbalance < _bestImbalance - _progressStep || packMillivolts > _lowestPackMillivolts + _riseMillivolts)
            {
                _bestImbalance = imbalance;
                _lowestPackMillivolts = packMillivolts;
                _spentMicrocoulombs = 0;
            }
            else if (packMillivolts < _lowestPackMillivolts)
            {
                _lowestPackMillivolts = packMillivolts;
            }

            return _spentMicrocoulombs > _budgetMicrocoulombs;
        }
    }
}
