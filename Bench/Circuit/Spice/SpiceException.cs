namespace CellBench.Circuit;

/// <summary>ngspice is missing, or gave no answer. The message is fit to show to the user.</summary>
public sealed class SpiceException(string message) : Exception(message);
