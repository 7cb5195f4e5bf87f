using CellBalancer.Strategies;

namespace CellBalancer.Drivers
{
    /// <summary>A board on which the firmware steers: every cell has a switch, or two, of its own.</summary>
    public class FlybackBoard : Board
    {
        private readonly FlowModel _model;
        private readonly bool[] _proved;
        private readonly PulseSharing _sharing;
        private readonly int _totalLimitMicroamps;
        private readonly int _mostEffort;
        private readonly int _leastEffort;
        private readonly int _mostAtOnce;

        public FlybackBoard(ConverterSpec spec, Abilities abilities, int seriesDiodeMillivolts, IGates gates, IClock clock)
            : base(spec, abilities, gates, clock)
        {
            _model = new FlowModel(spec, Flyback, seriesDiodeMillivolts);
            _sharing = spec.SharedPulses ? new PulseSharing(spec.Cells) : null;
            _totalLimitMicroamps = spec.TotalLimitMilliamps * 1000;
            _mostEffort = Can(Abilities.Charge) ? Effort.Charge : 0;
            _leastEffort = Can(Abilities.Discharge) ? Effort.Discharge : 0;
            _mostAtOnce = Can(Abilities.SeveralAtOnce) ? spec.Cells : 1;

            _proved = new bool[spec.Cells];
        }

        // With one gate wire a converter, there is nothing to swap.
        public override bool IsProved(int cell) => _proved[cell] || _mostEffort == 0;

        public override void Prove(int cell, bool proved = true) => _proved[cell] = proved;

        public override void Plan(int[] effort, CellBounds bounds)
        {
            ClearPlan();
            _sharing?.BeginPlan(effort);
            int running = 0;
            for (int cell = 0; cell < Duty.Length; cell++)
            {
                int asked = effort[cell] == Effort.Bleed || running == _mostAtOnce
                    ? 0
                    : Integers.Clamp(effort[cell], _leastEffort, _mostEffort);
                if (_sharing != null)
                {
                    asked = _sharing.Turn(cell, asked);
                }

                if (asked != 0)
                {
                    running++;
                    PlanConverter(cell, asked, bounds);
                }
            }

            _sharing?.TakeStrictest(Duty);
            Estimate(bounds);
            if (_totalLimitMicroamps > 0 && Flow.GrossMicroamps > _totalLimitMicroamps)
            {
                Throttle((int)((long)_totalLimitMicroamps * Effort.Full / Flow.GrossMicroamps), bounds);
            }
        }

        public override int FullMicroamps(int cell, bool charging, CellBounds bounds) =>
            _model.OwnMicroamps(cell, charging, LimitFor(cell, charging, bounds), bounds);

        public override void Drive()
        {
            _sharing?.EndStep();
            base.Drive();
        }

        protected override void Estimate(CellBounds bounds) => _model.Estimate(Duty, bounds, Flow);

        private void PlanConverter(int cell, int effort, CellBounds bounds)
        {
            int limit = LimitFor(cell, effort > 0, bounds);

            // Power goes with the square of duty.
            int duty = limit * Integers.RootOfShare(Integers.Abs(effort)) / Effort.Full;
            Duty[cell] = effort > 0 ? duty : -duty;
            Limit[cell] = limit;
            Starved |= limit == 0;
        }

        // With its gate wires swapped a converter runs the other way, so until it is proved both limits hold.
        private int LimitFor(int cell, bool charging, CellBounds bounds)
        {
            int limit = Effort.Full;
            if (charging || !IsProved(cell))
            {
                limit = Flyback.ChargeLimit(bounds.LowMillivolts[cell], bounds.PackHighMillivolts);
            }

            if (!charging || !IsProved(cell))
            {
                limit = Integers.Min(limit, Flyback.DischargeLimit(bounds.HighMillivolts[cell], bounds.PackLowMillivolts));
            }

            return limit;
        }
    }
}
