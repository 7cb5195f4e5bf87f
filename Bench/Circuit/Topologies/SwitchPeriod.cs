namespace CellBench.Circuit;

/// <param name="Cell">The module's cell that the on-time ties to the bus, counted from 1.</param>
public sealed record SwitchPeriod(int Cell, Switches OnTime, Switches OffTime);
