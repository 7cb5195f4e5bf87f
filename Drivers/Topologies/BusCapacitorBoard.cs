using CellBalancer.Strategies;

namespace CellBalancer.Drivers
{
    /// <summary>
    /// Cells tied in turn to a common capacitor through a 1:1 transformer's leakage inductance. Outside logic makes
    /// the switch pattern; the firmware gives it the pulse and the enable.
    /// </summary>
    public sealed class BusCapacitorBoard : SelfSteeringBoard
    {
        // The magnetizing current needs as long to fall as it had to rise.
        private const int HalfPeriod = Effort.Full / 2;

        private readonly IDigitalPin _enable;
        private readonly int _resetLimit;
        private readonly long _softStartMicroseconds;
        private long _pulsedMicroseconds;
        private long _drivenAt;
        private bool _enabled;
        private bool _pulsing;

        public BusCapacitorBoard(ConverterSpec spec, Peripherals hardware, IClock clock)
            : base(spec, hardware.Gates, clock)
        {
            _enable = hardware.DriverEnable;
            _resetLimit = HalfPeriod * (100 - spec.DcmMarginPercent) / 100;
            _softStartMicroseconds = spec.SoftStartMilliseconds * 1000L;
        }

        public override void Drive()
        {
            Enable(Flow.GrossMicroamps > 0);
            base.Drive();
            _pulsing = _enabled;
            _drivenAt = Clock.Microseconds;
        }

        public override void Mute()
        {
            base.Mute();
            _pulsedMicroseconds += _pulsing ? Clock.Microseconds - _drivenAt : 0;
            _pulsing = false;
        }

        public override void Halt()
        {
            base.Halt();
            Enable(false);
        }

        // Peak current goes with the difference between a cell and the bus. The bus may be empty after any pause, so
        // the duty ramps from what is safe against a whole cell to what is safe against the spread.
        protected override int PulseLimit(CellBounds bounds, CellLocator ends)
        {
            int highest = bounds.HighMillivolts[ends.Highest];
            int charged = Integers.Min(_resetLimit, Flyback.PeakLimit(highest - bounds.LowMillivolts[ends.Lowest]));
            if (_pulsedMicroseconds >= _softStartMicroseconds)
            {
                return charged;
            }

            int empty = Integers.Min(charged, Flyback.PeakLimit(highest));
            return empty + (int)((charged - empty) * _pulsedMicroseconds / _softStartMicroseconds);
        }

        // The middle cell of a module has every second period.
        protected override int CellMicroamps(int duty, CellBounds bounds, CellLocator ends) =>
            Flyback.InputMicroamps(bounds.Millivolts[ends.Highest] - bounds.Millivolts[ends.Lowest], duty) / 2;

        private void Enable(bool enabled)
        {
            if (enabled != _enabled)
            {
                _enabled = enabled;
                _pulsedMicroseconds = 0;
                _enable.Write(enabled);
            }
        }
    }
}
