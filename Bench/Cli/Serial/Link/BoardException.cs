namespace CellBench.Cli;

/// <summary>A board refused something, or its port failed.</summary>
internal sealed class BoardException(string message) : Exception(message);
