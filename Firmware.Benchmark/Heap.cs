using System;
using NativeGC = nanoFramework.Runtime.Native.GC;

namespace CellBalancer.Benchmark
{
    /// <summary>
    /// nanoCLR has no allocation counter, but it collects only when its heap is full. So on a nearly full heap,
    /// an unreferenced object outlives any number of steps that allocate nothing, and few that do.
    /// </summary>
    internal static class Heap
    {
        // The desktop interpreter's heap is fixed at this size.
        private const int TotalBytes = 10 * 1024 * 1024;

        // With much less, all that is free is holes too small for a stack frame, and any call collects.
        private const int RoomBytes = 100000;
        private const int SmallestObjectBytes = 12;

        private static object[] _ballast;

        public static long LiveBytes => TotalBytes - Collect();

        public static void Fill()
        {
            for (long excess = Collect() - RoomBytes; excess > 0; excess = Collect() - RoomBytes)
            {
                for (long arrays = (excess / 2000) + 1; arrays > 0; arrays--)
                {
                    _ballast = new object[] { _ballast, new byte[1000] };
                }
            }
        }

        /// <summary>Call <see cref="Fill"/> first. Zero means none at all.</summary>
        public static long BytesPerCall(Action step)
        {
            long room = Collect();
            WeakReference canary = Canary();
            for (int calls = 1; calls <= (room / SmallestObjectBytes) + 1; calls++)
            {
                step();
                if (!canary.IsAlive)
                {
                    return room / calls;
                }
            }

            return 0;
        }

        // Without compaction, which crashes the 64-bit interpreter.
        private static long Collect() => NativeGC.Run(false);

        // In a method of its own, so that no stack slot keeps the object alive.
        private static WeakReference Canary() => new(new object());
    }
}
