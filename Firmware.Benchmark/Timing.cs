using System;

namespace CellBalancer.Benchmark
{
    /// <summary>Medians, since other programs share the processor.</summary>
    internal static class Timing
    {
        private const int Farads = 25;

        public static long StepMicroseconds(int cells, string strategy)
        {
            long[] ticks = new long[501];
            Run run = null;
            for (int sample = 0; sample < ticks.Length; sample++)
            {
                run = run is { IsBalancing: true } ? run : new Run(cells, strategy, Farads);
                long began = DateTime.UtcNow.Ticks;
                run.Device.Step();
                ticks[sample] = DateTime.UtcNow.Ticks - began;
                run.BetweenSteps();
            }

            return MedianMicroseconds(ticks);
        }

        /// <summary>The most that the console works between two steps, while it answers a command.</summary>
        public static long CommandMicroseconds(int cells, string command)
        {
            long[] ticks = new long[15];
            for (int sample = 0; sample < ticks.Length; sample++)
            {
                Run run = new(cells, "fastest", Farads);
                run.Chip.Type(command);
                do
                {
                    run.Device.Step();
                    long began = DateTime.UtcNow.Ticks;
                    run.Device.Idle();
                    long took = DateTime.UtcNow.Ticks - began;
                    ticks[sample] = took > ticks[sample] ? took : ticks[sample];
                    run.Chip.Pack.Advance();
                }
                while (!run.Device.IsConsoleIdle);
            }

            return MedianMicroseconds(ticks);
        }

        private static long MedianMicroseconds(long[] ticks)
        {
            for (int next = 1; next < ticks.Length; next++)
            {
                long value = ticks[next];
                int place = next;
                for (; place > 0 && ticks[place - 1] > value; place--)
                {
                    ticks[place] = ticks[place - 1];
                }

                ticks[place] = value;
            }

            return ticks[ticks.Length / 2] / 10;
        }
    }
}
