using CellBalancer.Drivers;
using CellBalancer.Strategies;

namespace CellBalancer.Firmware
{
    /// <summary>
    /// Whether each cell answers its own converter. The string's current and any load move all cells alike, so a cell
    /// is measured against the others. A clear answer proves the converter's direction.
    /// </summary>
    internal sealed class AnswerWatch : IWatch
    {
        private const int MostWindowsUndecided = 4;

        private readonly Readings _readings;
        private readonly CellScale _scale;
        private readonly Board _board;

        // Charge, in microcoulombs: what each converter has moved in all, and where things stood when a cell's window opened.
        private readonly long[] _own;
        private readonly long[] _ownThen;
        private readonly long[] _cellThen;
        private readonly long[] _othersThen;
        private readonly long[] _grossThen;
        private readonly long[] _window;
        private long _gross;
        private long _commonSum;

        public AnswerWatch(Readings readings, CellScale scale, Board board)
        {
            int cells = readings.Millivolts.Length;
            _readings = readings;
            _scale = scale;
            _board = board;
            _own = new long[cells];
            _ownThen = new long[cells];
            _cellThen = new long[cells];
            _othersThen = new long[cells];
            _grossThen = new long[cells];
            _window = new long[cells];
        }

        public void Account(ChargeFlow flow, long microseconds)
        {
            _gross += CellScale.Microcoulombs(flow.GrossMicroamps, microseconds);
            for (int cell = 0; cell < _own.Length; cell++)
            {
                _own[cell] += CellScale.Microcoulombs(flow.OwnMicroamps[cell], microseconds);
            }
        }

        public int Update()
        {
            _commonSum = 0;
            for (int cell = 0; cell < _own.Length; cell++)
            {
                _commonSum += _readings.Microcoulombs[cell] - _own[cell];
            }

            int suspect = FaultLog.NoCell;
            for (int cell = 0; cell < _own.Length; cell++)
            {
                // With nothing moved since a window opened there is nothing to judge, and a load must not age it.
                if (_gross == _grossThen[cell])
                {
                    Acquit(cell);
                }
                else if (IsSuspect(cell))
                {
                    suspect = cell;
                }
            }

            return suspect;
        }

        public void Acquit(int cell)
        {
            if (_window[cell] == 0 || _cellThen[cell] != _readings.Microcoulombs[cell])
            {
                _window[cell] = _scale.WindowAt(_readings.SteadyMillivolts[cell]);
            }

            _ownThen[cell] = _own[cell];
            _cellThen[cell] = _readings.Microcoulombs[cell];
            _othersThen[cell] = Others(cell);
            _grossThen[cell] = _gross;
        }

        private bool IsSuspect(int cell)
        {
            long own = _own[cell] - _ownThen[cell];
            long others = Others(cell) - _othersThen[cell];
            long answer = _readings.Microcoulombs[cell] - _cellThen[cell] - others;
            long moved = Integers.Abs(own);

            // Capacities differ, and the other converters' currents are only estimates.
            long doubt = (Integers.Abs(others) / 2) + ((_gross - _grossThen[cell] - moved) / (_own.Length - 1) / 4);
            if (own - answer > (2 * _window[cell]) + (moved / 2) + (2 * doubt))
            {
                // Charge has gone missing. The test's rest gives the leak watch its look.
                return true;
            }

            if (moved < _window[cell])
            {
                return false;
            }

            long forward = own > 0 ? answer : -answer;
            if (forward > (moved / 4) + doubt)
            {
                _board.Prove(cell);
                Acquit(cell);
                return false;
            }

            return forward < (moved / 4) - doubt || moved > MostWindowsUndecided * _window[cell];
        }

        // What has moved the other cells, on average, apart from their own converters.
        private long Others(int cell) => (_commonSum - (_readings.Microcoulombs[cell] - _own[cell])) / (_own.Length - 1);
    }
}
