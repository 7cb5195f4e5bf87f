namespace CellBench.Simulation;

/// <summary>When any gate was driven, as a probe on the drivers would see it.</summary>
/// <param name="pauseSeconds">A shorter gap is a pause to measure, and a longer one is a stop.</param>
public sealed class SwitchingMeter(double pauseSeconds)
{
    public double TotalSeconds { get; private set; }

    public double LastSeconds { get; private set; }

    public int Starts { get; private set; }

    internal void Record(double fromSeconds, double toSeconds)
    {
        Starts += Starts == 0 || fromSeconds - LastSeconds > pauseSeconds ? 1 : 0;
        TotalSeconds += toSeconds - fromSeconds;
        LastSeconds = toSeconds;
    }
}
