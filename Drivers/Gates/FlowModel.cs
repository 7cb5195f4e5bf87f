namespace CellBalancer.Drivers
{
    /// <summary>From the duties of a pack's flybacks to the range of current in each of its cells.</summary>
    internal sealed class FlowModel
    {
        // Winding and switch resistance bend the current's ramp, and take up to this much off the textbook figure.
        private const int DroopPercent = 20;

        private readonly Flyback _flyback;
        private readonly int _seriesDiodeMillivolts;
        private readonly int _mostPercent;
        private readonly int _leastInputPercent;
        private readonly int _leastOutputPercent;

        public FlowModel(ConverterSpec spec, Flyback flyback, int seriesDiodeMillivolts)
        {
            _flyback = flyback;
            _seriesDiodeMillivolts = seriesDiodeMillivolts;
            _mostPercent = (10000 / (100 - spec.InductanceTolerancePercent)) + 1;
            _leastInputPercent = (100 - DroopPercent) * 100 / (100 + spec.InductanceTolerancePercent);
            _leastOutputPercent = _leastInputPercent * spec.LeastEfficiencyPercent / 100;
        }

        public int OwnMicroamps(int cell, bool charging, int duty, CellBounds bounds)
        {
            int drive = DriveMillivolts(cell, charging, bounds);
            int input = _flyback.InputMicroamps(drive, duty);
            return charging
                ? Percent(_flyback.OutputMicroamps(input, drive, bounds.Millivolts[cell]), (_mostPercent + _leastOutputPercent) / 2)
                : Percent(input, (_mostPercent + _leastInputPercent) / 2);
        }

        public void Estimate(int[] duty, CellBounds bounds, ChargeFlow flow)
        {
            flow.Clear();
            int drawn = 0;
            int returned = 0;
            for (int cell = 0; cell < duty.Length; cell++)
            {
                if (duty[cell] == 0)
                {
                    continue;
                }

                int drive = DriveMillivolts(cell, duty[cell] > 0, bounds);
                int input = _flyback.InputMicroamps(drive, duty[cell]);
                if (duty[cell] > 0)
                {
                    int output = _flyback.OutputMicroamps(input, drive, bounds.Millivolts[cell]);
                    Add(flow, cell, Percent(output, _leastOutputPercent), Percent(output, _mostPercent));
                    drawn += _flyback.ToPackSideMicroamps(input);
                }
                else
                {
                    Add(flow, cell, -Percent(input, _mostPercent), -Percent(input, _leastInputPercent));
                    returned += _flyback.OutputMicroamps(input, drive, bounds.PackMillivolts);
                }
            }

            int stringLeast = Percent(returned, _leastOutputPercent) - Percent(drawn, _mostPercent);
            int stringMost = Percent(returned, _mostPercent) - Percent(drawn, _leastInputPercent);
            for (int cell = 0; cell < duty.Length; cell++)
            {
                flow.LeastMicroamps[cell] += stringLeast;
                flow.MostMicroamps[cell] += stringMost;
            }
        }

        private static void Add(ChargeFlow flow, int cell, int leastMicroamps, int mostMicroamps)
        {
            flow.LeastMicroamps[cell] = leastMicroamps;
            flow.MostMicroamps[cell] = mostMicroamps;
            flow.OwnMicroamps[cell] = (leastMicroamps + mostMicroamps) / 2;
            flow.GrossMicroamps += mostMicroamps > 0 ? mostMicroamps : -leastMicroamps;
        }

        private int DriveMillivolts(int cell, bool charging, CellBounds bounds) =>
            charging ? _flyback.ToCellSide(bounds.PackMillivolts) : bounds.Millivolts[cell] - _seriesDiodeMillivolts;

        private static int Percent(int microamps, int percent) => (int)((long)microamps * percent / 100);
    }
}
