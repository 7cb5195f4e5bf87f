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

        [TestMethod]
        public void The_bus_duty_ramps_from_what_an_empty_bus_allows_to_under_half_a_period()
        {
            // 6 A from 13.6 V through 1.5 µH takes 0.66 µs of the 4 µs.
            PowerStage stage = Bus();
            Assert.AreEqual(1654, DutyAfter(stage, 0));
            Expect.Near((1654 + 4500) / 2, DutyAfter(stage, 250), 1);
            Assert.AreEqual(4500, DutyAfter(stage, 250));
            Assert.IsTrue(stage.Enable.High);
        }

        [TestMethod]
        public void After_a_halt_the_bus_is_taken_as_empty_again()
        {
            PowerStage stage = Bus();
            DutyAfter(stage, 0);
            DutyAfter(stage, 1000);
            stage.Board.Halt();
            Assert.IsFalse(stage.Enable.High);
            Assert.AreEqual(1654, DutyAfter(stage, 1000));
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
            stage.Spec.PeakLimitMilliamps = 6000;
            stage.Spec.SoftStartMilliseconds = 500;
            return stage;
        }
    }
}
