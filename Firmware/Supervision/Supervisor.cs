using CellBalancer.Drivers;
using CellBalancer.Strategies;

namespace CellBalancer.Firmware
{
    /// <summary>Stands between the cells' readings and any strategy: it decides what to believe, and whom to suspect.</summary>
    internal sealed class Supervisor
    {
        // What looked wrong under a load will look wrong again. This keeps tests to a quarter of the time.
        private const int TestsApart = 3;

        public readonly CellSensor Sensor;
        public readonly Readings Readings;

        private readonly Board _board;
        private readonly CellBounds _bounds;
        private readonly MeasuringError _error;
        private readonly FaultLog _faults;
        private readonly ReadingFilter _filter;
        private readonly IWatch[] _watches;
        private readonly StillnessWatch _stillness;
        private readonly LeakWatch _leaks;
        private readonly RefillWatch _refills;
        private readonly ProgressWatch _progress;
        private readonly ConverterTest _test;
        private readonly int _settleMicroseconds;
        private readonly long _quietMicroseconds;
        private readonly int _packMinMillivolts;
        private long _lastFlowAt;
        private long _testBeganAt;
        private long _nextTestAt;
        private int _suspect = FaultLog.NoCell;
        private int _refilled = FaultLog.NoCell;
        private bool _packLow;

        public Supervisor(BoardDesign design, IAnalogInputs inputs, Board board, CellScale scale, CellBounds bounds, LimitGuard guard, FaultLog faults)
        {
            Settings settings = design.Settings;
            long stepMicroseconds = settings[Keys.Step] * 1000L;
            long restMicroseconds = settings[Keys.Rest] * 100000L;
            Sensor = new CellSensor(inputs, design.FrontEnd(), settings[Keys.Oversample]);
            Readings = new Readings(design.Cells, scale);
            _board = board;
            _bounds = bounds;
            _error = scale.Error;
            _faults = faults;
            _filter = new ReadingFilter(Readings, scale, settings[Keys.CellMax], faults);
            _leaks = new LeakWatch(Readings, scale, settings[Keys.CellMin]);
            _refills = new RefillWatch(Readings, scale);
            _stillness = new StillnessWatch(Readings, scale, bounds);
            _progress = new ProgressWatch(scale, design.Cells);
            _test = new ConverterTest(Readings, scale, board, guard, restMicroseconds, stepMicroseconds);
            _settleMicroseconds = settings[Keys.Settle] * 1000;
            _quietMicroseconds = restMicroseconds > 2 * stepMicroseconds ? restMicroseconds : 2 * stepMicroseconds;
            _packMinMillivolts = settings[Keys.PackMin];

            // Where the circuit steers the current, the firmware cannot know which cell took it. Later watches have the last word.
            _watches = board.Can(Abilities.SelfSteering)
                ? new IWatch[0]
                : new IWatch[] { _stillness, new AnswerWatch(Readings, scale, board), new EdgeWatch(Readings, scale, bounds, board) };
        }

        public bool HasSuspect => _suspect != FaultLog.NoCell;

        public bool IsTesting => _test.Cell != FaultLog.NoCell;

        /// <summary>Reads the cells, with the gates muted, after the plan has run for so long. Returns why to rest, or null.</summary>
        /// <param name="loaded">The pack is known to carry current, so a falling cell is no leak.</param>
        public Reason Inspect(long drivenMicroseconds, bool loaded, long now)
        {
            if (drivenMicroseconds > 0)
            {
                _lastFlowAt = now;
                Account(_board.Flow, drivenMicroseconds);
            }

            _board.WaitSinceMute(_settleMicroseconds);
            if (!Sensor.Read())
            {
                _faults.See(Faults.BusError);
            }
            else if (_board.Bleeding)
            {
                _filter.IsPossible(Sensor);
            }
            else if (_filter.Accept(Sensor))
            {
                Watch(!loaded && now - _lastFlowAt >= _quietMicroseconds, now);
            }

            return _packLow ? States.PackLow : _leaks.IsOneSinking ? States.Watching : null;
        }

        /// <summary>Takes the test of the suspect one step on, and leaves its gates planned.</summary>
        public Reason Test(int[] effort, long now)
        {
            if (!IsTesting)
            {
                _test.Begin(_suspect, now);
                _testBeganAt = now;
            }

            int cell = _test.Cell;
            bool goesOn = _test.Continue(effort, now);
            Fault finding = !goesOn ? _test.Finding : _test.Blocked ? _stillness.Verdict(cell) : null;
            if (finding != null)
            {
                _faults.See(finding, cell);
                return States.Measuring;
            }

            if (goesOn)
            {
                return _test.Blocked ? States.AtLimit : States.Testing;
            }

            _suspect = FaultLog.NoCell;
            _nextTestAt = now + (TestsApart * (now - _testBeganAt));
            foreach (IWatch watch in _watches)
            {
                watch.Acquit(cell);
            }

            return States.Testing;
        }

        /// <summary>A test that was interrupted has to start again.</summary>
        public void AbandonTest() => _test.Abandon();

        public void CheckProgress(Reason pace, int imbalance, int lowestCell, long now)
        {
            if (pace == States.Balanced)
            {
                _progress.Finish();
                _refilled = _refills.Settle(now);
            }
            else if (pace == States.Balancing && _progress.IsStalled(imbalance, _bounds.PackMillivolts))
            {
                _faults.See(Faults.NoProgress);
            }
            else if (pace == States.Balancing && !HasSuspect && _watches.Length > 0 && now >= _nextTestAt && _progress.TakeDoubt(imbalance))
            {
                // A leak is the likely cause, and shows only in a rest, such as a test's.
                _suspect = lowestCell;
            }
        }

        private void Account(ChargeFlow flow, long microseconds)
        {
            foreach (IWatch watch in _watches)
            {
                watch.Account(flow, microseconds);
            }

            _refills.Account(flow, microseconds);
            _progress.Account(flow, microseconds);
            _test.Account(flow, microseconds);
        }

        private void Watch(bool resting, long now)
        {
            for (int cell = 0; cell < Readings.Millivolts.Length; cell++)
            {
                int millivolts = Readings.Millivolts[cell];
                int steady = Readings.SteadyMillivolts[cell];
                int error = _error.At(millivolts);

                // A spike too small to be refused must not make room at a limit.
                _bounds.Set(cell, millivolts, (steady < millivolts ? steady : millivolts) - error, (steady > millivolts ? steady : millivolts) + error);
            }

            _suspect = FaultLog.NoCell;
            foreach (IWatch watch in _watches)
            {
                int suspect = watch.Update();
                _suspect = suspect != FaultLog.NoCell && (watch.IsUrgent || now >= _nextTestAt) ? suspect : _suspect;
            }

            int leaking = _leaks.Update(resting, now);
            _refills.Update();
            if (leaking != FaultLog.NoCell || _refilled != FaultLog.NoCell)
            {
                _faults.See(Faults.Leak, leaking != FaultLog.NoCell ? leaking : _refilled);
            }

            _packLow = _bounds.PackMillivolts < _packMinMillivolts + (_packLow ? _packMinMillivolts / 32 : 0);
        }
    }
}
