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

        /// <summary>The longest that the console works without a look at the clock, while it answers a command.</summary>
        public static long SliceMicroseconds(int cells, string command)
        {
            long[] ticks = new long[15];
            for (int sample = 0; sample < ticks.Length; sample++)
            {
                ticks[sample] = LongestSliceTicks(new Run(cells, "fastest", Farads), command);
            }

            return MedianMicroseconds(ticks);
        }

        private static long LongestSliceTicks(Run run, string command)
        {
            long began = 0;
            long longest = 0;
            void EndSlice()
            {
                long now = DateTime.UtcNow.Ticks;
                longest = now - began > longest ? now - began : longest;
                began = now;
            }

            run.Chip.Type(command);
            for (int step = 0; step < 10; step++)
            {
                run.Device.Step();
                run.Chip.Waited = EndSlice;
                began = DateTime.UtcNow.Ticks;
                run.BetweenSteps();
                run.Chip.Waited = null;
            }

            return longest;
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
