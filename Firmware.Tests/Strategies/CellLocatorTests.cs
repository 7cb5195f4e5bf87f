using CellBalancer.Strategies;
using nanoFramework.TestFramework;

namespace CellBalancer.Tests
{
    [TestClass]
    public class CellLocatorTests
    {
        [TestMethod]
        public void Finds_both_ends_wherever_they_lie()
        {
            AssertEnds(0, 3, 4000, 3200, 2900, 1900);
            AssertEnds(3, 0, 1900, 2900, 3200, 4000);
            AssertEnds(1, 2, 2900, 4000, -20, 3200);
        }

        [TestMethod]
        public void A_tie_goes_to_the_cell_nearest_the_negative_end()
        {
            AssertEnds(1, 2, 2500, 2600, 2400, 2600, 2400);
            AssertEnds(0, 0, 2500, 2500, 2500);
        }

        private static void AssertEnds(int highest, int lowest, params int[] millivolts)
        {
            CellLocator locator = new();
            locator.Locate(millivolts);
            Assert.AreEqual(highest, locator.Highest);
            Assert.AreEqual(lowest, locator.Lowest);
        }
    }
}
