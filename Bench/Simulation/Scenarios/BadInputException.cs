namespace CellBench.Simulation;

/// <summary>Something that the user gave is wrong. The message has one line for each problem.</summary>
public sealed class BadInputException(params IEnumerable<string> problems) : Exception(string.Join('\n', problems));
