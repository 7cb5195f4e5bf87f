namespace CellBench.Circuit;

/// <summary>A winding's current into its cell or into the pack, drawn as a straight line within the period.</summary>
internal readonly record struct Pulse(double StartSeconds, double EndSeconds, double StartAmps, double AmpsPerSecond)
{
    public static Pulse Between(double startSeconds, double seconds, double startAmps, double endAmps) =>
        new(startSeconds, startSeconds + seconds, startAmps, seconds > 0 ? (endAmps - startAmps) / seconds : 0);

    /// <summary>The integral of the product of the two currents.</summary>
    public double Overlap(in Pulse other)
    {
        double start = double.MaxNative(StartSeconds, other.StartSeconds);
        double seconds = double.MinNative(EndSeconds, other.EndSeconds) - start;
        if (seconds <= 0)
        {
            return 0;
        }

        double middle = start + (seconds / 2);
        return seconds * ((AmpsAt(middle) * other.AmpsAt(middle)) + (AmpsPerSecond * other.AmpsPerSecond * seconds * seconds * (1.0 / 12)));
    }

    private double AmpsAt(double seconds) => StartAmps + (AmpsPerSecond * (seconds - StartSeconds));
}
