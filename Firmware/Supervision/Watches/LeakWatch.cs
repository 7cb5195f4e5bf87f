namespace CellBalancer.Firmware
{
    /// <summary>
    /// Adds up what each cell loses while all gates rest, over any number of rests. A load takes from every cell, so
    /// only a loss many times the others' counts, in voltage and in charge alike.
    /// </summary>
    internal sealed class LeakWatch
    {
        private const int TimesTheOthers = 8;

        // A loss this many times faster than self-discharge is worth resting for, until it slows or spends the budget.
        private const int SinkingFactor = 10;

        private readonly Readings _readings;
        private readonly CellScale _scale;
        private readonly int _cellMinMillivolts;
        private readonly int[] _startMillivolts;
        private readonly long[] _startLessNoise;
        private readonly long[] _lostBefore;
        private readonly long[] _lostNow;
        private long _startSumMicrocoulombs;
        private int _startSumMillivolts;
        private long _restBeganAt;
        private long _lastAt;
        private bool _resting;

        public LeakWatch(Readings readings, CellScale scale, int cellMinMillivolts)
        {
            int cells = readings.Millivolts.Length;
            _readings = readings;
            _scale = scale;
            _cellMinMillivolts = cellMinMillivolts;
            _startMillivolts = new int[cells];
            _startLessNoise = new long[cells];
            _lostBefore = new long[cells];
            _lostNow = new long[cells];
        }

        /// <summary>In this rest, one cell is going down fast and alone.</summary>
        public bool IsOneSinking { get; private set; }

        /// <summary>Returns a cell that has spent its budget, or <see cref="FaultLog.NoCell"/>.</summary>
        public int Update(bool resting, long now)
        {
            long forgiven = _lastAt == 0 ? 0 : _scale.SelfDischarge(now - _lastAt);
            _lastAt = now;
            if (resting)
            {
                Measure();
            }

            _restBeganAt = _resting ? _restBeganAt : now;
            _resting = resting;
            long sinking = SinkingFactor * _scale.SelfDischarge(now - _restBeganAt);
            IsOneSinking = false;
            int leaking = FaultLog.NoCell;
            for (int cell = 0; cell < _lostNow.Length; cell++)
            {
                long lost = _lostBefore[cell] + _lostNow[cell] - forgiven;
                lost = lost > 0 ? lost : 0;
                _lostNow[cell] = resting ? _lostNow[cell] : 0;
                _lostBefore[cell] = lost - _lostNow[cell];
                IsOneSinking |= _lostNow[cell] > sinking;

                // A cell below its limit may not have a whole budget left to lose.
                bool drained = _lostNow[cell] > sinking && _readings.SteadyMillivolts[cell] < _cellMinMillivolts;
                leaking = drained || lost > _scale.LeakBudgetMicrocoulombs ? cell : leaking;
            }

            return leaking;
        }

        private void Measure()
        {
            int sumMillivolts = 0;
            long sumMicrocoulombs = 0;
            for (int cell = 0; cell < _lostNow.Length; cell++)
            {
                sumMillivolts += _readings.SteadyMillivolts[cell];
                sumMicrocoulombs += _readings.Microcoulombs[cell];
                if (!_resting)
                {
                    _startMillivolts[cell] = _readings.SteadyMillivolts[cell];
                    _startLessNoise[cell] = _scale.ChargeAt(_startMillivolts[cell] - _scale.NoiseBandMillivolts);
                }
            }

            if (!_resting)
            {
                _startSumMillivolts = sumMillivolts;
                _startSumMicrocoulombs = sumMicrocoulombs;
            }

            int others = _lostNow.Length - 1;
            for (int cell = 0; cell < _lostNow.Length; cell++)
            {
                int fall = _startMillivolts[cell] - _readings.SteadyMillivolts[cell];
                long loss = _startLessNoise[cell] - _readings.Microcoulombs[cell];
                bool alone = loss > 0
                    && fall * others > TimesTheOthers * (_startSumMillivolts - sumMillivolts - fall)
                    && loss * others > TimesTheOthers * (_startSumMicrocoulombs - sumMicrocoulombs - OwnLoss(cell));
                _lostNow[cell] = alone ? loss : 0;
            }
        }

        private long OwnLoss(int cell) => _scale.ChargeAt(_startMillivolts[cell]) - _readings.Microcoulombs[cell];
    }
}
