using nanoFramework.TestFramework;

namespace CellBalancer.Tests
{
    /// <summary>Reasons to rest that are no fault.</summary>
    [TestClass]
    public class RestTests
    {
        [TestMethod]
        public void A_low_enable_input_holds_the_gates_while_the_heartbeat_goes_on()
        {
            Rig rig = Rig.Balancing;
            bool before = rig.Heartbeat.High;
            rig.EnableInput.High = false;
            rig.Run(1);
            Assert.AreEqual("disabled", rig.State);
            Assert.IsFalse(rig.Pack.IsDriven);
            Assert.IsTrue(rig.Heartbeat.High != before);
        }

        // The default thermistor gives 335 mV at 60 °C and 2400 mV at -10 °C. The sensor's 350 mV is 3.5 A.
        [DataRow("thermistor_pin = 34", 335, "too-hot")]
        [DataRow("thermistor_pin = 34", 2400, "too-cold")]
        [DataRow("current_pin = 34|current_per_amp_mv = 100|current_max_ma = 3000", 1250 - 350, "pack-current")]
        public void A_sensor_past_its_limit_holds_the_gates_until_it_is_back(string lines, int pinMillivolts, string state)
        {
            Rig rig = new(BoardText.With(lines)) { SensorMillivolts = pinMillivolts };
            rig.Run(1);
            Assert.AreEqual(state, rig.State);
            Assert.IsFalse(rig.Pack.IsDriven);
            rig.SensorMillivolts = 1250;
            Assert.IsTrue(rig.RunsInto("balancing"));
        }

        [DataRow("pack_min_mv = 9500", "pack-low")]
        [DataRow("balance_above_mv = 2500", "flat-curve")]
        public void A_pack_that_is_too_low_is_left_alone(string line, string state)
        {
            Rig rig = new(BoardText.With(line));
            Assert.AreEqual(state, rig.State);
            Assert.IsFalse(rig.Pack.IsDriven);
        }

        [TestMethod]
        public void An_unsensed_board_runs_by_the_clock()
        {
            Rig rig = new(BoardText.With("topology = shared-flux|strategy = free-running|charge_pins = 4|discharge_pins = none"
                + "|sensing = none|run_s = 1|pause_s = 3|worst_cell_mv = 1500|worst_mean_mv = 2500"));
            int driven = 0;
            for (int step = 0; step < 80; step++)
            {
                rig.Run(1);
                driven += rig.Pack.IsDriven ? 1 : 0;
            }

            Assert.AreEqual(20, driven);
        }
    }
}
