namespace CellBench.Simulation;

/// <param name="Cell">The cell or tap, counted from 1; null for a fault of the whole board.</param>
public sealed record RaisedFault(string Name, int? Cell, double Seconds);
