using System;
using CellBalancer.Drivers;
using CellBalancer.Strategies;

namespace CellBalancer.Firmware
{
    /// <summary>
    /// Tries one converter alone: settle, rest to learn the drift, then drive. A short round clears most cells.
    /// Only a second, long enough to move the cell by a whole window, may find it frozen or its converter dead.
    /// </summary>
    internal sealed class ConverterTest
    {
        private const long LongestShortRestMicroseconds = 600L * 1000000;

        private readonly Readings _readings;
        private readonly CellScale _scale;
        private readonly Board _board;
        private readonly LimitGuard _guard;
        private readonly Response _response;
        private readonly long _settleMicroseconds;
        private readonly long _shortestRestMicroseconds;
        private Phase _phase;
        private bool _longRound;
        private int _direction;
        private long _phaseBeganAt;
        private long _restMicroseconds;
        private long _windowMicrocoulombs;
        private long _ownMicrocoulombs;
        private long _stringMicrocoulombs;

        public ConverterTest(Readings readings, CellScale scale, Board board, LimitGuard guard, long settleMicroseconds, long stepMicroseconds)
        {
            _readings = readings;
            _scale = scale;
            _board = board;
            _guard = guard;
            _response = new Response(readings, scale.NoiseBandMillivolts);
            _shortestRestMicroseconds = 3 * stepMicroseconds;
            _settleMicroseconds = settleMicroseconds > _shortestRestMicroseconds ? settleMicroseconds : _shortestRestMicroseconds;
        }

        private enum Phase
        {
            Settle,
            Rest,
            Drive,
        }

        /// <summary>The cell under test, or <see cref="FaultLog.NoCell"/>.</summary>
        public int Cell { get; private set; } = FaultLog.NoCell;

        /// <summary>What the last test found, or null.</summary>
        public Fault Finding { get; private set; }

        /// <summary>Neither direction is safe to try.</summary>
        public bool Blocked { get; private set; }

        // Charging tells more: what it draws from the other cells is certain, where a snubber can eat what discharging returns.
        public void Begin(int cell, long now)
        {
            Cell = cell;
            _longRound = false;
            _direction = _board.Can(Abilities.Charge) ? 1 : -1;
            Enter(Phase.Settle, now);
        }

        public void Abandon() => Cell = FaultLog.NoCell;

        public void Account(ChargeFlow flow, long microseconds)
        {
            if (Cell != FaultLog.NoCell)
            {
                _ownMicrocoulombs += CellScale.Microcoulombs(flow.OwnMicroamps[Cell], microseconds);
                _stringMicrocoulombs += CellScale.Microcoulombs(flow.LikelyMicroamps(Cell == 0 ? 1 : 0), microseconds);
            }
        }

        /// <summary>Takes one step, and leaves its gates planned on the board. False when the test is over.</summary>
        public bool Continue(int[] effort, long now)
        {
            long elapsed = now - _phaseBeganAt;
            Blocked = false;
            if (_phase == Phase.Settle && elapsed >= _settleMicroseconds)
            {
                BeginRest(effort, now);
            }
            else if (_phase == Phase.Rest && elapsed >= _restMicroseconds)
            {
                _response.BeginDrive(elapsed);
                Enter(Phase.Drive, now);
            }
            else if (_phase == Phase.Drive && Conclude(elapsed, now))
            {
                Cell = FaultLog.NoCell;
            }

            bool driving = Cell != FaultLog.NoCell && _phase == Phase.Drive;
            if (driving && !PlanDrive(effort))
            {
                Reverse();
                Enter(Phase.Settle, now);
                driving = false;
            }

            if (!driving)
            {
                Array.Clear(effort, 0, effort.Length);
                _guard.Allows(effort);
            }

            return Cell != FaultLog.NoCell;
        }

        private void BeginRest(int[] effort, long now)
        {
            if (!PlanDrive(effort))
            {
                Reverse();
                Blocked = !PlanDrive(effort);
            }

            if (!Blocked)
            {
                _windowMicrocoulombs = _scale.WindowAt(_readings.SteadyMillivolts[Cell]);
                long whole = _windowMicrocoulombs * 1000 / Integers.Abs(_board.Flow.OwnMicroamps[Cell]) * 1000 * 4 / 3;
                long rest = _longRound ? whole : whole / 5 < LongestShortRestMicroseconds ? whole / 5 : LongestShortRestMicroseconds;
                _restMicroseconds = rest > _shortestRestMicroseconds ? rest : _shortestRestMicroseconds;
                _response.BeginRest(Cell);
                Enter(Phase.Rest, now);
            }
        }

        private bool Conclude(long elapsed, long now)
        {
            _response.Update(elapsed);
            Finding = null;
            if (_response.Went(_direction))
            {
                _board.Prove(Cell);
                return true;
            }

            if (_response.Went(-_direction) && _board.Can(Abilities.Charge))
            {
                Finding = Faults.SwappedGates;
                return true;
            }

            if (!_longRound && elapsed >= 2 * _restMicroseconds)
            {
                _longRound = true;
                Enter(Phase.Settle, now);
                return false;
            }

            // The cell is part of the string, which takes back some of what its converter moves.
            long net = Integers.Abs(_ownMicrocoulombs) - Integers.Abs(_stringMicrocoulombs);
            bool over = _longRound && elapsed >= _restMicroseconds && (net >= _windowMicrocoulombs || elapsed >= 4 * _restMicroseconds);
            Finding = over && net >= _windowMicrocoulombs ? ExplainSilence() : null;
            return over;
        }

        // Under a heavy load a live reading proves nothing either way, and the cell is let go unproved.
        private Fault ExplainSilence()
        {
            if (!_response.OwnStayedStill)
            {
                return _response.DriftDoubtMillivolts > _scale.NoiseBandMillivolts ? null : Faults.DeadConverter;
            }

            int expected = 0;
            for (int cell = 0; cell < _readings.Millivolts.Length; cell++)
            {
                expected += cell == Cell ? 0 : _readings.SteadyMillivolts[cell] - _scale.MillivoltsAt(_readings.Microcoulombs[cell] - _stringMicrocoulombs);
            }

            bool othersAnswered = -_direction * _response.OthersMillivolts > Integers.Max(Integers.Abs(expected) / 3, _response.NoiseMillivolts);
            return othersAnswered || _response.OthersDrifted ? Faults.StuckReading : Faults.DeadConverter;
        }

        private bool PlanDrive(int[] effort)
        {
            effort[Cell] = _direction * Effort.Full;
            return _guard.Allows(effort) && _board.Flow.OwnMicroamps[Cell] != 0;
        }

        private void Reverse() => _direction = _board.Can(Abilities.Charge) ? -_direction : _direction;

        private void Enter(Phase phase, long now)
        {
            _phase = phase;
            _phaseBeganAt = now;
            _ownMicrocoulombs = 0;
            _stringMicrocoulombs = 0;
        }
    }
}
