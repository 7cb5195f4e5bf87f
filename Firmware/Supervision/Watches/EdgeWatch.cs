using CellBalancer.Drivers;

namespace CellBalancer.Firmware
{
    /// <summary>
    /// At a limit, a cell is only ever planned to move back. If it moves on instead, there is no room to wait for
    /// the other watches: its own converter is suspect at once, and then any that has not proved its direction.
    /// </summary>
    internal sealed class EdgeWatch : IWatch
    {
        private const int MostAllowanceMillivolts = 1000;

        private readonly Readings _readings;
        private readonly CellScale _scale;
        private readonly CellBounds _bounds;
        private readonly Board _board;
        private readonly bool[] _driven;
        private readonly int[] _side;
        private readonly int[] _bestMillivolts;
        private readonly int[] _allowanceMillivolts;

        public EdgeWatch(Readings readings, CellScale scale, CellBounds bounds, Board board)
        {
            int cells = readings.Millivolts.Length;
            _readings = readings;
            _scale = scale;
            _bounds = bounds;
            _board = board;
            _driven = new bool[cells];
            _side = new int[cells];
            _bestMillivolts = new int[cells];
            _allowanceMillivolts = new int[cells];
        }

        public bool IsUrgent => true;

        public void Account(ChargeFlow flow, long microseconds)
        {
            for (int cell = 0; cell < _driven.Length; cell++)
            {
                _driven[cell] |= flow.OwnMicroamps[cell] != 0;
            }
        }

        public int Update()
        {
            int suspect = FaultLog.NoCell;
            for (int cell = 0; cell < _driven.Length; cell++)
            {
                int steady = _readings.SteadyMillivolts[cell];
                int side = _bounds.HighMillivolts[cell] > _scale.HighestMillivolts ? 1 : _bounds.LowMillivolts[cell] < _scale.LowestMillivolts ? -1 : 0;
                int outward = side * (steady - _bestMillivolts[cell]);
                if (side != _side[cell] || side == 0)
                {
                    _side[cell] = side;
                    _bestMillivolts[cell] = _readings.Millivolts[cell];
                    _allowanceMillivolts[cell] = _scale.NoiseBandMillivolts;
                }
                else if (outward < 0 && side * (_readings.Millivolts[cell] - _bestMillivolts[cell]) < 0)
                {
                    _bestMillivolts[cell] = steady;
                }
                else if (outward > _allowanceMillivolts[cell] && suspect == FaultLog.NoCell)
                {
                    suspect = Blame(cell);
                }
            }

            return suspect;
        }

        public void Acquit(int cell) => _driven[cell] = false;

        private int Blame(int edgeCell)
        {
            if (_driven[edgeCell])
            {
                return edgeCell;
            }

            for (int cell = 0; cell < _driven.Length; cell++)
            {
                if (_driven[cell] && !_board.IsProved(cell))
                {
                    return cell;
                }
            }

            // No converter is to blame, so a load is, and testing again so soon would only keep the balancer from helping.
            _bestMillivolts[edgeCell] = _readings.SteadyMillivolts[edgeCell];
            if (_allowanceMillivolts[edgeCell] < MostAllowanceMillivolts)
            {
                _allowanceMillivolts[edgeCell] *= 2;
            }

            return FaultLog.NoCell;
        }
    }
}
