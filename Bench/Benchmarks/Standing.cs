namespace CellBench.Benchmarks;

/// <summary>Medians over the packs of a race. Speed and loss are medians of each pack's ratio to `combined`.</summary>
internal sealed record Standing(string Name, double Seconds, double? Joules, double SpreadMillivolts, double Speed, double? Loss);
