using System.Threading;
using nanoFramework.Hardware.Esp32;

namespace CellBalancer.Drivers
{
    public sealed class Esp32Clock : IClock
    {
        private const int TickMicroseconds = 10000;

        public long Microseconds => (long)HighResTimer.GetCurrent();

        // The scheduler sleeps in whole ticks and may overrun by one, so the end of a wait is spun out.
        public void Wait(int microseconds)
        {
            long end = Microseconds + microseconds;
            if (microseconds >= 2 * TickMicroseconds)
            {
                Thread.Sleep((microseconds - TickMicroseconds) / 1000);
            }

            while (Microseconds < end)
            {
            }
        }
    }
}
