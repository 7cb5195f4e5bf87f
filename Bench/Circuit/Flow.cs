namespace CellBench.Circuit;

/// <summary>What a balancer does to the pack, averaged over one step.</summary>
internal sealed class Flow(int cells)
{
    public double[] CellAmps { get; } = new double[cells];

    /// <summary>Into the top of the string, and so into every cell beside its <see cref="CellAmps"/>.</summary>
    public double StringAmps { get; set; }

    public double HeatWatts { get; set; }

    public double PeakAmps { get; private set; }

    public double InrushAmps { get; private set; }

    public double CcmPeriodsPerSecond { get; set; }

    public double ShootThroughPeriodsPerSecond { get; set; }

    public double AmpsInto(int cell) => CellAmps[cell] + StringAmps;

    public void NotePeak(double amps) => PeakAmps = Math.Max(PeakAmps, amps);

    public void NoteInrush(double amps) => InrushAmps = Math.Max(InrushAmps, amps);

    public void Clear()
    {
        Array.Clear(CellAmps);
        StringAmps = HeatWatts = PeakAmps = InrushAmps = CcmPeriodsPerSecond = ShootThroughPeriodsPerSecond = 0;
    }
}
