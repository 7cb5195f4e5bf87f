using CellBalancer.Drivers;
using CellBalancer.Strategies;
using nanoFramework.TestFramework;

namespace CellBalancer.Tests
{
    /// <summary>The multi-winding and the hybrid circuit, with their papers' parts.</summary>
    [TestClass]
    public class DischargingBoardTests
    {
        private const int Down = Effort.Discharge;

        [TestMethod]
        public void One_core_serves_one_cell_at_a_time_and_never_charges()
        {
            int[] duty = MultiWinding().Step(int.MaxValue, Down, Down, Down);
            Expect.Values(duty, 0, duty[1], 0, 0);

            // Vpack / (Vpack + n Vcell) = 4 / (4 + 15/7), less a tenth.
            Expect.Near(-9000 * 28 / 43, duty[1], 1);
        }

        [TestMethod]
        public void The_multi_winding_peak_of_5570_mA_is_reached_at_60_percent()
        {
            PowerStage stage = MultiWinding();
            stage.Spec.DcmMarginPercent = 2;
            stage.Spec.PeakLimitMilliamps = 5570;
            Expect.Near(-6000, stage.Step(Down, 0, 0, 0)[0], 10);
        }

        [TestMethod]
        public void With_one_to_three_into_two_cells_DCM_ends_at_40_percent()
        {
            int[] duty = Hybrid().Step(Down, int.MaxValue);
            Expect.Between(-3600, -3598, duty[0]);
            Assert.AreEqual(0, duty[1]);
        }

        [TestMethod]
        public void A_relay_keeps_its_times_whatever_is_asked()
        {
            PowerStage stage = Hybrid();
            Assert.IsFalse(ClosedAfter(stage, 900, Effort.Bleed));
            Assert.IsTrue(ClosedAfter(stage, 100, Effort.Bleed));
            Assert.IsTrue(ClosedAfter(stage, 4900, 0));
            Assert.IsFalse(ClosedAfter(stage, 100, Effort.Bleed));
            Assert.IsFalse(ClosedAfter(stage, 900, Effort.Bleed));
            Assert.IsTrue(ClosedAfter(stage, 100, Effort.Bleed));
        }

        [TestMethod]
        public void A_bleeding_cell_follows_Ohms_law_until_a_halt_opens_its_relay()
        {
            PowerStage stage = Hybrid();
            ClosedAfter(stage, 1000, Effort.Bleed);
            Assert.AreEqual(-1850000, stage.Board.Flow.LikelyMicroamps(0));
            Assert.IsFalse(stage.Relays[1].Read());
            stage.Board.Halt();
            Assert.IsFalse(stage.Relays[0].Read());
        }

        private static bool ClosedAfter(PowerStage stage, int milliseconds, int effort)
        {
            stage.Board.Mute();
            stage.Clock.Wait(milliseconds * 1000);
            stage.Step(effort, 0);
            return stage.Relays[0].Read();
        }

        private static PowerStage MultiWinding()
        {
            PowerStage stage = new(TopologyId.MultiWinding, 3300, 3300, 3300, 3300);
            stage.Spec.FrequencyHertz = 22200;
            stage.Spec.TurnsRatioThousandths = 2143;
            stage.Spec.PackSideNanohenries = 16000 * 15 * 15 / (7 * 7);
            return stage;
        }

        private static PowerStage Hybrid()
        {
            PowerStage stage = new(TopologyId.Hybrid, 3700, 3700);
            stage.Spec.TurnsRatioThousandths = 3000;
            stage.Spec.BleedMilliohms = 2000;
            stage.Spec.RelayOnMilliseconds = 5000;
            stage.Spec.RelayOffMilliseconds = 1000;
            return stage;
        }
    }
}
