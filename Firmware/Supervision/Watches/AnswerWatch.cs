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
        private const int MostWindowsUndecided = 6;

        private readonly Readings _readings;
        private readonly CellScale _scale;
        private readonly Board _board;

        // Charge, in microcoulombs: what each converter has moved in all, and where things stood when a cell's window opened.
        private readonly long[] _own;
        private readonly long[] _ownThen;
        private readonly long[] _cellThen;
        private readonly long[] _othersThen;
        private readonly long[] _grossThen;
        private readonly long[] _stringThen;
        private readonly long[] _window;

        // The ways that each converter has run since its window opened.
        private readonly bool[] _charged;
        private readonly bool[] _discharged;
        private long _string;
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
            _stringThen = new long[cells];
            _window = new long[cells];
            _charged = new bool[cells];
            _discharged = new bool[cells];
        }

        /// <summary>The suspect went the wrong way beyond doubt.</summary>
        public bool IsUrgent { get; private set; }

        public void Account(ChargeFlow flow, long microseconds)
        {
            _string += CellScale.Microcoulombs(flow.LikelyMicroamps(0) - flow.OwnMicroamps[0], microseconds);
            _gross += CellScale.Microcoulombs(flow.GrossMicroamps, microseconds);
            for (int cell = 0; cell < _own.Length; cell++)
            {
                _own[cell] += CellScale.Microcoulombs(flow.OwnMicroamps[cell], microseconds);
                _charged[cell] |= flow.OwnMicroamps[cell] > 0;
                _discharged[cell] |= flow.OwnMicroamps[cell] < 0;
            }
        }

        public int Update()
        {
            _commonSum = 0;
            for (int cell = 0; cell < _own.Length; cell++)
            {
                _commonSum += _readings.Microcoulombs[cell] - _own[cell];
            }

            // One bad cell also skews how the others look, but by less.
            int suspect = FaultLog.NoCell;
            long worst = 0;
            IsUrgent = false;
            for (int cell = 0; cell < _own.Length; cell++)
            {
                // With nothing moved since a window opened there is nothing to judge, and a load must not age it.
                if (_gross == _grossThen[cell])
                {
                    Acquit(cell);
                }
                else if (IsSuspect(cell, out long shortfall, out bool reversed) && shortfall > worst)
                {
                    suspect = cell;
                    worst = shortfall;
                    IsUrgent = reversed;
                }
            }

            return suspect;
        }

        public void Acquit(int cell)
        {
            if (_window[cell] == 0 || _cellThen[cell] != _readings.Microcoulombs[cell])
            {
                // A suspicion costs only a test, so half of a test's window will do.
                _window[cell] = _scale.WindowAt(_readings.SteadyMillivolts[cell]) / 2;
            }

            _ownThen[cell] = _own[cell];
            _cellThen[cell] = _readings.Microcoulombs[cell];
            _othersThen[cell] = Others(cell);
            _grossThen[cell] = _gross;
            _stringThen[cell] = _string;
            _charged[cell] = false;
            _discharged[cell] = false;
        }

        private bool IsSuspect(int cell, out long shortfall, out bool reversed)
        {
            long own = _own[cell] - _ownThen[cell];
            long others = Others(cell) - _othersThen[cell];
            long answer = _readings.Microcoulombs[cell] - _cellThen[cell] - others;
            long moved = Integers.Abs(own);

            // Capacities differ, and the other converters' currents are only estimates.
            long doubt = (Integers.Abs(others) / 2) + ((_gross - _grossThen[cell] - moved) / (_own.Length - 1) / 4);
            long forward = own > 0 ? answer : -answer;
            shortfall = moved - forward;
            reversed = forward < -doubt;
            if (moved < _window[cell])
            {
                // While the cell is hardly driven, doubt would pile up against the time when it is.
                if (doubt > _window[cell] && moved < _window[cell] / 2)
                {
                    Acquit(cell);
                }

                return false;
            }

            // An undersized neighbour skews the comparison, but not what the cell did beyond the string's own current.
            long alone = (answer + others - (_string - _stringThen[cell])) * (own > 0 ? 1 : -1);
            long kinder = alone > forward && !reversed ? alone : forward;
            bool proved = forward > (moved / 4) + doubt;
            bool overdue = moved > MostWindowsUndecided * _window[cell];

            // The two directions differ in strength. Driven both ways, a cell follows the stronger even through swapped wires.
            if (proved && !(_charged[cell] && _discharged[cell]))
            {
                _board.Prove(cell);
            }

            if (proved || (overdue && kinder > moved / 2))
            {
                Acquit(cell);
                return false;
            }

            return overdue || reversed || (kinder < moved / 4 && doubt < moved);
        }

        // What has moved the other cells, on average, apart from their own converters.
        private long Others(int cell) => (_commonSum - (_readings.Microcoulombs[cell] - _own[cell])) / (_own.Length - 1);
    }
}
