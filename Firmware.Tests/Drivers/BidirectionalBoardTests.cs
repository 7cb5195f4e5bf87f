using CellBalancer.Drivers;
using CellBalancer.Strategies;
using nanoFramework.TestFramework;

namespace CellBalancer.Tests
{
    /// <summary>On the pack of Wang et al.: 12 V in all, n = 2, and L f = 0.25 ohm on the cell side.</summary>
    [TestClass]
    public class BidirectionalBoardTests
    {
        private const int Up = Effort.Charge;
        private const int Down = Effort.Discharge;

        // Nine tenths of n Vcell / (n Vcell + Vpack) and of Vpack / (Vpack + n Vcell).
        private const int ChargeLimitOfLast = 9000 * 38 / (38 + 120);
        private const int DischargeLimitOfFirst = 9000 * 120 / (120 + 80);

        private static PowerStage Paper => new(TopologyId.Bidirectional, 4000, 3200, 2900, 1900);

        [TestMethod]
        public void Full_effort_is_the_papers_DCM_limit_less_the_margin() =>
            Expect.Values(Paper.Step(Down, 0, 0, Up), -DischargeLimitOfFirst, 0, 0, ChargeLimitOfLast);

        [TestMethod]
        public void A_hostile_effort_gets_no_more_than_full_effort() =>
            Expect.Values(Paper.Step(int.MinValue + 1, Effort.Bleed, 0, int.MaxValue), -DischargeLimitOfFirst, 0, 0, ChargeLimitOfLast);

        [TestMethod]
        public void A_quarter_of_the_power_is_half_the_duty() => Assert.AreEqual(-DischargeLimitOfFirst / 2, Paper.Step(Down / 4, 0, 0, 0)[0]);

        [TestMethod]
        public void The_ceiling_holds_both_ways()
        {
            PowerStage stage = Paper;
            stage.Spec.DutyCeiling = 1000;
            Expect.Values(stage.Step(Down, 0, 0, Up), -1000, 0, 0, 1000);
        }

        // d = I L f / V, where V is 4 V to discharge and 12 V / n to charge.
        [DataRow(0, 1875, 1250)]
        [DataRow(20, 1500, 1000)]
        public void Peak_current_holds_at_the_least_inductance(int tolerancePercent, int discharge, int charge)
        {
            PowerStage stage = Paper;
            stage.Spec.PeakLimitMilliamps = 3000;
            stage.Spec.InductanceTolerancePercent = tolerancePercent;
            int[] duty = stage.Step(Down, 0, 0, Up);
            Assert.AreEqual(-discharge, duty[0]);
            Expect.Between(charge - 1, charge, duty[3]);
        }

        [TestMethod]
        public void Limits_go_by_the_worse_end_of_a_doubtful_reading()
        {
            PowerStage stage = Paper;
            stage.Bounds.Widen(3, 400, 1000);
            Expect.Near(9000 * 30 / (30 + 130), stage.Step(0, 0, 0, Up)[3], 1);
        }

        [TestMethod]
        public void An_empty_cell_cannot_reset_the_core_so_it_gets_no_pulse()
        {
            PowerStage stage = new(TopologyId.Bidirectional, 0, 2000);
            Expect.Values(stage.Step(Up, 0), 0, 0);
            Assert.IsTrue(stage.Board.Starved);
        }

        [TestMethod]
        public void An_unproved_converter_keeps_the_limits_of_both_directions()
        {
            PowerStage stage = Paper;
            stage.Proved = false;
            Expect.Near(-9000 * 80 / (80 + 120), stage.Step(Down, 0, 0, 0)[0], 1);
            stage.Board.Prove(0);
            Assert.AreEqual(-DischargeLimitOfFirst, stage.Step(Down, 0, 0, 0)[0]);
        }

        [TestMethod]
        public void A_converter_rests_two_periods_before_it_reverses()
        {
            PowerStage stage = Paper;
            stage.Step(Down, 0, 0, 0);
            long before = stage.Clock.Microseconds;
            Assert.IsTrue(stage.Step(Up, 0, 0, 0)[0] > 0);
            Expect.Between(200, 300, stage.Clock.Microseconds - before);
        }

        [TestMethod]
        public void The_expected_currents_enclose_the_lossless_ones()
        {
            // V d² / (2 L f) is 80 mA at 4 V and 10 %, and a third of that returns through the 12 V string.
            PowerStage stage = Paper;
            stage.Spec.DutyCeiling = 1000;
            stage.Step(Down, 0, 0, 0);
            ChargeFlow flow = stage.Board.Flow;
            Expect.Between(flow.LeastMicroamps[0], flow.MostMicroamps[0], -80000 + 26667);
            Expect.Between(flow.LeastMicroamps[1], flow.MostMicroamps[1], 26667);
            Expect.Near(80000, flow.GrossMicroamps, 1000);
        }

        [TestMethod]
        public void The_total_limit_scales_all_converters_alike()
        {
            // Two cells of 2 V share 160 mA when V d² / (2 L f) = 80 mA, so d = 14.14 %.
            PowerStage stage = new(TopologyId.Bidirectional, 2000, 2000, 2000);
            stage.Spec.TotalLimitMilliamps = 160;
            int[] duty = stage.Step(Down, Down, 0);
            Expect.Between(-1414, -1400, duty[0]);
            Assert.AreEqual(duty[0], duty[1]);
        }

        [TestMethod]
        public void A_shared_pulse_takes_the_strictest_limit_of_its_cells()
        {
            PowerStage stage = Paper;
            stage.Spec.SharedPulses = true;
            Expect.Values(stage.Step(Down, Down, Up, Up), -DischargeLimitOfFirst, -DischargeLimitOfFirst, ChargeLimitOfLast, ChargeLimitOfLast);
        }

        [TestMethod]
        public void On_a_shared_pulse_a_weaker_effort_is_a_share_of_steps()
        {
            PowerStage stage = Paper;
            stage.Spec.SharedPulses = true;
            int sum = 0;
            for (int step = 0; step < 20; step++)
            {
                int[] duty = stage.Step(Down, Down * 3 / 10, 0, 0);
                Assert.AreEqual(-DischargeLimitOfFirst, duty[0]);
                sum += duty[1];
            }

            Assert.AreEqual(-6 * DischargeLimitOfFirst, sum);
        }
    }
}
