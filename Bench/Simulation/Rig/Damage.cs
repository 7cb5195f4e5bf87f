namespace CellBench.Simulation;

/// <summary>What the injected faults have done so far.</summary>
internal sealed class Damage(int cells)
{
    /// <summary>Tap n is the top of cell n.</summary>
    public bool[] OpenTap { get; } = new bool[cells];

    public double?[] StuckPinVolts { get; } = new double?[cells];

    public bool[] Noisy { get; } = new bool[cells];

    public bool[] Dead { get; } = new bool[cells];

    public bool[] Swapped { get; } = new bool[cells];

    /// <summary>In place of the thermistor's own resistance.</summary>
    public double? ThermistorOhms { get; set; }

    public bool Passes(int cell) => !Dead[cell] && !OpenTap[cell] && !(cell > 0 && OpenTap[cell - 1]);
}
