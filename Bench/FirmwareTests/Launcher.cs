using System.Collections.Generic;
using System.Linq;
using Xunit;

namespace CellBench.FirmwareTests
{
    public sealed class Launcher
    {
        private static readonly Dictionary<string, DeviceTest> Tests =
            DeviceTest.FindIn(typeof(Launcher).Assembly).ToDictionary(test => test.Name);

        public static IEnumerable<object[]> Names => Tests.Keys.Select(name => new object[] { new TestName(name) });

        // A theory without data fails, so finding no tests is an error.
        [Theory(DisplayName = "Firmware")]
        [MemberData(nameof(Names))]
        public void Passes(TestName test) => Tests[test.ToString()].Run();
    }
}
