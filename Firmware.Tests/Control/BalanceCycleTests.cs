using CellBalancer.Firmware;
using nanoFramework.TestFramework;

namespace CellBalancer.Tests
{
    [TestClass]
    public class BalanceCycleTests
    {
        [TestMethod]
        public void A_pack_at_the_start_threshold_is_left_alone() => Assert.AreEqual("balanced", StateAfter(40, 40, 40, 40));

        [TestMethod]
        public void Balancing_starts_on_the_third_reading_running()
        {
            Assert.AreEqual("balanced", StateAfter(0, 41, 41, 0, 41, 41));
            Assert.AreEqual("balancing", StateAfter(0, 41, 41, 41));
        }

        [TestMethod]
        public void It_runs_to_the_stop_threshold_and_then_rests_before_it_believes_it()
        {
            Assert.AreEqual("balancing", StateAfter(50, 50, 50, 30, 20));
            Assert.AreEqual("settling", StateAfter(50, 50, 50, 19, 19));
            Assert.AreEqual("balanced", StateAfter(50, 50, 50, 19, 19, 19, 39, 39, 39));
        }

        [TestMethod]
        public void Cells_that_creep_back_in_the_rest_are_taken_that_much_further()
        {
            Assert.AreEqual("balancing", StateAfter(50, 50, 50, 19, 22, 24, 17));
            Assert.AreEqual("settling", StateAfter(50, 50, 50, 19, 22, 24, 14));
        }

        // One reading a second, with a start at 40, a stop at 20 and a rest of two seconds.
        private static string StateAfter(params int[] imbalances)
        {
            BalanceCycle cycle = new(40, 20, 2000000);
            Reason state = null;
            for (int second = 0; second < imbalances.Length; second++)
            {
                state = cycle.Next(imbalances[second], second * 1000000L);
            }

            return state.Name;
        }
    }
}
