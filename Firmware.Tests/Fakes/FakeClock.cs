using CellBalancer.Drivers;

namespace CellBalancer.Tests
{
    internal sealed class FakeClock : IClock
    {
        public long Microseconds { get; private set; }

        public void Wait(int microseconds) => Microseconds += microseconds > 0 ? microseconds : 0;
    }
}
