using System.Collections;

namespace nanoFramework.TestFramework
{
    public static class CollectionAssert
    {
        public static void AreEqual(ICollection expected, ICollection actual, string message = "")
        {
            Assert.AreEqual(expected.Count, actual.Count, $"The lengths differ. {message}");
            var actualItems = new ArrayList(actual);
            int index = 0;
            foreach (object item in expected)
            {
                Assert.AreEqual(item, actualItems[index], $"At index {index}. {message}");
                index++;
            }
        }
    }
}
