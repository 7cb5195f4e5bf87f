using CellBalancer.Strategies;
using nanoFramework.TestFramework;

namespace CellBalancer.Tests
{
    [TestClass]
    public class ChargeCurveTests
    {
        // 10 % in the first 200 mV, and the rest in 900 mV.
        private static ChargeCurve Kneed => ChargeCurve.FromPermille(new[] { 3000, 3200, 4100 }, new[] { 0, 100, 1000 });

        [DataRow(3100, 50000)]
        [DataRow(3200, 100000)]
        [DataRow(3650, 550000)]
        [DataRow(2900, -50000)]
        [DataRow(4200, 1100000)]
        public void Lines_join_the_points_and_run_on_past_the_ends(int millivolts, int ppm)
        {
            Assert.AreEqual(ppm, Kneed.ChargePpm(millivolts));
            Assert.AreEqual(millivolts, Kneed.Millivolts(ppm));
        }

        [TestMethod]
        public void A_capacitor_at_half_voltage_holds_half_the_charge_and_a_quarter_of_the_energy()
        {
            ChargeCurve curve = ChargeCurve.Capacitor(2700);
            Assert.AreEqual(500000, curve.ChargePpm(1350));
            Assert.AreEqual(2700L * ChargeCurve.FullPpm / 2, curve.Energy(2700));
            Assert.AreEqual(curve.Energy(2700) / 4, curve.Energy(1350));
        }

        [TestMethod]
        public void Energy_is_the_area_under_the_curve() => Assert.AreEqual((3100L * 100000) + (3650L * 900000), Kneed.Energy(4100));

        [TestMethod]
        public void The_steepest_line_in_range_bounds_a_movement()
        {
            Expect.Between(20, 21, Kneed.SteepestMillivolts(10000, 3000, 4100));
            Expect.Between(10, 11, Kneed.SteepestMillivolts(10000, 3300, 4100));
        }

        [TestMethod]
        public void The_lithium_tables_rise_through_their_nominal_voltages()
        {
            AssertRises(ChargeCurve.Nmc(), 3600, 3800);
            AssertRises(ChargeCurve.Lfp(), 3250, 3330);
        }

        private static void AssertRises(ChargeCurve curve, int leastAtHalf, int mostAtHalf)
        {
            Expect.Between(leastAtHalf, mostAtHalf, curve.Millivolts(ChargeCurve.FullPpm / 2));
            for (int millivolts = 2000; millivolts < 4400; millivolts += 10)
            {
                Assert.IsTrue(curve.ChargePpm(millivolts + 10) > curve.ChargePpm(millivolts));
            }
        }
    }
}
