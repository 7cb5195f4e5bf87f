using System.Diagnostics;

namespace CellBench.Cli;

/// <summary>Holds a virtual board's time to the wall clock.</summary>
internal sealed class Pace(double speed)
{
    private const double NapSeconds = 0.02;

    // Time lost beyond this, to a slow reader or a busy machine, is not made up for in a rush.
    private const double MostLagSeconds = 1;

    private readonly Stopwatch _wall = Stopwatch.StartNew();
    private double _skippedSeconds;

    /// <param name="skip">Once it is true, the rest of the wait is written off.</param>
    public void WaitUntil(long boardMicroseconds, Func<bool> skip)
    {
        while (true)
        {
            double leadSeconds = (boardMicroseconds / 1e6 / speed) - _skippedSeconds - _wall.Elapsed.TotalSeconds;
            if (leadSeconds < -MostLagSeconds || skip())
            {
                _skippedSeconds += leadSeconds;
                return;
            }

            if (leadSeconds < 0.001)
            {
                return;
            }

            Thread.Sleep(TimeSpan.FromSeconds(Math.Min(leadSeconds, NapSeconds)));
        }
    }
}
