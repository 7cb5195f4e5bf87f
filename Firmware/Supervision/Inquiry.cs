using CellBalancer.Drivers;
using CellBalancer.Strategies;

namespace CellBalancer.Firmware
{
    /// <summary>From suspicion to verdict: the watches name a cell, and its converter is tested in the strategy's place.</summary>
    internal sealed class Inquiry
    {
        // What looked wrong under a load will look wrong again. This keeps tests to a quarter of the time.
        private const int TestsApart = 3;

        private readonly IWatch[] _watches;
        private readonly StillnessWatch _stillness;
        private readonly ConverterTest _test;
        private readonly FaultLog _faults;
        private long _testBeganAt;
        private long _nextTestAt;
        private int _suspect = FaultLog.NoCell;

        public Inquiry(Readings readings, CellScale scale, CellBounds bounds, Board board, ConverterTest test, FaultLog faults)
        {
            _stillness = new StillnessWatch(readings, scale, bounds);
            _test = test;
            _faults = faults;

            // Where the circuit steers the current, the firmware cannot know which cell took it. Later watches have the last word.
            _watches = board.Can(Abilities.SelfSteering)
                ? new IWatch[0]
                : new IWatch[] { _stillness, new AnswerWatch(readings, scale, board), new EdgeWatch(readings, scale, bounds, board) };
        }

        public bool HasSuspect => _suspect != FaultLog.NoCell;

        public bool IsTesting => _test.Cell != FaultLog.NoCell;

        public bool CanTakeSuspect(long now) => !HasSuspect && _watches.Length > 0 && now >= _nextTestAt;

        /// <summary>Holds until the next readings.</summary>
        public void Suspect(int cell) => _suspect = cell;

        public void Account(ChargeFlow flow, long microseconds)
        {
            foreach (IWatch watch in _watches)
            {
                watch.Account(flow, microseconds);
            }

            _test.Account(flow, microseconds);
        }

        /// <summary>Takes in new readings.</summary>
        public void Update(long now)
        {
            _suspect = FaultLog.NoCell;
            foreach (IWatch watch in _watches)
            {
                int suspect = watch.Update();
                _suspect = suspect != FaultLog.NoCell && (watch.IsUrgent || now >= _nextTestAt) ? suspect : _suspect;
            }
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
    }
}
