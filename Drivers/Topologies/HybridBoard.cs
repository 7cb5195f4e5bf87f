using System;
using CellBalancer.Strategies;

namespace CellBalancer.Drivers
{
    /// <summary>
    /// Flybacks, and a bleed resistor on a relay for each cell. Relays are too slow to mute for every reading: they
    /// close together for their on-time, then open for their off-time, and the clean readings come from that gap.
    /// </summary>
    public sealed class HybridBoard : FlybackBoard
    {
        private readonly IDigitalPin[] _relays;
        private readonly bool[] _planned;
        private readonly int _bleedMilliohms;
        private readonly long _onMicroseconds;
        private readonly long _offMicroseconds;
        private long _switchedAt;
        private long _countedUntil;
        private bool _closed;
        private bool _uncounted;

        public HybridBoard(ConverterSpec spec, Abilities abilities, Peripherals hardware, IClock clock)
            : base(spec, abilities, 0, hardware.Gates, clock)
        {
            _relays = hardware.Relays;
            _planned = new bool[spec.Cells];
            _bleedMilliohms = spec.BleedMilliohms;
            _onMicroseconds = spec.RelayOnMilliseconds * 1000L;
            _offMicroseconds = spec.RelayOffMilliseconds * 1000L;
            _switchedAt = clock.Microseconds;
        }

        public override bool Bleeding => _closed;

        public override int DutyOf(int cell) => _closed && _planned[cell] ? Effort.Discharge : base.DutyOf(cell);

        public override void Plan(int[] effort, CellBounds bounds)
        {
            bool rested = Clock.Microseconds - _switchedAt >= _offMicroseconds;
            for (int cell = 0; !_closed && cell < _planned.Length; cell++)
            {
                _planned[cell] = rested && effort[cell] == Effort.Bleed && bounds.Millivolts[cell] > 0;
            }

            base.Plan(effort, bounds);
        }

        public override void Drive()
        {
            base.Drive();
            if (_closed)
            {
                return;
            }

            for (int cell = 0; cell < _planned.Length; cell++)
            {
                if (_planned[cell])
                {
                    _closed = true;
                    _relays[cell].Write(true);
                    _switchedAt = Clock.Microseconds;
                    _countedUntil = _switchedAt;
                    _uncounted = true;
                }
            }
        }

        public override void Mute()
        {
            base.Mute();
            if (Clock.Microseconds - _switchedAt >= _onMicroseconds)
            {
                OpenRelays();
            }
        }

        public override void Halt()
        {
            base.Halt();
            OpenRelays();
            Array.Clear(_planned, 0, _planned.Length);
        }

        // A relay's current flows through the readings too.
        public override long TakeDrivenMicroseconds()
        {
            long driven = base.TakeDrivenMicroseconds();
            if (_uncounted)
            {
                long until = _closed ? Clock.Microseconds : _switchedAt;
                driven = until - _countedUntil;
                _countedUntil = until;
                _uncounted = _closed;
            }

            return driven;
        }

        protected override void Estimate(CellBounds bounds)
        {
            base.Estimate(bounds);
            for (int cell = 0; cell < _planned.Length; cell++)
            {
                int microamps = _planned[cell] ? (int)(bounds.Millivolts[cell] * 1000000L / _bleedMilliohms) : 0;
                Flow.OwnMicroamps[cell] -= microamps;
                Flow.LeastMicroamps[cell] -= microamps;
                Flow.MostMicroamps[cell] -= microamps;
                Flow.GrossMicroamps += microamps;
            }
        }

        private void OpenRelays()
        {
            if (!_closed)
            {
                return;
            }

            for (int cell = 0; cell < _relays.Length; cell++)
            {
                _relays[cell].Write(false);
            }

            _closed = false;
            _switchedAt = Clock.Microseconds;
        }
    }
}
