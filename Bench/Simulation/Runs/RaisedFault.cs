using System.Text.Json.Serialization;

namespace CellBench.Simulation;

/// <param name="Cell">The cell or tap, counted from 1; null for a fault of the whole board.</param>
/// <param name="Place">Which of the two that is.</param>
public sealed record RaisedFault(string Name, int? Cell, double Seconds, [property: JsonIgnore] string? Place);
