using nanoFramework.TestFramework;

namespace CellBalancer.Tests
{
    /// <summary>The assertions that nanoFramework's own lack.</summary>
    internal static class Expect
    {
        public static void Between(long least, long most, long actual) =>
            Assert.IsTrue(actual >= least && actual <= most, "Expected " + least + " to " + most + " but got " + actual + ".");

        public static void Near(long expected, long actual, long tolerance) => Between(expected - tolerance, expected + tolerance, actual);

        public static void Values(int[] actual, params int[] expected) => Assert.AreEqual(Listed(expected), Listed(actual));

        private static string Listed(int[] values)
        {
            string list = string.Empty;
            foreach (int value in values)
            {
                list += value + " ";
            }

            return list;
        }
    }
}
