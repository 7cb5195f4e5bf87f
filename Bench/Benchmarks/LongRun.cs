using System.Diagnostics;
using CellBench.Simulation;

namespace CellBench.Benchmarks;

/// <summary>What a long simulation of the largest board costs on this machine.</summary>
internal static class LongRun
{
    public static void Print()
    {
        Console.WriteLine("### Long runs of `lfp-16s`\n");
        Console.WriteLine("| Simulated hours | Seconds taken | KB allocated after set-up |");
        Console.WriteLine("|---|---|---|");
        foreach (int hours in new[] { 24, 1 })
        {
            var simulator = new Simulator(Scenario.Load(BoardFile.Shipped("lfp-16s"), new RunOptions { Seconds = hours * 3600 }));
            long allocated = GC.GetAllocatedBytesForCurrentThread();
            var watch = Stopwatch.StartNew();
            simulator.Run();
            Console.WriteLine($"| {hours} | {watch.Elapsed.TotalSeconds:F1} | {(GC.GetAllocatedBytesForCurrentThread() - allocated) / 1024} |");
        }
    }
}
