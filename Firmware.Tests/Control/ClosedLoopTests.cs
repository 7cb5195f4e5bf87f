using nanoFramework.TestFramework;

namespace CellBalancer.Tests
{
    [TestClass]
    public class ClosedLoopTests
    {
        [DataRow("combined")]
        [DataRow("fastest")]
        [DataRow("least-loss")]
        [DataRow("max-discharge")]
        [DataRow("min-charge")]
        public void A_lossless_pack_ends_level_at_the_voltage_that_keeps_its_energy(string strategy)
        {
            Rig rig = new(BoardText.With("strategy = " + strategy));
            Assert.IsTrue(rig.RunsInto("balanced"), rig.State);
            Assert.IsFalse(rig.Pack.IsDriven);

            // The root mean square of 2.4, 2.3, 2.2 and 2.1 V, within stop_mv.
            foreach (double volts in rig.Pack.Volts)
            {
                Expect.Near(2253, (int)(volts * 1000), 20);
            }
        }

        [TestMethod]
        public void A_failed_read_stops_the_gates_in_the_same_step_and_balancing_resumes_by_itself()
        {
            Rig rig = Rig.Balancing;
            Assert.IsTrue(rig.Pack.IsDriven);
            rig.Pack.Answers = false;
            rig.Run(1);
            Assert.IsFalse(rig.Pack.IsDriven);
            rig.Run(3);
            Assert.AreEqual("bus-error", rig.State);
            Assert.IsTrue(rig.FaultOutput.High);

            rig.Pack.Answers = true;
            rig.Run(30);
            Assert.IsTrue(rig.Pack.IsDriven);
            Assert.IsFalse(rig.FaultOutput.High);
        }

        [TestMethod]
        public void An_open_tap_is_named_and_stays_latched_through_a_restart_until_cleared()
        {
            Rig rig = Rig.Balancing;
            double[] volts = rig.Pack.Volts;
            volts[1] -= 1;
            volts[2] += 1;
            rig.Run(10);
            volts[1] += 1;
            volts[2] -= 1;
            rig.Restart();
            rig.Run(10);
            Assert.IsFalse(rig.Pack.IsDriven);
            Assert.StartsWith("error: open-wire, tap 2: ", rig.Ask("start"));

            Assert.AreEqual("ok|", rig.Ask("clear"));
            rig.Run(1);
            rig.Restart();
            rig.Run(10);
            Assert.IsTrue(rig.Pack.IsDriven);
        }

        [DataRow(0, "dead-converter")]
        [DataRow(-1, "swapped-gates")]
        public void A_converter_that_does_not_do_as_told_is_named(int response, string fault)
        {
            Rig rig = Rig.Balancing;
            rig.Pack.SecondConverter = response;
            Assert.IsTrue(rig.RunsInto(fault), rig.State);
            Assert.Contains("|fault: " + fault + ", cell 2: ", rig.Ask("status"));
        }

        [TestMethod]
        public void A_cell_that_falls_by_itself_is_named()
        {
            Rig rig = Rig.Stopped;
            for (int step = 0; step < 600; step++)
            {
                rig.Pack.Volts[2] -= 0.0005;
                rig.Run(1);
            }

            Assert.Contains("|fault: leak, cell 3: ", rig.Ask("status"));
        }

        [TestMethod]
        public void An_exception_latches_with_the_gates_off_and_the_console_still_answers()
        {
            Rig rig = Rig.Balancing;
            rig.Pack.Throws = true;
            rig.Run(1);
            rig.Pack.Throws = false;
            rig.Run(30);
            Assert.IsFalse(rig.Pack.IsDriven);
            Assert.Contains("|problem: InvalidOperationException: no bus|", rig.Ask("status"));
        }

        [TestMethod]
        public void The_display_shows_both_ends_and_the_state()
        {
            Rig rig = Rig.Stopped;
            rig.Run(20);
            Assert.AreEqual("2.1V - 2.4V", rig.Display[0]);
            Assert.AreEqual("stopped", rig.Display[1]);
        }
    }
}
