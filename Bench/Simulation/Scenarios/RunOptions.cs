namespace CellBench.Simulation;

/// <summary>What the command line adds to a board file.</summary>
public sealed record RunOptions
{
    public string? Strategy { get; init; }

    public IReadOnlyList<double>? Volts { get; init; }

    public IReadOnlyList<double>? SocPercent { get; init; }

    public IReadOnlyList<double>? Farads { get; init; }

    public IReadOnlyList<double>? MilliampHours { get; init; }

    public IReadOnlyList<double>? Ohms { get; init; }

    /// <summary>Each as KEY=VALUE.</summary>
    public IReadOnlyList<string> Set { get; init; } = [];

    public bool Ideal { get; init; }

    /// <summary>Null runs until the pack is balanced or the run is given up.</summary>
    public double? Seconds { get; init; }

    public double LoadAmps { get; init; }

    /// <summary>Each as KIND[:CELL]@SECONDS.</summary>
    public IReadOnlyList<string> Faults { get; init; } = [];

    /// <summary>Without one, the power parts are nominal, and the sensing's errors and noise are those of seed 0.</summary>
    public int? Seed { get; init; }
}
