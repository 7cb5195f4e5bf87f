using CellBalancer.Drivers;
using CellBalancer.Strategies;
using nanoFramework.TestFramework;

namespace CellBalancer.Tests
{
    /// <summary>The shared-flux and the bus-capacitor circuit, with their papers' parts.</summary>
    [TestClass]
    public class SelfSteeringBoardTests
    {
        // Nine tenths of Vr / (Vr + Vpack), where Vr = n (Vlowest + Vdiode / 2), and never of more than a half.
        [DataRow(3000, 0, 9000 * 810 / (810 + 1226))]
        [DataRow(3000, 700, 9000 * 915 / (915 + 1226))]
        [DataRow(8000, 0, 4500)]
        public void The_lowest_cell_or_the_clamp_diodes_limit_shared_flux(int turnsThousandths, int diodeMillivolts, int duty)
        {
            PowerStage stage = new(TopologyId.SharedFlux, 2700, 2760, 3000, 3800);
            stage.Spec.TurnsRatioThousandths = turnsThousandths;
            stage.Spec.DiodeMillivolts = diodeMillivolts;
            Expect.Between(duty - 1, duty, stage.Step(0, 0, int.MaxValue, 0)[0]);
            Expect.Values(stage.Step(Effort.Discharge, Effort.Bleed, 0, 0), 0, 0, 0, 0);
        }

        // d = I L f / V, with L f = 0.375 ohm: against 13.6 V while the bus is empty, and against the spread once it is full.
        [TestMethod]
        public void The_bus_duty_ramps_from_what_an_empty_bus_allows_to_what_the_spread_does()
        {
            PowerStage stage = Bus();
            Assert.AreEqual(827, DutyAfter(stage, 0));
            Expect.Near((827 + 2884) / 2, DutyAfter(stage, 250), 1);
            Assert.AreEqual(2884, DutyAfter(stage, 250));
            Assert.IsTrue(stage.Enable.High);
        }

        [TestMethod]
        public void What_the_highest_cell_drives_must_reset_into_the_lowest()
        {
            PowerStage stage = Bus();
            stage.Spec.PeakLimitMilliamps = 100000;
            DutyAfter(stage, 0);
            Assert.AreEqual(9000 * 97 / (97 + 136), DutyAfter(stage, 500));
        }

        [TestMethod]
        public void After_a_halt_the_bus_is_taken_as_empty_again()
        {
            PowerStage stage = Bus();
            DutyAfter(stage, 0);
            DutyAfter(stage, 1000);
            stage.Board.Halt();
            Assert.IsFalse(stage.Enable.High);
            Assert.AreEqual(827, DutyAfter(stage, 1000));
        }

        private static int DutyAfter(PowerStage stage, int milliseconds)
        {
            stage.Clock.Wait(milliseconds * 1000);
            return stage.Step(Effort.Full, 0, 0)[0];
        }

        private static PowerStage Bus()
        {
            PowerStage stage = new(TopologyId.BusCapacitor, 9700, 11100, 13600);
            stage.Spec.FrequencyHertz = 250000;
            stage.Spec.TurnsRatioThousandths = 1000;
            stage.Spec.PackSideNanohenries = 1500;
            stage.Spec.PeakLimitMilliamps = 3000;
            stage.Spec.SoftStartMilliseconds = 500;
            return stage;
        }
    }
}
