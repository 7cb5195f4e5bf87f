using CellBalancer.Drivers;
using CellBalancer.Strategies;

namespace CellBalancer.Firmware
{
    /// <summary>What the topology needs, and what it can run.</summary>
    internal sealed class CircuitRules : Rules
    {
        public CircuitRules(Draft draft)
            : base(draft)
        {
        }

        protected override void Check()
        {
            CheckWatchdog();
            if (!Draft.Holds(Keys.Topology))
            {
                return;
            }

            Topology topology = Design.Topology;
            CheckStrategy(topology);
            if (topology.Can(Abilities.Bleed))
            {
                Need(Keys.Bleed, topology.Name);
            }

            if (Draft.Holds(Keys.GateDrive) && Design.HasShiftRegisters && topology.Id != TopologyId.Bidirectional)
            {
                Draft.Refuse(Keys.GateDrive, "only bidirectional can use shift registers");
            }

            if (Draft.Holds(Keys.Cells) && Draft.Holds(Keys.GateDrive))
            {
                CheckGates(topology);
            }

            if (topology.Id == TopologyId.BusCapacitor)
            {
                CheckBusCapacitor();
            }
        }

        private void CheckStrategy(Topology topology)
        {
            if (!Draft.Holds(Keys.Strategy) || Design.Strategy.RunsOn(topology.Abilities))
            {
                return;
            }

            string working = string.Empty;
            foreach (Strategy strategy in StrategyCatalog.All())
            {
                working = strategy.RunsOn(topology.Abilities) ? Words.Listed(working, strategy.Name) : working;
            }

            Draft.Refuse(Keys.Strategy, topology.Name + " cannot run " + Design.Strategy.Name + "; it can run " + working);
        }

        private void CheckGates(Topology topology)
        {
            bool shared = Design.HasShiftRegisters;
            int gates = shared ? 1 : Design.Cells;
            string who = shared ? "shift-register" : topology.Name + " with " + Words.Number(Design.Cells) + " cells";
            NeedCount(Keys.ChargePins, topology.Can(Abilities.SelfSteering) ? 1 : topology.Can(Abilities.Charge) ? gates : 0, who);
            NeedCount(Keys.DischargePins, topology.Can(Abilities.Discharge) ? gates : 0, who);
            NeedCount(Keys.BleedPins, topology.Can(Abilities.Bleed) ? gates : 0, who);
            NeedCount(Keys.DriverEnablePin, topology.Id == TopologyId.BusCapacitor ? 1 : 0, topology.Name);
            foreach (Setting pin in new[] { Keys.ShiftDataPin, Keys.ShiftClockPin, Keys.ShiftLatchPin, Keys.ShiftEnablePin, Keys.ShiftSparePin })
            {
                NeedCount(pin, shared ? 1 : 0, Settings.Line(Keys.GateDrive));
            }

            if (topology.Can(Abilities.SelfSteering))
            {
                NeedCount(Keys.TotalLimit, 0, topology.Name);
            }
        }

        private void CheckBusCapacitor()
        {
            if (Draft.Holds(Keys.Cells) && Design.Cells % 3 != 0)
            {
                Draft.Refuse(Keys.Cells, "a bus-capacitor module takes three cells, so this must be 3, 6, 9, 12 or 15");
            }

            if (Draft.Holds(Keys.TurnsRatio) && Settings[Keys.TurnsRatio] != 1000)
            {
                Draft.Refuse(Keys.TurnsRatio, "must be 1 for bus-capacitor");
            }
        }

        private void CheckWatchdog()
        {
            if (Draft.Holds(Keys.HeartbeatPin))
            {
                Need(Keys.Watchdog, Keys.HeartbeatPin.Key);
            }
            else if (Draft.Holds(Keys.Watchdog))
            {
                Need(Keys.HeartbeatPin, Keys.Watchdog.Key);
            }

            if (Draft.Holds(Keys.Watchdog) && Draft.Holds(Keys.Step) && Settings[Keys.Watchdog] < 2 * Settings[Keys.Step])
            {
                Draft.Refuse(Keys.Watchdog, "must be at least twice step_ms, or the watchdog cuts a healthy board");
            }
        }
    }
}
