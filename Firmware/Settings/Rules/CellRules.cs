namespace CellBalancer.Firmware
{
    /// <summary>The cells' limits, their table, and the thresholds that strategies go by.</summary>
    internal sealed class CellRules : Rules
    {
        public CellRules(Draft draft)
            : base(draft)
        {
        }

        protected override void Check()
        {
            NeedBelow(Keys.CellMin, Keys.CellMax);
            NeedBelow(Keys.BalanceAbove, Keys.CellMax);
            NeedBelow(Keys.Stop, Keys.Start);
            NeedBelow(Keys.SocStop, Keys.SocStart);
            NeedBelow(Keys.EnergyStop, Keys.EnergyStart);
            NeedBelow(Keys.Coldest, Keys.Hottest);

            if (Draft.Holds(Keys.Chemistry))
            {
                Need(Design.Chemistry == Chemistry.Supercap ? Keys.Farads : Keys.MilliampHours, Settings.Text(Keys.Chemistry));
                if (Design.Chemistry != Chemistry.Supercap)
                {
                    CheckLithiumLimit(Keys.CellMin);
                    CheckLithiumLimit(Keys.CellMax);
                }
            }

            if (Draft.Holds(Keys.SocVolts))
            {
                NeedCount(Keys.SocPercents, Settings.List(Keys.SocVolts).Length, Keys.SocVolts.Key);
            }
            else if (Draft.Holds(Keys.SocPercents))
            {
                Need(Keys.SocVolts, Keys.SocPercents.Key);
            }

            NeedRising(Keys.SocVolts);
            NeedRising(Keys.SocPercents);
            if (Draft.Holds(Keys.SocVolts) && Draft.Holds(Keys.SocPercents))
            {
                CheckTableEnds(Settings.List(Keys.SocVolts), Settings.List(Keys.SocPercents));
            }
        }

        // The end lines run on, and a flat one would put an absurd charge on a cell outside the table.
        private void CheckTableEnds(int[] millivolts, int[] permille)
        {
            int last = millivolts.Length - 1;
            if (permille[1] - permille[0] > 5 * (millivolts[1] - millivolts[0])
                || permille[last] - permille[last - 1] > 5 * (millivolts[last] - millivolts[last - 1]))
            {
                Draft.Refuse(Keys.SocVolts, "must rise by 2 mV or more for each percent at both ends; add the empty and the full cell");
            }
        }

        // The key's own range also has to hold supercapacitors, from 0 V, and modules of 16 V.
        private void CheckLithiumLimit(Setting limit)
        {
            int most = Design.Chemistry == Chemistry.Lfp ? 3800 : 4400;
            if (Draft.Holds(limit) && (Settings[limit] < 2000 || Settings[limit] > most))
            {
                Draft.Refuse(limit, Settings.Text(limit) + " would harm " + Settings.Text(Keys.Chemistry) + " cells; allowed: 2000 to " + Words.Number(most) + " mV");
            }
        }

        private void NeedRising(Setting setting)
        {
            int[] values = Settings.List(setting);
            bool rising = values.Length >= 2;
            for (int index = 1; index < values.Length; index++)
            {
                rising &= values[index] > values[index - 1];
            }

            if (Draft.Holds(setting) && !rising)
            {
                Draft.Refuse(setting, "needs two values or more, each above the one before");
            }
        }
    }
}
